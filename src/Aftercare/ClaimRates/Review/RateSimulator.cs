using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Projections;
using Aftercare.Forecasting;
using Aftercare.Numerics;
using Aftercare.Simulation;

namespace Aftercare.ClaimRates.Review;

/// <summary>
/// Confirms a claim-rate forecast by playing units failure by failure, each under a draw of the rates. It shares the rates with the
/// forecast, and none of its arithmetic.
/// </summary>
internal sealed class RateSimulator(ClaimRateModel model)
{
    private const int MostEvents = 1_000_000;

    private readonly ClaimGrid grid = model.Grid;
    private readonly ForecastPlan plan = model.Plan;

    private double Horizon => plan.Horizon / grid.Sales.Length;

    /// <summary>Each run plays one of the units already sold, and one of the future sales. The results are scaled to the fleet.</summary>
    public SimulatedForecast Run(SimulationPlan simulation, CancellationToken cancellation)
    {
        var inField = FutureExposure.InField(grid, plan).ToArray();
        Categorical sold = new(inField.Select(each => each.Units)), planned = new(plan.FutureSales);
        var covers = new Categorical(plan.NewCovers.Select(each => each.Share));
        void Play(RandomSource random, Span<double> measured)
        {
            measured.Clear();
            if (sold.Total > 0)
            {
                var (cohort, age, cover, _) = inField[sold.Draw(random)];
                foreach (var (time, cost) in Claims(cohort, cover, -age, random))
                {
                    double inPeriods = time > 0 && time <= Horizon ? sold.Total : 0;
                    measured[0] += inPeriods;
                    measured[1] += inPeriods * cost;
                    measured[2] += sold.Total;
                    measured[3] += sold.Total * cost * Math.Exp(-plan.Costs.ForceOfInterest * Math.Max(0, time) * grid.Sales.Length);
                }
            }

            if (planned.Total > 0)
            {
                double start = planned.Draw(random) * plan.Period / grid.Sales.Length;
                var cover = plan.NewCovers[covers.Draw(random)].Cover;
                foreach (var (_, cost) in Claims(FutureExposure.FutureCohort(grid, start), cover, start, random)
                    .Where(claim => claim.Time <= Horizon))
                {
                    measured[0] += planned.Total;
                    measured[1] += planned.Total * cost;
                }
            }
        }

        var tally = MonteCarlo.Run(simulation, 4, Play, cancellation);
        return new SimulatedForecast(tally.Mean(0), tally.Mean(1), tally.Mean(2), tally.Mean(3));
    }

    /// <summary>The claims that are not yet reported, of a unit that entered service at this time.</summary>
    private IEnumerable<(double Time, double Cost)> Claims(int cohort, OwnCover cover, double start, RandomSource random)
    {
        var warranty = plan.Under(cover).Warranty;
        int draw = (int)(random.Uniform() * model.CostDraws.Count);
        var (rates, costs) = (model.Rates.Draws[draw], model.CostDraws[draw]);
        double end = start + (warranty?.Term / grid.Sales.Length) ?? Horizon;
        double highest = rates.Calendar.Max();
        double installed = start, time = start;
        for (int events = 0; events < MostEvents; events++)
        {
            // Within one band of age, failures come at the calendar's highest rate, and are thinned to the rate of their own period.
            int age = grid.Ages.IndexOf(time - installed + 1e-9);
            double bandEnd = age == grid.Ages.Count - 1 ? end : Math.Min(end, installed + grid.Ages.End(age));
            time = Math.Min(bandEnd, time + (random.Exponential() / (rates.Level * rates.Age[age] * rates.Cohort[cohort] * highest)));
            if (time >= end)
            {
                yield break;
            }

            int period = grid.Calendar.IndexOf(time);
            if (time == bandEnd || random.Uniform() * highest > rates.Calendar[period])
            {
                continue;
            }

            double clock = (time - start) * grid.Sales.Length;
            int stage = warranty?.StageAt(clock) ?? 0;
            installed = !grid.CountsRepeats && warranty?.Stages[stage].InstallsNew == true ? time : installed;
            if (time > 0 || random.Uniform() > grid.Reported((int)-time))
            {
                double level = RateProjector.StatedLevel(plan, model.Stated, stage) ?? costs.Level;
                double remedy = level * costs.Age[grid.Ages.IndexOf(time - start)] * costs.Calendar[period];
                if (model.Part is not { } part || random.Uniform() < part.At(grid.Ages.IndexOf(time - start), cohort) * part.Factors[draw])
                {
                    yield return (time, (remedy * (warranty?.ShareAt(stage, clock) ?? 1)) + plan.Costs.Claim);
                }

                end = plan.Warranty is null ? time : end;
            }
        }

        throw MonteCarlo.TooManyEvents(MostEvents, "failures");
    }
}
