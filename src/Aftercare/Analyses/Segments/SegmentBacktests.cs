using Aftercare.Analyses.Forecasts;
using Aftercare.ClaimRates;
using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Hierarchy;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Analyses.Segments;

/// <summary>Forecasts every pool again from a cut, and adds them up. Only claims are counted, so parts need no splitting.</summary>
internal sealed class SegmentBacktests(SegmentForecaster business, Experience company, CancellationToken cancellation)
{
    /// <summary>Enough draws for a sum of many pools.</summary>
    private const int Pairs = 96;

    /// <summary>A pool that had no units or no answer then is left out of both the forecast and the claims that came.</summary>
    public BacktestPrediction? Predict(BacktestCut cut)
    {
        var (pools, sales) = (business.Answered, company.Sales!);
        int history = sales.Batches[0].Age + 1 - (int)Math.Round(new Cuts(sales).TimeSince(cut.Day) / sales.Length);
        Rewound? Rewind(int index)
        {
            var (pool, estimate, choice, plan) = pools[index];
            var backtester = new Backtester(estimate, choice.Basis, plan, cancellation);
            var earlier = backtester.Earlier(cut);
            bool countsRepeats = choice.Basis == Basis.ClaimRate && ClaimRateModel.CountsRepeats(company, plan);
            var counted = backtester.PlanFrom(cut, earlier, countsRepeats);
            var grid = choice.Basis == Basis.ClaimRate ? RateFit.GridFor(earlier.Sales!, counted, countsRepeats, history) : null;
            return backtester.LacksFirstClaims ? null : new Rewound(pool, backtester, earlier, counted, grid);
        }

        BacktestPrediction Compare(Rewound then, RateSampling sampling)
        {
            var model = then.Grid is null ? null : new ClaimRateModel(
                new RateFit(then.Grid, then.Plan, sampling, cancellation), then.Plan, new Costs(), new CostModel(then.Grid, []), null,
                cancellation);
            var prediction = then.Backtester.Compare(cut, then.Earlier, then.Plan, model);
            return model is null ? prediction with { Forecast = prediction.Forecast.Shuffled((int)RateTree.SeedOf(then.Pool.Path)) }
                : prediction;
        }

        var rewound = Cores.Map(pools.Count, index => Optional.Of(() => Rewind(index)), cancellation: cancellation).OfType<Rewound>();
        var sampled =
            rewound.GroupBy(then => (then.Pool.Family, HasGrid: then.Grid is not null)).SelectMany(family => family.Zip(family.Key.HasGrid
            ? RateTree.Of(
                [.. family.Select(then => (then.Pool.Product.Path.Append(family.Key.Family).ToArray(), then.Grid!))], Pairs, cancellation)
            : new RateSampling[family.Count()])).ToList();
        var predictions = Cores.Map(
            sampled.Count, index => Optional.Of(() => Compare(sampled[index].First, sampled[index].Second)), cancellation: cancellation);
        return predictions.OfType<BacktestPrediction>()
            .Aggregate((BacktestPrediction?)null, (sum, next) => sum is null ? next : Sum(sum, next));
    }

    private static BacktestPrediction Sum(BacktestPrediction one, BacktestPrediction two) => new(
        one.Forecast.Plus(two.Forecast), Vectors.Along(one.Actual, two.Actual, 1), one.FailuresSeen + two.FailuresSeen,
        one.CountsRepeats || two.CountsRepeats, Lifetime: null);

    private sealed record Rewound(Pool Pool, Backtester Backtester, Experience Earlier, ForecastPlan Plan, ClaimGrid? Grid);
}
