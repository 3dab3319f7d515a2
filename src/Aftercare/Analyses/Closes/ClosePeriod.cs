using Aftercare.Analyses.Forecasts;
using Aftercare.Analyses.Segments;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Records;

namespace Aftercare.Analyses.Closes;

/// <summary>The time between two closes, and what a forecast from its start expects to be reported in it.</summary>
internal sealed class ClosePeriod
{
    /// <summary>The period is forecast in steps of about so many days, and in at most so many of them.</summary>
    private const int DaysInStep = 8, MostSteps = 24;

    private readonly SalesRecords records;
    private readonly double[] seen;
    private readonly double earlierSeen;

    public ClosePeriod(Experience data, DateOnly from, CancellationToken cancellation)
    {
        records = data.Sales!.Records;
        From = records.Grain.LastDate(records.Grain.LastComplete(from.DayNumber));
        Length = new Cuts(data.Sales).TimeSince(from);
        Year = data.Sales.PeriodsInYear * data.Sales.Length;
        var cut = records.AsOf(From);
        Before = cut.Units > 0 ? Experience.Of(cut, data.Specification, cancellation) : null;
        int steps = Math.Clamp((records.LastDay.DayNumber - From.DayNumber) / DaysInStep, 1, MostSteps);
        Steps = new ForecastPlan(steps, Length / steps);
        seen = Backtest.SeenByNow(Steps, Length, Before?.Delay);

        // Of the failures that were unreported at the start, those reported in the period are E[min(delay, length)] / E[delay].
        earlierSeen = Before?.Delay is { } delay ? delay.Atoms.Sum(atom => atom.Share * Math.Min(atom.Delay, Length)) / delay.Mean : 0;
    }

    /// <summary>The last day before it.</summary>
    public DateOnly From { get; }

    public double Length { get; }

    /// <summary>A year in the time unit.</summary>
    public double Year { get; }

    /// <summary>The records as they stood at its start; null where nothing had been sold.</summary>
    public Experience? Before { get; }

    public ForecastPlan Steps { get; }

    /// <summary>
    /// Each product's sales in the period. A forecast takes sales at the start of a step, so each is shared between the starts around it.
    /// </summary>
    public Dictionary<string, double[]> Sales(IEnumerable<Product> products, Basis basis) =>
        products.ToDictionary(product => product.Name, product =>
    {
        double[] sales = new double[Steps.Periods + 1];
        int first = records.Grain.PeriodOf(From);
        double periods = Math.Round(Length / Before!.Sales!.Length);

        // A unit's clock starts where the forecast starts it: in the middle of the period of its sale, or at its end.
        double lived = basis == Basis.ClaimRate || Before.Ages == AgeConvention.Spread ? Before.Sales.PartOfFirstPeriod : 0;
        foreach (var batch in ((SalesRecords)product.Records).Batches.Where(batch => batch.Sold > From))
        {
            double place = (records.Grain.PeriodOf(batch.Sold) - first - lived) / periods * Steps.Periods;
            int step = Math.Min((int)place, Steps.Periods - 1);
            sales[step] += batch.Units * (step + 1 - place);
            sales[step + 1] += batch.Units * (place - step);
        }

        return sales[..^1];
    });

    /// <summary>The claims, and their cost, that a forecast over the steps expects to be reported.</summary>
    public (double Claims, double Cost) Expected(SegmentForecast? forecast) => forecast?.Reserve is not { } reserve ? (0, 0) : (
        forecast.Periods.Zip(seen, (step, share) => share * step.Claims).Sum() + (earlierSeen * reserve.UnreportedClaims),
        forecast.Periods.Zip(seen, (step, share) => share * step.Cost).Sum() + (earlierSeen * reserve.UnreportedCost));

    /// <summary>The interest on an opening balance, and on what flows in evenly through the period.</summary>
    public double Interest(double force, double opening, double inflow) =>
        (opening * (Math.Exp(force * Length) - 1)) + (inflow * (Math.Exp(force * Length / 2) - 1));
}
