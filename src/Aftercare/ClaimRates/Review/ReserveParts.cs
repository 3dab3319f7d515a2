using Aftercare.ClaimRates.Posterior;

namespace Aftercare.ClaimRates.Review;

/// <summary>How much each part of the model moves the reserve, and how much of its variance it causes.</summary>
internal static class ReserveParts
{
    /// <summary>Shares need two digits, for which one draw in so many is enough.</summary>
    private const int Stride = 7;

    private static readonly (RatePart Part, TermKind[] Terms)[] RateParts =
    [
        (RatePart.Age, [TermKind.Weibull, TermKind.Bend, TermKind.AgeWalk, TermKind.Expiry]),
        (RatePart.Cohorts, [TermKind.CohortTrend, TermKind.CohortWalk, TermKind.Batch]),
        (RatePart.Season, [TermKind.Season]),
        (RatePart.Calendar, [TermKind.Shock, TermKind.Drift]),
    ];

    public static ReservePart[] Of(ClaimRateModel model)
    {
        var (grid, rates, costs) = (model.Grid, model.Rates.Centre, model.Costs.Centre);
        double Reserve(RateDraw withRates, CostDraw withCosts) => model.Amount(model.Projector.Project(withRates, withCosts));
        double central = Reserve(rates, costs);
        if (!(central > 0))
        {
            return [];
        }

        double[] amounts = [.. model.Projected.Select(model.Amount)];
        double mean = amounts.Average();
        double Effect(RateDraw withRates, CostDraw withCosts) => mean * (1 - (Reserve(withRates, withCosts) / central));

        // Age, cohort and calendar trends offset each other, so a part counts by its covariance with the whole, not by its own variance.
        int[] sample = [.. Enumerable.Range(0, amounts.Length / Stride).Select(index => index * Stride)];
        double sampleMean = sample.Average(index => amounts[index]);
        double Covariance(Func<int, double> alone) =>
            Math.Max(0, sample.Average(index => (alone(index) - central) * (amounts[index] - sampleMean)));
        RateDraw Drawn(int index, TermKind[] kinds) => rates.With(grid, kinds, model.Rates.Draws[index]);

        List<ReservePart> parts =
        [
            .. RateParts.Select(each => new ReservePart(
                each.Part, Effect(rates.Without(grid, each.Terms), costs), Covariance(index => Reserve(Drawn(index, each.Terms), costs)))),
            new(RatePart.Costs, Effect(rates, model.Costs.Flat), Covariance(index => Reserve(rates, model.CostDraws[index]))),
            new(RatePart.Level, null, Covariance(index => central * model.Rates.Draws[index].Claims / rates.Claims)),
        ];
        double ofModel = amounts.Average(amount => (amount - mean) * (amount - mean));
        double ofChance = model.ChanceVariance;
        double scale = ofModel / (ofModel + ofChance) / Math.Max(parts.Sum(part => part.ShareOfVariance), double.Epsilon);
        return
        [
            .. parts.Where(part => part.Effect != 0 || part.ShareOfVariance > 0)
                .Select(part => part with { ShareOfVariance = part.ShareOfVariance * scale }),
            new(RatePart.Chance, null, ofChance / (ofModel + ofChance)),
        ];
    }
}
