using Aftercare.Fitting.Uncertainty;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Regression;

/// <summary>The condition that a point's dot product with these weights has this value.</summary>
internal readonly record struct Constraint(double[] Weights, double Value);

/// <summary>The maximum of a regression's likelihood, and its profiles: the maxima under linear constraints.</summary>
internal sealed class RegressionMaximum
{
    /// <summary>With more rows than this, profiles are read from the curvature at the maximum.</summary>
    public const int MostRowsToProfile = 5_000;

    private const int MostSteps = 200, MostHalvings = 40;
    private const double ConvergedGain = 1e-11, RelativeNoise = 1e-14;

    /// <summary>A variance above this, of effects on a standard scale, means that the likelihood is flat in some direction.</summary>
    private const double FlatVariance = 1e6;

    private readonly StandardLaw law;
    private readonly Constraint[] held;
    private readonly Slopes top;

    public RegressionMaximum(RegressionLikelihood likelihood, StandardLaw law, double? steepness, CancellationToken cancellation)
    {
        Likelihood = likelihood;
        this.law = law;
        held = steepness is { } known ? [SteepnessIs(known)] : [];
        top = Climb(likelihood.At(law, likelihood.Start(steepness ?? 1)), held, cancellation);
        if (double.IsFinite(top.LogLikelihood))
        {
            double[][] inverse = Inverse(top.Information);
            Covariance = Array.ConvertAll(inverse, row => Projected(row, inverse, [.. held.Select(each => each with { Value = 0 })]));
            IsPeak = Covariance.Select((row, i) => row[i] / Math.Max(1, Steepness * Steepness)).Max() < FlatVariance && Steepness < 1e4
                && Vectors.Dot(top.Gradient, Vectors.Combine(Covariance, top.Gradient)) < 1e-4;
        }
    }

    public RegressionLikelihood Likelihood { get; }

    /// <summary>False where the likelihood goes on rising as some parameter grows. <see cref="LogLikelihood"/> is then its limit.</summary>
    public bool IsPeak { get; }

    public double[] Point => top.Point;

    public double Steepness => top.Point[^1];

    public bool HasFreeSteepness => held.Length == 0;

    public double LogLikelihood => top.LogLikelihood;

    public double[][] Covariance { get; } = [];

    public int Parameters => Point.Length - held.Length;

    public Constraint SteepnessIs(double value) => new([.. new double[Likelihood.Effects], 1], value);

    /// <summary>The greatest log-likelihood under the constraints.</summary>
    public double Profile(Constraint[] constraints)
    {
        double[] start = Projected(Point, Covariance, constraints);
        if (Likelihood.Rows > MostRowsToProfile)
        {
            double[] shift = Vectors.Along(start, Point, -1);
            return LogLikelihood - (0.5 * Vectors.Dot(shift, Vectors.Combine(top.Information, shift)));
        }

        // Far from the maximum the straight line can leave the domain, so the steepness is then left as it is.
        start = start[^1] > 0 ? start : Projected(Point, Covariance, [.. constraints, SteepnessIs(Steepness)]);
        return Climb(Likelihood.At(law, start), [.. held, .. constraints], default).LogLikelihood;
    }

    /// <summary>(weights . effects + offset) / steepness, with its likelihood-ratio interval: a log life, or a difference of two.</summary>
    public (double Value, Interval Interval) Ratio(double[] weights, double offset, double confidence)
    {
        const double Endless = 1e4;
        double value = (Vectors.Dot([.. weights, 0], Point) + offset) / Steepness;
        double[] slope = [.. weights, -value];
        double error = Math.Sqrt(Vectors.Dot(slope, Vectors.Combine(Covariance, slope))) / Steepness;
        double root = -StandardNormal.Quantile(0.5 * (1 - confidence));
        double Bounded(double[] trial) => Math.Abs(trial[0] - value) < Endless * error
            ? Profile([new([.. weights, -trial[0]], -offset)])
            : double.NegativeInfinity;
        double End(int side) => ContourPoint.Find(Bounded, LogLikelihood, [value], [side * error], root, root) is { IsOpen: false } end
            ? end.Point[0]
            : side * double.PositiveInfinity;
        return (value, error > 0 ? new Interval(End(-1), End(1), confidence) : new Interval(value, value, confidence));
    }

    /// <summary>The nearest point that meets the constraints, with distances measured by the covariance.</summary>
    private static double[] Projected(double[] point, double[][] covariance, Constraint[] constraints)
    {
        if (constraints.Length == 0)
        {
            return point;
        }

        double[][] moves = Array.ConvertAll(constraints, each => Vectors.Combine(covariance, each.Weights));
        double[][] products =
            [.. moves.Select((move, i) => Array.ConvertAll(constraints[..(i + 1)], each => Vectors.Dot(each.Weights, move)))];
        double[] amounts =
            new Cholesky(products).Solve(Array.ConvertAll(constraints, each => each.Value - Vectors.Dot(each.Weights, point)));
        return Vectors.Along(point, Vectors.Combine(moves, amounts), 1);
    }

    /// <summary>Where the function curves upward, the curvature's sign is turned, so that Newton's step still goes uphill.</summary>
    private static double[][] Inverse(double[][] information)
    {
        var (values, vectors) = SymmetricEigen.Of(Array.ConvertAll(information, row => row.ToArray()));
        double least = (1e-14 * values.Max(Math.Abs)) + 1e-30;
        return [.. information.Select((_, i) =>
            Vectors.Combine(vectors, [.. vectors.Select((vector, k) => vector[i] / Math.Max(Math.Abs(values[k]), least))]))];
    }

    /// <summary>Newton's method, from a point that meets the constraints.</summary>
    private Slopes Climb(Slopes at, Constraint[] constraints, CancellationToken cancellation)
    {
        Constraint[] kept = [.. constraints.Select(each => each with { Value = 0 })];
        for (int steps = 0; steps < MostSteps && double.IsFinite(at.LogLikelihood) && kept.Length < at.Point.Length; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[][] inverse = Inverse(at.Information);
            double[] step = Projected(Vectors.Combine(inverse, at.Gradient), inverse, kept);
            if (!(Vectors.Dot(step, at.Gradient) > ConvergedGain + (RelativeNoise * Math.Abs(at.LogLikelihood))))
            {
                break;
            }

            var next = Likelihood.At(law, Vectors.Along(at.Point, step, 1));
            for (int halvings = 1; halvings <= MostHalvings && !(next.LogLikelihood > at.LogLikelihood); halvings++)
            {
                next = Likelihood.At(law, Vectors.Along(at.Point, step, Math.ScaleB(1, -halvings)));
            }

            if (!(next.LogLikelihood > at.LogLikelihood))
            {
                break;
            }

            at = next;
        }

        return at;
    }
}
