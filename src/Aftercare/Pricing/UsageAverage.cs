using Aftercare.Numerics;
using Aftercare.Warranties;
using MathNet.Numerics.Integration;

namespace Aftercare.Pricing;

/// <summary>
/// Averages figures over the owners' usage rates. Each figure costs a whole price, so this uses Gauss-Kronrod pieces in the rate's
/// normal score, cut where the usage limit meets a stage's end, and goes only as far into the heavy users as they matter.
/// </summary>
internal sealed class UsageAverage
{
    private const double PieceWidth = 2.75, LightestScore = -5.5, HeaviestScore = 36;
    private const int MostPieces = 80;

    /// <summary>Owners who wear out so many items have no price, and they are then too common to leave out.</summary>
    private const double MostLives = 1e11;

    private static readonly (double Position, double Weight, double GaussWeight)[] Rule = KronrodRule();

    private readonly Offer offer;
    private readonly Usage usage;
    private readonly Func<Offer, double, double[]> figures;
    private readonly Lazy<double[]> unlimited;
    private readonly List<Piece> pieces = [];
    private readonly CancellationToken cancellation;

    /// <param name="offer">With a usage that matters.</param>
    /// <param name="figures">
    /// What to average, for one owner's offer, given the factor by which its tolerance may be eased because such owners are rare.
    /// </param>
    /// <param name="judged">How many of the figures, from the first, must meet the tolerance.</param>
    /// <param name="tolerance">Relative.</param>
    /// <param name="cancellation">Stops the work.</param>
    public UsageAverage(Offer offer, Func<Offer, double, double[]> figures, int judged, double tolerance, CancellationToken cancellation)
    {
        (this.offer, usage, this.figures, this.cancellation) = (offer, offer.Usage!, figures, cancellation);
        unlimited = new(() => figures(offer with { Warranty = new Warranty(offer.Warranty.Stages), Usage = null }, 1));
        if (usage.Acceleration > 0 && offer.AtRate(Rate(-LightestScore)) is var heaviest && heaviest.Warranty.MayReplace()
            && heaviest.Warranty.Term > MostLives * heaviest.Lifetime.TypicalAge)
        {
            throw Unbounded();
        }

        var kinks = KinkedRates().Select(rate => -StandardNormal.Quantile(usage.Rate.Survival(rate)));
        double[] cuts =
        [.. kinks.Where(score => Math.Abs(score) < -LightestScore).Concat([LightestScore, 0, -LightestScore]).Distinct().Order()];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            int parts = (int)Math.Ceiling((to - from) / PieceWidth);
            pieces.AddRange(Enumerable.Range(0, parts).Select(part =>
                Integrate(double.Lerp(from, to, (double)part / parts), double.Lerp(from, to, (part + 1.0) / parts))));
        }

        // Past its peak the integrand falls at least as fast as exp(-score), so its height at the edge bounds what lies beyond.
        double Worst(Func<int, double> amount) =>
            Enumerable.Range(0, judged).Max(i => amount(i) == 0 ? 0 : amount(i) / Math.Abs(Mean(i).Value));
        for (var last = pieces[^1]; !(Worst(i => last.Edge[i]) <= tolerance); last = pieces[^1])
        {
            pieces.Add(last.To < HeaviestScore && last.Edge.All(double.IsFinite) ? Integrate(last.To, last.To + (PieceWidth / 2))
                : throw Unbounded());
        }

