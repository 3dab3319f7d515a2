using Aftercare.Fitting.Uncertainty;
using Aftercare.Numerics;
using MathNet.Numerics.Interpolation;

namespace Aftercare.Fitting.Posteriors;

/// <summary>A density on a line with one peak, known by its logarithm at some points, and its quantiles.</summary>
internal sealed class TabulatedDensity
{
    /// <summary>The table reaches out until the log density has fallen by this much.</summary>
    private const double Depth = 18;

    private const int PointsEachSide = 20, Refinement = 12;

    private readonly double[] edges, below;

    /// <param name="logDensity">Up to a constant; minus infinity outside its domain.</param>
    /// <param name="guess">A point inside its domain.</param>
    public TabulatedDensity(Func<double, double> logDensity, double guess)
    {
        (Mode, Top) = Peak(logDensity, guess);
        IEnumerable<double> Side(int side)
        {
            var end = ContourPoint.Find(point => logDensity(point[0]), Top, [Mode], [side], Math.Sqrt(2 * Depth), 1);
            IsCutOff |= end.IsOpen && logDensity(end.Point[0]) > Top - (Depth / 3);

            // Points lie closer near the peak, since a tail can be long.
            return Enumerable.Range(1, PointsEachSide)
                .Select(i => Mode + (side * (end.Distance + 1e-9) * Math.Pow((double)i / PointsEachSide, 1.5)));
        }

        double[] knots = [.. Side(-1).Reverse(), Mode, .. Side(1)];
        var curve = CubicSpline.InterpolateNaturalSorted(knots, Array.ConvertAll(knots, x => Math.Max(logDensity(x) - Top, -1.5 * Depth)));
        edges = [.. knots.Zip(knots.Skip(1)).SelectMany(span =>
            Enumerable.Range(0, Refinement).Select(i => double.Lerp(span.First, span.Second, (double)i / Refinement))), knots[^1]];
        below = new double[edges.Length];
        for (int i = 1; i < edges.Length; i++)
        {
            below[i] = below[i - 1] + ((edges[i] - edges[i - 1]) * Math.Exp(curve.Interpolate(0.5 * (edges[i] + edges[i - 1]))));
        }
    }

    public double Mode { get; }

    /// <summary>The log density there.</summary>
    public double Top { get; }

    /// <summary>Whether the domain ends where the density is still high.</summary>
    public bool IsCutOff { get; private set; }

    public double LogIntegral => Top + Math.Log(below[^1]);

    /// <summary>The highest point: strides that double bracket it, and golden sections close in.</summary>
    public static (double X, double Y) Peak(Func<double, double> function, double guess)
    {
        const double Golden = 0.381966, Tolerance = 1e-5;
        (double X, double Y) At(double x) => (x, function(x));
        var (behind, best) = (At(guess), At(guess + 0.25));
        (behind, best) = best.Y > behind.Y ? (behind, best) : (best, behind);
        var ahead = At((3 * best.X) - (2 * behind.X));
        while (ahead.Y > best.Y)
        {
            (behind, best, ahead) = (best, ahead, At((3 * ahead.X) - (2 * best.X)));
        }

        while (Math.Abs(ahead.X - behind.X) > Tolerance)
        {
            (behind, ahead) = Math.Abs(ahead.X - best.X) > Math.Abs(behind.X - best.X) ? (behind, ahead) : (ahead, behind);
            var trial = At(double.Lerp(best.X, ahead.X, Golden));
            (behind, best, ahead) = trial.Y > best.Y ? (best, trial, ahead) : (behind, best, trial);
        }

        return best;
    }

    /// <summary>The quantile whose standard normal score this is.</summary>
    public double AtScore(double score)
    {
        double mass = StandardNormal.Distribution(score) * below[^1];
        int found = Array.BinarySearch(below, mass), next = Math.Clamp(found < 0 ? ~found : found, 1, below.Length - 1);
        return double.Lerp(edges[next - 1], edges[next], (mass - below[next - 1]) / (below[next] - below[next - 1]));
    }
}
