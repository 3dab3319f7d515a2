using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Review;

/// <summary>Reads the model's curves and their bands off its draws.</summary>
internal sealed class RateCurves(ClaimRateModel model, double confidence)
{
    private readonly ClaimGrid grid = model.Grid;
    private readonly RateDraw centre = model.Rates.Centre;

    private double Length => grid.Sales.Length;

    public RateExplanation Explanation()
    {
        bool hasCosts = model.Costs.Cells.Count > 0;
        var trend = Point(0, [.. model.CostDraws.Select(draw => Math.Exp(draw.YearlyTrend) - 1)], null);
        return new RateExplanation(AgeCurve(), Cohorts(), Season(), hasCosts ? Costs() : [], ReserveParts.Of(model))
        {
            Claims = grid.Claims,
            CountsRepeats = grid.CountsRepeats,
            IsByProduction = grid.Cohorts.ByProduction,
            Step = grid.Step * Length,
            CostTrend = hasCosts ? (trend.Value, trend.Interval) : null,
            CostVariation = Math.Sqrt(model.Costs.RelativeVariance),
        };
    }

    private CurvePoint[] AgeCurve()
    {
        double oldest = model.Plan.Warranty?.Term / Length ?? grid.OldestAge + (model.Plan.Horizon / Length);
        return Curve(
            grid.Ages.IndexOf(oldest * (1 - 1e-3)) + 1, band => grid.Ages.Middle(band) * Length, cell => cell.Age,
            draw => Vectors.Times(
                draw.Age, draw.Level * Mean(draw.Cohort, grid.Cohorts.Count) * Mean(draw.Calendar, grid.PastPeriods) / Length));
    }

    private CurvePoint[] Cohorts() => Curve(
        grid.Cohorts.Count, cohort => grid.Cohorts.Position(cohort) * grid.Step * Length, cell => cell.Cohort,
        draw => Vectors.Times(draw.Cohort, 1 / Mean(draw.Cohort, grid.Cohorts.Count)));

    private CurvePoint[] Season()
    {
        int periods = grid.Sales.Period?.Days is null ? 0 : (int)Math.Round(grid.Year / grid.Step);
        CurvePoint At(int band) => Point(
            grid.Calendar.End(band) * Length, [.. model.Rates.Draws.Select(draw => Math.Exp(draw[TermKind.Season][band]))], null);
        return periods < 2 ? [] : [.. Enumerable.Range(grid.PastPeriods, periods).Select(At)];
    }

    private CurvePoint[] Costs()
    {
        var fitted = model.Costs.Centre;
        var cells = model.Costs.Cells.ToLookup(cell => cell.Calendar);
        CurvePoint At(int band)
        {
            double count = cells[band].Sum(cell => cell.Count);
            double? observed = count > 0 ? cells[band].Sum(cell => cell.Sum / fitted.Age[cell.Age]) / count : null;
            return Point(grid.Calendar.End(band) * Length, [.. model.CostDraws.Select(draw => draw.Level * draw.Calendar[band])], observed);
        }

        return [.. Enumerable.Range(0, grid.Calendar.IndexOf(model.Plan.Horizon / Length * (1 - 1e-3)) + 1).Select(At)];
    }

    private static double Mean(double[] factors, int count) => TensorPrimitives.Sum<double>(factors.AsSpan(0, count)) / count;

    /// <summary>What is observed in a band is the central curve, times the claims seen over those fitted.</summary>
    private CurvePoint[] Curve(int bands, Func<int, double> place, Func<RateCell, int> bandOf, Func<RateDraw, double[]> valuesOf)
    {
        double[][] draws = [.. model.Rates.Draws.Select(valuesOf)];
        double[] central = valuesOf(centre);
        double[] seen = new double[central.Length], fitted = new double[central.Length];
        foreach (var cell in grid.Cells)
        {
            seen[bandOf(cell)] += cell.Claims;
            fitted[bandOf(cell)] += centre.Expected(cell);
        }

        CurvePoint At(int band) =>
            Point(place(band), Array.ConvertAll(draws, draw => draw[band]),
                fitted[band] > 0 ? central[band] * seen[band] / fitted[band] : null);
        return [.. Enumerable.Range(0, bands).Select(At)];
    }

    private CurvePoint Point(double at, double[] draws, double? observed)
    {
        Array.Sort(draws);
        double Quantile(double share) => draws[(int)Math.Round(share * (draws.Length - 1))];
        double tail = (1 - confidence) / 2;
        return new CurvePoint(at, Quantile(0.5), new Interval(Quantile(tail), Quantile(1 - tail), confidence), observed);
    }
}