        while (Worst(i => pieces.Sum(piece => piece.Errors[i])) > tolerance && pieces.Count < MostPieces)
        {
            int index = pieces.Index().MaxBy(piece => Worst(i => piece.Item.Errors[i])).Index;
            var (from, to) = (pieces[index].From, pieces[index].To);
            pieces[index] = Integrate(from, 0.5 * (from + to));
            pieces.Insert(index + 1, Integrate(0.5 * (from + to), to));
        }
    }

    /// <summary>A coarser rule on the same pieces, for averaging something further.</summary>
    public IEnumerable<(double Rate, double Weight)> Nodes =>
        pieces.SelectMany(piece =>
            Rule.Where(node => node.GaussWeight > 0)
                .Select(node =>
                {
                    double score = double.Lerp(piece.From, piece.To, node.Position);
                    return (Rate(score), node.GaussWeight * (piece.To - piece.From) * Math.Exp(StandardNormal.LogDensity(score)));
                }));

    public Estimate Mean(int figure)
    {
        // The few owners lighter than the first piece count as its lightest.
        double lightest = StandardNormal.Distribution(LightestScore) * pieces[0].First[figure];
        return new(lightest + pieces.Sum(piece => piece.Sums[figure]),
            Math.Abs(lightest) + pieces.Sum(piece => piece.Errors[figure]) + pieces[^1].Edge[figure]);
    }

    private static NoAnswerException Unbounded() => new(
        "The heaviest users make the cost unbounded: their units fail so often that the mean over all owners has no finite value. " +
        "Add a usage_limit, lower the acceleration, or use a distribution of usage rates with a lighter tail.");

    private static (double, double, double)[] KronrodRule()
    {
        var rule = new GaussKronrodRule(15);
        return [.. Enumerable.Range(-7, 15).Select(index => (
            0.5 + (0.5 * Math.Sign(index) * rule.KronrodAbscissas[Math.Abs(index)]),
            0.5 * rule.KronrodWeights[Math.Abs(index)],
            index % 2 == 0 ? 0.5 * rule.GaussWeights[Math.Abs(index) / 2] : 0))];
    }

    /// <summary>
    /// Rates at which the usage limit, or an accelerated threshold, meets a stage's end; and those that part a mixture of owners.
    /// </summary>
    private IEnumerable<double> KinkedRates()
    {
        double[] ends = [.. offer.Warranty.Stages.Select(stage => stage.Until)];
        var limits = offer.Warranty.UsageLimit is { } limit ? ends.Select(end => limit / end) : [];
        var thresholds = usage.Acceleration == 0 ? []
            : offer.Lifetime.Kinks.SelectMany(kink => ends.Select(end => usage.Nominal * Math.Pow(kink / end, 1 / usage.Acceleration)));
        var kinds = usage.Rate.IsMixedPopulation
            ? usage.Rate.Landmarks().Where(rate => usage.Rate.Survival(rate) is > 0.001 and < 0.999)
            : [];
        return limits.Concat(thresholds).Concat(kinds);
    }

    private double Rate(double score) => Math.Max(1e-300, usage.Rate.AgeAtCumulativeHazard(-StandardNormal.LogSurvival(score)));

    private double[] FiguresAt(double score)
    {
        double rate = Rate(score), ease = Math.Clamp(Math.Exp(score * score / 4) / 4, 1, 100);
        try
        {
            return usage.Acceleration == 0 && rate * offer.Warranty.Term <= offer.Warranty.UsageLimit
                ? unlimited.Value
                : figures(offer.AtRate(rate), ease);
        }
        catch (NoAnswerException) when (usage.Acceleration > 0 && usage.Rate.Survival(rate) < 0.01)
        {
            throw Unbounded();
        }
    }

    private Piece Integrate(double from, double to)
    {
        double[] scores = [.. Rule.Select(node => double.Lerp(from, to, node.Position))],
            densities = [.. scores.Select(score => Math.Exp(StandardNormal.LogDensity(score)))];
        double[][] values = Cores.Map(Rule.Length, node => FiguresAt(scores[node]), cancellation: cancellation);
        double[] Sums(Func<int, double> weight) =>
            [.. values[0].Select((_, i) => (to - from) * values.Select((at, node) => weight(node) * densities[node] * at[i]).Sum())];
        return new Piece(
            from, to, Sums(node => Rule[node].Weight), [.. Sums(node => Rule[node].Weight - Rule[node].GaussWeight).Select(Math.Abs)],
            values[0], [.. values[^1].Select(value => Math.Abs(value) * densities[^1])]);
    }

    private sealed record Piece(double From, double To, double[] Sums, double[] Errors, double[] First, double[] Edge);
}
