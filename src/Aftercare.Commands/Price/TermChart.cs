using Aftercare.Numerics;
using Aftercare.Pricing;

namespace Aftercare.Commands.Price;

/// <summary>The chart of mean cost against warranty length, up to twice the term.</summary>
internal static class TermChart
{
    private const int Points = 24, PointsPerInterval = 4;

    /// <summary>With more parameters than this, each interval takes hundreds of prices, and the chart goes without its band.</summary>
    private const int MostParameters = 3;

    public static Figure Of(Study study, Offer offer, params Guide[] guides) => new(
        "Cost against warranty length",
        "The maker's mean cost per unit for shorter and longer terms"
            + (offer.Warranty.Stages.Count > 1 ? ", with all stages stretched together." : "."),
        () => Draw(study, offer, guides));

    private static XyChart Draw(Study study, Offer offer, Guide[] guides)
    {
        Offer[] offers =
        [
            .. Enumerable.Range(1, Points).Select(point => offer with { Warranty = offer.Warranty.Stretched(2.0 * point / Points) }),
        ];
        (double Term, double Mean)[] means = Cores.Map(
            Points, point => (offers[point].Warranty.Term, Mean(offers[point], study)), cancellation: study.Cancellation);

        // A renewing warranty's cost can explode, as can an interval's upper end, and either would flatten the part that matters.
        var chosen = means[(Points / 2) - 1];
        means = [.. means.TakeWhile((point, index) => index < Points / 2 || point.Mean <= 20 * chosen.Mean || chosen.Mean == 0)];
        var band = study.Fit?.Estimates.Count > MostParameters ? [] : Band(study, offers, means);
        double ceiling = 4 * means[^1].Mean;
        Guide[] dataEnd = study.Fit is not null && study.Data!.Life.OldestAge is var oldest && oldest < means[^1].Term
            ? [new("end of the data", oldest)]
            : [];
        Series[] shaded = band.Length > 0 ? [new Band($"{Numbers.Percent(study.Confidence)} interval", band)] : [];
        return new XyChart(
            new Axis(study.InTimeUnit("Warranty length")) { Minimum = 0 },
            new Axis(
                "Mean cost per unit")
            { Style = NumberStyle.Money, Minimum = 0, Maximum = band.Any(point => point.Upper > ceiling) ? ceiling : null },
            [
                .. shaded,
                new Line(band.Length > 0 ? "Mean cost" : null, means),
                new Dots(null, [chosen]) { Labels = [Numbers.Money(chosen.Mean)] },
            ])
        {
            Guides = [new("term", chosen.Term), .. guides, .. dataEnd],
        };
    }

    private static double Mean(Offer offer, Study study) =>
        NoAnswerException.OrElse(() => WarrantyPricer.MeanCost(offer, Precision.Rough, study.Cancellation), double.NaN);

    /// <summary>Each interval is a search, so it is found at a few terms, and its ratio to the mean is interpolated between them.</summary>
    private static (double X, double Lower, double Upper)[] Band(Study study, Offer[] offers, (double Term, double Mean)[] means)
    {
        var anchors = means
            .Index()
            .Where(point =>
                point.Item.Mean > 0 && (point.Index == 0 || (point.Index + 1) % PointsPerInterval == 0 || point.Index == means.Length - 1))
            .Select(point =>
                (point.Item.Term, point.Item.Mean, Interval: PricedOffer.MeanIntervalOf(study, offers[point.Index], Precision.Rough)))
            .TakeWhile(anchor => anchor.Interval is not null)
            .Select(anchor =>
                (anchor.Term, Lower: anchor.Interval!.Value.Lower / anchor.Mean, Upper: anchor.Interval.Value.Upper / anchor.Mean))
            .ToArray();
        return anchors.Length < 2
            ? []
            :
            [
                .. means
                    .Where(point => point.Term >= anchors[0].Term && point.Term <= anchors[^1].Term)
                    .Select(point =>
                    {
                        int next = Math.Max(1, Array.FindIndex(anchors, anchor => anchor.Term >= point.Term));
                        var (before, after) = (anchors[next - 1], anchors[next]);
                        double between = Math.Log(point.Term / before.Term) / Math.Log(after.Term / before.Term);
                        double End(double first, double second) => point.Mean * Math.Pow(first, 1 - between) * Math.Pow(second, between);
                        return (point.Term, End(before.Lower, after.Lower), End(before.Upper, after.Upper));
                    }),
            ];
    }
}
