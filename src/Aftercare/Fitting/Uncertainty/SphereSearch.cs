using Aftercare.Numerics;

namespace Aftercare.Fitting.Uncertainty;

/// <summary>
/// Maximises a function of direction with few evaluations: conjugate gradients along great circles, with parabolas along each.
/// </summary>
/// <param name="score">A function of a unit vector. It may be infinite.</param>
/// <param name="baseline">A value against which gains are judged: the search stops when they are a tiny share of the rise above it.</param>
internal sealed class SphereSearch(Func<double[], double> score, double baseline)
{
    private const int MostEvaluations = 300;
    private const double Nudge = 2e-3, FinestAngle = 1e-3, LeastGain = 2e-5, LeastRise = 1e-300, SteepestSlope = 1e100;

    private int evaluations;

    /// <summary>Whether the searches so far have used up their evaluations, which only a ragged function of many parameters does.</summary>
    public bool IsSpent => evaluations >= MostEvaluations;

    /// <summary>Both ends of every axis.</summary>
    public static double[][] Poles(int size) => [.. Vectors.Identity(size).SelectMany(axis => new[] { axis, Vectors.Times(axis, -1) })];

    /// <summary>Climbs from the best of the starts.</summary>
    public (double[] Direction, double Score) From(IEnumerable<double[]> starts)
    {
        var (direction, value) = starts.Select(start => (Direction: start, Score: Score(start))).MaxBy(start => start.Score);
        return Climb(direction, value);
    }

    /// <summary>
    /// Climbs from the start, and again from the most promising direction well away from that result, in case there is a higher hill.
    /// </summary>
    public (double[] Direction, double Score) Widely(double[] start)
    {
        var first = From([start]);
        if (!double.IsFinite(first.Score))
        {
            return first;
        }

        var (direction, value) = Poles(start.Length)
            .SelectMany(pole => new[] { pole, Vectors.Unit(Vectors.Along(first.Direction, pole, 1.3)) })
            .Where(other => Vectors.Dot(other, first.Direction) is > -0.3 and < 0.8)
            .Select(other => (Direction: other, Score: Score(other)))
            .DefaultIfEmpty(first)
            .MaxBy(other => other.Score);
        var second = value > first.Score - (0.2 * Rise(first.Score)) ? Climb(direction, value) : first;
        return second.Score > first.Score ? second : first;
    }

    private (double[] Direction, double Score) Climb(double[] direction, double best)
    {
        double[] heading = new double[direction.Length], lastGradient = heading;
        for (int circle = 0; !IsSpent && direction.Length > 1 && double.IsFinite(best); circle++)
        {
            double[] gradient = Gradient(direction, best);
            if (!(Vectors.Length(gradient) > 0))
            {
                break;
            }

            double carried = circle == 0
                ? 0
                : Vectors.Dot(gradient, Vectors.Along(gradient, lastGradient, -1)) / Vectors.Dot(lastGradient, lastGradient);
            heading = Vectors.Along(gradient, Across(heading, direction), Math.Max(0, carried));
            lastGradient = gradient;
            double[] from = direction, tangent = Vectors.Unit(heading);
            var (angle, reached) = AlongCircle(
                turn => Score(Turned(from, tangent, turn)), best, Math.Clamp(Vectors.Length(gradient) / Rise(best), 0.02, 0.4));
            bool settled = direction.Length == 2 || (reached - best < LeastGain * Rise(reached) && carried <= 0)
                || reached - best < 0.1 * LeastGain * Rise(reached);
            direction = Turned(from, tangent, angle);
            best = reached;
            if (settled)
            {
                break;
            }
        }

        return (direction, best);
    }

    private static double[] Turned(double[] direction, double[] tangent, double angle) =>
        Vectors.Along(Vectors.Times(direction, Math.Cos(angle)), tangent, Math.Sin(angle));

    private static double[] Across(double[] vector, double[] direction) =>
        Vectors.Along(vector, direction, -Vectors.Dot(vector, direction));

    private double Score(double[] direction)
    {
        evaluations++;
        return score(direction);
    }

    private double Rise(double value) => double.IsFinite(baseline) ? Math.Abs(value - baseline) + LeastRise : 1;

    private double[] Gradient(double[] direction, double value)
    {
        // Reflecting the first axis onto the direction turns the other axes into tangents.
        double[][] axes = Vectors.Identity(direction.Length);
        double[] mirror = Vectors.Unit(Vectors.Along(direction, axes[0], Math.CopySign(1, direction[0])));
        double[][] tangents = Array.ConvertAll(axes[1..], axis => Vectors.Along(axis, mirror, -2 * Vectors.Dot(axis, mirror)));
        double Slope(double[] tangent) => (Score(Turned(direction, tangent, Nudge)) - value) / Nudge;
        return Vectors.Combine(tangents, Array.ConvertAll(tangents, tangent => Math.Clamp(Slope(tangent), -SteepestSlope, SteepestSlope)));
    }

    /// <summary>Brackets a maximum near angle 0, then closes in by parabolas, or by golden sections where they fail.</summary>
    private (double Angle, double Score) AlongCircle(Func<double, double> function, double atZero, double step)
    {
        (double X, double Y) At(double angle) => (angle, function(angle));
        (double X, double Y) behind = (0, atZero), best = At(step);
        (behind, best) = best.Y > behind.Y ? (behind, best) : (best, behind);
        var ahead = double.IsFinite(best.Y) ? At((2 * best.X) - behind.X) : best;
        while (ahead.Y > best.Y)
        {
            (behind, best) = (best, ahead);
            double stride = Math.Clamp(2 * (best.X - behind.X), -0.6, 0.6);
            ahead = double.IsFinite(best.Y) && Math.Abs(best.X) < Math.PI ? At(best.X + stride) : best;
        }

        var (left, right) = behind.X < ahead.X ? (behind, ahead) : (ahead, behind);
        double Drop() => best.Y - Math.Min(left.Y, right.Y);
        for (int steps = 0; steps < 30 && double.IsFinite(best.Y) && Drop() > 0.1 * LeastGain * Rise(best.Y); steps++)
        {
            double rising = (best.Y - left.Y) / (best.X - left.X), falling = (right.Y - best.Y) / (right.X - best.X);
            double vertex = 0.5 * (left.X + best.X + ((right.X - left.X) * rising / (rising - falling)));
            double wider = right.X - best.X > best.X - left.X ? right.X : left.X;
            if (Math.Abs(vertex - best.X) < FinestAngle && Drop() < 0.01 * Rise(best.Y))
            {
                break;
            }

            bool trusted = vertex > left.X && vertex < right.X && Math.Abs(vertex - best.X) > 0.02 * Math.Abs(wider - best.X);
            var trial = At(trusted ? vertex : best.X + (0.3 * (wider - best.X)));
            (best, trial) = trial.Y > best.Y ? (trial, best) : (best, trial);
            (left, right) = trial.X < best.X ? (trial, right) : (left, trial);
        }

        return best;
    }
}
