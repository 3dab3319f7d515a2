using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Posterior;
using Aftercare.ClaimRates.Projections;
using Aftercare.Estimation.Ages;
using Aftercare.Forecasting;

namespace Aftercare.ClaimRates;

/// <summary>
/// The rates of some units' claims, and the time at risk that a plan leaves them. It holds all that costs have no part in.
/// </summary>
internal sealed class RateFit
{
    private readonly Lazy<FutureExposure> exposure;
    private readonly ForecastPlan plan;
    private readonly double unitVariance;

    public RateFit(ClaimGrid grid, ForecastPlan plan, RateSampling sampling, CancellationToken cancellation)
    {
        this.plan = plan;
        Grid = grid.Cells.Length > 0
            ? grid
            : throw new NoAnswerException("No unit has been in service for a whole period, so there is no claim rate to estimate.");
        (unitVariance, double claimsPerUnit) = Clustering.Of(grid);
        double lastSale = plan.FutureSales.Count > 0 ? plan.Horizon / grid.Sales.Length : 0;
        int futureCohorts = FutureExposure.FutureCohort(grid, lastSale) - grid.Cohorts.Count + 1;
        Rates = new RatePosterior(grid, futureCohorts, 1 + (unitVariance * claimsPerUnit), sampling, cancellation);
        exposure = new(() => new FutureExposure(grid, plan, ImpliedRepeats.Ratio(grid, Rates.Centre, plan.Warranty)));
    }

    public ClaimGrid Grid { get; }

    public RatePosterior Rates { get; }

    public FutureExposure Exposure => exposure.Value;

    /// <summary>The cells, with bands as far as the plan looks.</summary>
    public static ClaimGrid GridFor(SalesAges sales, ForecastPlan plan, bool countsRepeats, int longestHistory = 0)
    {
        double horizon = plan.Horizon / sales.Length;
        double? term = plan.Warranty?.Term / sales.Length;
        var reach = (term ?? sales.Batches[0].Age + 1 + horizon, Math.Max(horizon, term ?? 0));
        return new ClaimGrid(sales, plan.Delay, countsRepeats, reach, longestHistory);
    }

    /// <summary>Given the rates, the variance over the mean of so many claims of so many units.</summary>
    public double Dispersion(double claims, double units) => plan.Warranty is null
        ? Rates.Dispersion * Math.Max(1e-6, 1 - (claims / Math.Max(1, units)))
        : Math.Max(Rates.Dispersion, 1 + (unitVariance * claims / Math.Max(1, units)));
}
