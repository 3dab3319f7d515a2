using Aftercare.Analyses.Defaults;
using Aftercare.ClaimRates;
using Aftercare.ClaimRates.Cells;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Analyses.Segments;

/// <summary>A pool's ages, and its claims in their cells.</summary>
internal sealed class PoolData
{
    /// <param name="pool">The records.</param>
    /// <param name="company">All records.</param>
    /// <param name="request">The company's request, with its periods settled.</param>
    /// <param name="partOf">The part of a claim with these attributes.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PoolData(
        Pool pool, Experience company, ForecastRequest request, Func<IReadOnlyDictionary<string, string>, string> partOf,
        CancellationToken cancellation)
    {
        Pool = pool;
        bool isWhole = pool is { Product.Path: [], Settings.Specification: null } && ReferenceEquals(pool.Records, pool.Product.Records);
        Data = isWhole
            ? company.SoldUnder(pool.Settings.Warranty, cancellation)
            : Of(pool.Records, pool.Settings, company, cancellation);
        var warranty = ForecastPlanning.Longest(ForecastPlanning.CoveredTerms(RequestOf(request, pool.Settings), Data).Warranty, Data);
        Reach = new ForecastPlan(request.Periods!.Value, request.Period!.Value) { Warranty = warranty, Delay = Data.Delay };
        if (Data.Sales is { } sales)
        {
            Grid = RateFit.GridFor(sales, Reach, ClaimRateModel.CountsRepeats(company, Reach), company.Sales!.Batches[0].Age + 1);
            var byPart = Grid.Placed().ToLookup(claim => partOf(claim.Attributes));
            Claims = [.. pool.Leaves.Select(leaf => byPart[leaf.Part].ToArray())];
        }
    }

    public Pool Pool { get; }

    public Experience Data { get; }

    /// <summary>The periods and the warranty, with no costs.</summary>
    public ForecastPlan Reach { get; }

    /// <summary>Null where the claims are not dated.</summary>
    public ClaimGrid? Grid { get; }

    /// <summary>Those of each leaf.</summary>
    public PlacedClaim[][] Claims { get; } = [];

    public static Experience Of(FieldRecords records, SegmentSettings settings, Experience company, CancellationToken cancellation)
    {
        var usual = company.Specification with { By = null, UsualDelay = company.Delay };
        var specification = settings.Specification is { } own
            ? usual with { Models = own.Models, IsPhaseType = own.IsPhaseType, Phases = own.Phases }
            : usual;
        return Experience.Under(settings.Warranty, records, specification, cancellation);
    }

    public static ForecastRequest RequestOf(ForecastRequest request, SegmentSettings settings) =>
        request with { Terms = request.Terms with { Warranty = settings.Warranty, Costs = settings.Costs! } };

    /// <summary>The costs of one of its leaves, as their number and their mean.</summary>
    public (double Count, double Mean) CostsOf(int leaf)
    {
        if (Grid is null)
        {
            return (Pool.Leaves[leaf].Totals.Costed, Data.MeanClaimCost ?? 0);
        }

        var (mean, count) = Bins.Centre(
            Claims[leaf].Where(claim => !double.IsNaN(claim.Cost) && claim.Count > 0).Select(claim => (claim.Cost, claim.Count)));
        return (count, count > 0 ? mean : 0);
    }
}
