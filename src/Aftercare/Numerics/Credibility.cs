using MathNet.Numerics;

namespace Aftercare.Numerics;

/// <summary>
/// How far a count can stand on its own. Each of some peers has claims ~ Poisson(expected x factor), and their factors are gamma
/// distributed. The best estimate of a factor is then Z x its own ratio + (1 - Z) x the mean, with Bühlmann's Z.
/// </summary>
/// <param name="Shape">The gamma's shape: the prior is worth so many claims.</param>
/// <param name="Mean">The mean factor.</param>
internal sealed record Credibility(double Shape, double Mean)
{
    /// <summary>The log shape has a normal prior of this deviation, and is averaged over so many steps to each side.</summary>
    private const double PriorSpread = 1.5, StepSize = 0.5;

    private const int Steps = 9, Rounds = 8;

    /// <param name="peers">Their claims, and what each would expect at a factor of 1.</param>
    /// <param name="usualShape">The shape to assume where the peers are too few to tell.</param>
    public static Credibility Of(IEnumerable<(double Observed, double Expected)> peers, double usualShape)
    {
        (double Observed, double Expected)[] counts = [.. peers.Where(peer => peer.Expected > 0)];
        if (counts.Length == 0)
        {
            return new Credibility(usualShape, 1);
        }

        (double LogShape, double LogWeight) At(int step)
        {
            double shape = usualShape * Math.Exp(step * StepSize);
            return (Math.Log(shape), Fitted(counts, shape).LogLikelihood(counts) - (0.5 * Math.Pow(step * StepSize / PriorSpread, 2)));
        }

        var points = Enumerable.Range(-Steps, (2 * Steps) + 1).Select(At).ToList();
        double top = points.Max(point => point.LogWeight);
        double logShape =
            points.Sum(point => point.LogShape * Math.Exp(point.LogWeight - top)) / points.Sum(point => Math.Exp(point.LogWeight - top));
        var fitted = Fitted(counts, Math.Exp(logShape));

        // The mean is itself known only from the peers.
        return fitted with { Shape = fitted.Shape / (1 + (1 / Math.Max(1, fitted.Peers(counts)))) };
    }

    public double Factor(double observed, double expected) => (Shape + observed) / ((Shape / Mean) + expected);

    /// <summary>1 - Z: the weight of the peers in the estimate.</summary>
    public double Borrowed(double expected) => Shape / (Shape + (Mean * expected));

    /// <summary>The likeliest mean weighs each ratio by its Z. A third of a claim keeps it above 0.</summary>
    private static Credibility Fitted((double Observed, double Expected)[] counts, double shape)
    {
        double spare = 1.0 / 3 / counts.Sum(count => count.Expected);
        double mean = (counts.Sum(count => count.Observed) * 3 * spare) + spare;
        for (int round = 0; round < Rounds; round++)
        {
            double observed = 0, expected = 0;
            foreach (var count in counts)
            {
                observed += count.Observed / (shape + (mean * count.Expected));
                expected += count.Expected / (shape + (mean * count.Expected));
            }

            mean = Math.Max(spare, observed / expected);
        }

        return new Credibility(shape, mean);
    }

    private double Peers((double Observed, double Expected)[] counts) => counts.Sum(count => 1 - Borrowed(count.Expected));

    /// <summary>The negative binomial's, with the log mean integrated out by Laplace's method.</summary>
    private double LogLikelihood((double Observed, double Expected)[] counts)
    {
        double sum = -counts.Length * SpecialFunctions.GammaLn(Shape);
        foreach (var (observed, expected) in counts)
        {
            double borrowed = Borrowed(expected);
            sum += SpecialFunctions.GammaLn(Shape + observed) + (Shape * Math.Log(borrowed))
                + (observed * Math.Log(Mean * expected / (Shape + (Mean * expected))));
        }

        return sum - (0.5 * Math.Log(Shape * Peers(counts)));
    }
}
