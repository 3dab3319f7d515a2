using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>
/// The posterior of the terms' log sizes. A point estimate of a size falls to 0 on a small fleet, and the intervals then fail, so
/// forecasts average over them.
/// </summary>
internal sealed class TermSizes(RateTerm[] terms, LaplaceApproximation likelihood)
{
    /// <summary>The prior's standard deviation of a log size.</summary>
    private const double PriorSpread = 1.1;

    /// <summary>The prior stops this far from its median. Under a whole lognormal, the mean of a rate would be infinite.</summary>
    private const double PriorReach = 3.5;

    private const double Probe = 0.4;

    /// <summary>One round of Newton steps towards the mode, a term at a time.</summary>
    public double[] Improved(double[] logSizes)
    {
        double[] point = [.. logSizes];
        double here = LogPosterior(point);
        for (int term = 0; term < point.Length; term++)
        {
            double below = LogPosterior(Moved(point, term, -Probe));
            double above = LogPosterior(Moved(point, term, Probe));
            double bend = (below + above - (2 * here)) / (Probe * Probe);
            double curvature = Math.Max(-bend, 1 / (PriorSpread * PriorSpread));
            double step = Math.Clamp((above - below) / (2 * Probe) / curvature, -1.2, 1.2);
            step = Bounded(term, point[term] + step) - point[term];
            point[term] += step;

            // Between the probes, their parabola is close enough.
            here = Math.Abs(step) < Probe ? here + (step * (above - below) / (2 * Probe)) + (step * step * bend / 2) : LogPosterior(point);
        }

        return point;
    }

    /// <summary>
    /// Equally likely sizes, by importance sampling. The proposal is normal about the mode, with its own width on each side of each
    /// term: the data often bounds a size from above alone. A point that weighs more is given more of the draws.
    /// </summary>
    public IEnumerable<(double[] LogSizes, int First, int Count)> Sample(double[] mode, int points, int draws)
    {
        double top = LogPosterior(mode);
        double Width(int term, int side)
        {
            double WidthAt(double distance) =>
                distance / Math.Sqrt(2 * Math.Max(top - LogPosterior(Moved(mode, term, side * distance)), 1e-6));
            return Math.Min(1.3 * PriorSpread, WidthAt(1.5 * Math.Min(PriorSpread, WidthAt(Probe))));
        }

        var widths = Cores.Map(mode.Length, term => (Below: Width(term, -1), Above: Width(term, 1)));
        (double[] LogSizes, double LogWeight) Proposed(int index)
        {
            var random = new RandomSource(index / 2, stream: -1);
            double[] point = new double[mode.Length];
            double logProposal = 0;
            for (int term = 0; term < mode.Length; term++)
            {
                double score = random.Normal() * (index % 2 == 0 ? 1 : -1);
                double width = score < 0 ? widths[term].Below : widths[term].Above;
                point[term] = Bounded(term, mode[term] + (width * score));
                logProposal -= (0.5 * score * score) + Math.Log(width);
            }

            return (point, LogPosterior(point) - logProposal);
        }

        var sample = Cores.Map(points, Proposed);

        // Systematic resampling. No point may weigh more than the root of their number times the mean (Ionides, 2008).
        double heaviest = sample.Max(point => point.LogWeight);
        double[] weights = [.. sample.Select(point => Math.Exp(point.LogWeight - heaviest))];
        double most = Math.Sqrt(points) * weights.Average();
        double total = weights.Sum(weight => Math.Min(weight, most));
        double passed = 0;
        for (int index = 0, given = 0; index < points; index++)
        {
            passed += Math.Min(weights[index], most);
            int due = (int)Math.Round(draws * passed / total);
            if (due > given)
            {
                yield return (sample[index].LogSizes, given, due - given);
            }

            given = due;
        }
    }

    private static double[] Moved(double[] point, int term, double distance)
    {
        double[] moved = [.. point];
        moved[term] += distance;
        return moved;
    }

    private double Bounded(int term, double logSize) =>
        Math.Clamp(logSize, Math.Log(terms[term].TypicalSize) - PriorReach, Math.Log(terms[term].TypicalSize) + PriorReach);

    private double LogPosterior(double[] logSizes) => likelihood.LogLikelihood(logSizes)
        - (0.5 * terms.Select((term, index) => Math.Pow((logSizes[index] - Math.Log(term.TypicalSize)) / PriorSpread, 2)).Sum());
}
