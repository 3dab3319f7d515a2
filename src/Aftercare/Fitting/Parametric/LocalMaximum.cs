using Aftercare.Numerics;

namespace Aftercare.Fitting.Parametric;

/// <summary>A strict local maximum of a log-likelihood.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="LogLikelihood">The function's value there.</param>
/// <param name="Axes">
/// Conjugate directions, each one standard error long: the function is near LogLikelihood - |z|^2 / 2 at Point + z Axes.
/// </param>
internal sealed record LocalMaximum(double[] Point, double LogLikelihood, double[][] Axes)
{
    private const int MostSteps = 150;

    /// <summary>Gains in log-likelihood: promised at convergence, the least that counts on a flat, and one that may be an error.</summary>
    private const double ConvergedGain = 1e-10, LeastGain = 1e-9, DoubtfulGain = 1e-6;

    private const double RelativeNoise = 1e-13, LongestPolish = 1e-4, LeastStepShare = 1e-8;

    /// <summary>Coordinates are logarithms or the like, so a standard error above this means that the function is flat.</summary>
    private const double WidestError = 100;

    /// <summary>The longest trial step, and the longest axis along which differences are taken.</summary>
    private const double Stride = 2;

    /// <summary>
    /// Climbs by Newton's method, with differences taken along the last step's axes so that they suit any curvature. Null unless it ends
    /// where the slope is zero and the function curves down in every direction: a ridge, a plateau or an edge is no maximum.
    /// </summary>
    /// <param name="function">Minus infinity outside its domain.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="information">About how many events the function rests on.</param>
    /// <param name="cancellation">Stops the climb.</param>
    public static LocalMaximum? Find(Func<double[], double> function, double[] start, double information, CancellationToken cancellation)
    {
        double[] point = start;
        double value = function(point), size = Math.Sqrt(Math.Max(1, information)), spacing = Math.Min(0.3, 3e-4 * size);
        double[][] axes = Array.ConvertAll(Vectors.Identity(start.Length), axis => Vectors.Times(axis, 1 / size));
        for (int steps = 0; steps < MostSteps && double.IsFinite(value); steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (start.Length == 0)
            {
                return new LocalMaximum(point, value, axes);
            }

            if (PrincipalSlopes(function, point, value, axes, spacing) is not { } slopes)
            {
                return null;
            }

            double[] step = slopes.Aggregate(new double[point.Length], (sum, slope) => Vectors.Along(sum, slope.Direction, slope.Step));
            double noise = RelativeNoise * (Math.Abs(value) + information);
            double promised = slopes.Sum(slope => 0.5 * slope.Rise * slope.Step);
            bool curved = Array.TrueForAll(slopes, slope => slope.Curvature * WidestError * WidestError > 1);
            axes = Array.ConvertAll(slopes, slope =>
                Vectors.Times(slope.Direction, Math.Min(Stride, 1 / Math.Sqrt(Math.Abs(slope.Curvature)))));
            if (curved && promised < ConvergedGain + noise)
            {
                point = Polished(function, Vectors.Along(point, step, 1), axes, spacing);
                double[][] errors = Array.ConvertAll(slopes, slope => Vectors.Times(slope.Direction, 1 / Math.Sqrt(slope.Curvature)));
                double top = function(point);
                return top > value - DoubtfulGain - noise ? new LocalMaximum(point, top, errors) : null;
            }

            var (next, reached) = LineSearch(function, point, value, Vectors.Times(step, Math.Min(1, Stride / Vectors.Length(step))));
            if (!(reached > value + (curved ? 0 : LeastGain + noise)))
            {
                // The differences' own error can promise a last, tiny gain that is not there.
                return curved && promised < DoubtfulGain + (100 * noise) ? new LocalMaximum(point, value, axes) : null;
            }

            (point, value) = (next, reached);
        }

        return null;
    }

    /// <summary>
    /// A central difference is off by the square of its spacing, which shows in the eighth digit. With a second at half the spacing,
    /// that term cancels. The axes are one standard error long, so the slope along each is also the step to take.
    /// </summary>
    private static double[] Polished(Func<double[], double> function, double[] point, double[][] axes, double spacing)
    {
        double Rise(double[] axis, double gap) =>
            (function(Vectors.Along(point, axis, gap)) - function(Vectors.Along(point, axis, -gap))) / (2 * gap);
        double[] steps = Array.ConvertAll(axes, axis => ((4 * Rise(axis, spacing / 2)) - Rise(axis, spacing)) / 3);
        return Vectors.Length(steps) < LongestPolish ? Vectors.Along(point, Vectors.Combine(axes, steps), 1) : point;
    }

    /// <summary>The slope and curvature along each principal direction; null at the edge of the domain.</summary>
    private static Slope[]? PrincipalSlopes(Func<double[], double> function, double[] point, double value, double[][] axes, double spacing)
    {
        int size = point.Length;
        (double Odd, double Even) Differences(double[] axis)
        {
            double ahead = function(Vectors.Along(point, axis, spacing)), behind = function(Vectors.Along(point, axis, -spacing));
            return ((ahead - behind) / (2 * spacing), ((2 * value) - ahead - behind) / (spacing * spacing));
        }

        var along = Array.ConvertAll(axes, Differences);
        double[][] curvature = Vectors.Identity(size);
        for (int i = 0; i < size; i++)
        {
            curvature[i][i] = along[i].Even;
            for (int j = 0; j < i; j++)
            {
                double diagonal = Differences(Vectors.Along(axes[i], axes[j], 1)).Even;
                curvature[i][j] = curvature[j][i] = 0.5 * (diagonal - along[i].Even - along[j].Even);
            }
        }

        if (!Array.TrueForAll(curvature, row => Array.TrueForAll(row, double.IsFinite)))
        {
            return null;
        }

        double[] gradient = Array.ConvertAll(along, difference => difference.Odd);
        var (values, vectors) = SymmetricEigen.Of(curvature);
        return [.. vectors.Select((vector, i) =>
        {
            double[] direction = Vectors.Combine(axes, vector);
            double length = Vectors.Length(direction);
            return new Slope(Vectors.Times(direction, 1 / length), Vectors.Dot(gradient, vector) / length, values[i] / (length * length));
        })];
    }

    /// <summary>Halves a step until it gains, or doubles it while it gains much.</summary>
    private static (double[] Point, double Value) LineSearch(Func<double[], double> function, double[] point, double value, double[] step)
    {
        double share = 1, reached = function(Vectors.Along(point, step, 1));
        while (!(reached > value) && share > LeastStepShare)
        {
            share /= 2;
            reached = function(Vectors.Along(point, step, share));
        }

        while (share is >= 1 and < 32 && reached > value + 10 && function(Vectors.Along(point, step, 2 * share)) is var further
            && further > reached + 1)
        {
            (share, reached) = (2 * share, further);
        }

        return (Vectors.Along(point, step, share), reached);
    }

    /// <summary>How the function rises and curves down along a unit vector.</summary>
    private sealed record Slope(double[] Direction, double Rise, double Curvature)
    {
        /// <summary>Newton's step; where the function curves upward, a step uphill that is long enough to leave a saddle.</summary>
        public double Step => Math.CopySign(Curvature == 0 ? Stride : Math.Min(Stride, Math.Max(NewtonLength, EscapeLength)), Rise);

        private double NewtonLength => Math.Abs(Rise / Curvature);

        private double EscapeLength => Curvature < 0 ? 0.3 / Math.Sqrt(-Curvature) : 0;
    }
}
