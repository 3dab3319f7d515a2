using Aftercare.Numerics;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>
/// Climbs the likelihood from one start, by EM with quasi-Newton acceleration. Each round puts the model in canonical form, takes
/// some EM steps, and goes on by BFGS, which starts from EM's own metric. No step is taken unless it raises the likelihood.
/// </summary>
internal sealed class CoxianClimb(CoxianLikelihood likelihood, Coxian start, CancellationToken cancellation)
{
    private const int StepsOfEm = 4, StallWindow = 12;

    /// <summary>Rates are kept where the data can tell them apart: within this factor of its first and last ages.</summary>
    private const double RateMargin = 1e10;

    public CoxianScore Best { get; private set; } = likelihood.At(start.Canonical());

    /// <summary>Whether a whole round has gained less than the tolerance.</summary>
    public bool Converged { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>Told the log-likelihood after each iteration.</summary>
    public Action<double>? Observer { get; init; }

    /// <summary>Goes on until it converges, or has made about this many iterations in all.</summary>
    public CoxianClimb Run(int mostIterations, double tolerance)
    {
        Converged = false;
        tolerance += 1e-12 * Math.Abs(Best.Value);
        while (double.IsFinite(Best.Value) && !Converged && Iterations < mostIterations)
        {
            double before = Best.Value;
            Reorder();
            for (int step = 0; step < StepsOfEm && Accept(likelihood.At(Maximised(Best))); step++)
            {
            }

            Revive();
            bool stalled = Accelerate(mostIterations, tolerance);
            Converged = stalled && Best.Value - before < tolerance;
        }

        return this;
    }

    /// <summary>The M-step: weights in proportion to the expected units, and each rate the expected exits over the expected time.</summary>
    private Coxian Maximised(CoxianScore score)
    {
        var (rates, weights) = score.Model;
        double[] units = [.. weights.Select((weight, n) => Math.Max(0, weight * (score.Units + score.ByWeight[n])))],
            next = new double[rates.Length];
        double exits = 0;
        for (int n = rates.Length - 1; n >= 0; n--)
        {
            exits += units[n];
            next[n] = exits > 0 && exits > score.ByLogRate[n] ? Bounded(rates[n] * exits / (exits - score.ByLogRate[n])) : rates[n];
        }

        return Coxian.Normalised(next, units);
    }

    /// <summary>The distribution stays as it is, so only rounding moves the likelihood; the better of the two figures stands.</summary>
    private void Reorder()
    {
        var ordered = likelihood.At(Best.Model.Canonical());
        Best = double.IsFinite(ordered.Value) ? ordered with { Value = Math.Max(ordered.Value, Best.Value) } : Best;
    }

    /// <summary>EM and BFGS both leave a weight of 0 where it is, even when the likelihood would gain by it.</summary>
    private void Revive()
    {
        var (rates, weights) = Best.Model;
        int wanted = TensorPrimitives.IndexOfMax<double>(Best.ByWeight);
        for (double moved = 0.01; moved > Math.Max(weights[wanted], 1e-9); moved /= 30)
        {
            if (Accept(likelihood.At(Coxian.Normalised(rates, [.. weights.Select((weight, n) => n == wanted ? weight + moved : weight)]))))
            {
                return;
            }
        }
    }

    /// <summary>
    /// BFGS on the logarithms of the rates and the square roots of the weights, in which a weight of 0 is an ordinary point.
    /// True if it has stopped gaining; false if it ran out of iterations, or the rates fell far out of order.
    /// </summary>
    private bool Accelerate(int mostIterations, double tolerance)
    {
        double[] point = [.. Best.Model.Rates.Select(rate => Math.Log(rate)), .. Best.Model.Weights.Select(Math.Sqrt)],
            gradient = Gradient(Best, point);
        double[][] inverse = MetricOfEm();
        var recent = new Queue<double>([Best.Value]);
        while (Iterations < mostIterations && !Disordered(Best.Model.Rates))
        {
            double[] direction = Times(inverse, gradient);
            if (Search(point, direction, Vectors.Dot(gradient, direction)) is not { } next)
            {
                return true;
            }

            double[] nextGradient = Gradient(Best, next);
            Update(inverse, Vectors.Along(next, point, -1), Vectors.Along(gradient, nextGradient, -1));
            (point, gradient) = (next, nextGradient);
            recent.Enqueue(Best.Value);
            if (recent.Count > StallWindow && Best.Value - recent.Dequeue() < tolerance / 10)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The inverse of the information that complete data would hold. It is diagonal.</summary>
    private double[][] MetricOfEm()
    {
        int phases = Best.Model.Phases;
        double[][] inverse = Vectors.Identity(2 * phases);
        double passing = 0, failures = likelihood.Data.Failures;
        for (int n = phases - 1; n >= 0; n--)
        {
            passing += Best.Model.Weights[n];
            inverse[n][n] = 1 / ((failures * passing) + 1);
            inverse[phases + n][phases + n] = 0.25 / likelihood.Data.Units;
        }

        return inverse;
    }

    /// <summary>
    /// Backs off until the likelihood rises enough, or strides out while it is still rising steeply. Null if no step gains.
    /// </summary>
    private double[]? Search(double[] point, double[] direction, double slope)
    {
        double longest = 1.5 / TensorPrimitives.MaxMagnitude<double>([.. direction.Select(Math.Abs)]), from = Best.Value;
        (double[] Point, CoxianScore Score)? found = null;
        for (double length = Math.Min(1, longest); length * slope > 1e-14 * (Math.Abs(from) + 1);)
        {
            double[] trial = Vectors.Along(point, direction, length);
            var score = likelihood.At(ModelAt(trial));
            double gain = score.Value - from;
            if (gain > 1e-4 * length * slope && !(score.Value <= found?.Score.Value))
            {
                found = (trial, score);
                if (length >= longest || length < 1 || Vectors.Dot(Gradient(score, trial), direction) < 0.9 * slope)
                {
                    break;
                }

                length = Math.Min(4 * length, longest);
            }
            else if (found is not null)
            {
                break;
            }
            else
            {
                length *= Math.Clamp(0.5 * length * slope / ((length * slope) - gain), 0.1, 0.5);
            }
        }

        return found is { } best && Accept(best.Score) ? best.Point : null;
    }

    private bool Accept(CoxianScore score)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!(score.Value > Best.Value))
        {
            return false;
        }

        Best = score;
        Iterations++;
        Observer?.Invoke(score.Value);
        return true;
    }

    private double Bounded(double rate) =>
        Math.Clamp(rate, 1 / (RateMargin * likelihood.Data.Ages[^1]), RateMargin / likelihood.Data.Ages[0]);

    private Coxian ModelAt(double[] point) => Coxian.Normalised(
        Array.ConvertAll(point[..(point.Length / 2)], log => Bounded(Math.Exp(log))),
        Array.ConvertAll(point[(point.Length / 2)..], root => root * root));

    private static double[] Gradient(CoxianScore score, double[] point)
    {
        var roots = point.AsSpan(score.Model.Phases);
        double[] gradient = [.. score.ByLogRate, .. score.ByWeight];
        var byRoot = gradient.AsSpan(score.Model.Phases);
        TensorPrimitives.Multiply(byRoot, roots, byRoot);
        TensorPrimitives.Multiply(byRoot, 2 / TensorPrimitives.SumOfSquares<double>(roots), byRoot);
        return gradient;
    }

    /// <summary>A fast phase behind a slow one never empties, so it would keep the strides short.</summary>
    private static bool Disordered(double[] rates)
    {
        double slowest = double.PositiveInfinity;
        return Array.Exists(rates, rate => rate > 5 * (slowest = Math.Min(slowest, rate)));
    }

    private static double[] Times(double[][] matrix, double[] vector) =>
        Array.ConvertAll(matrix, row => TensorPrimitives.Dot<double>(row, vector));

    private static void Update(double[][] inverse, double[] step, double[] fall)
    {
        double curvature = Vectors.Dot(step, fall);
        if (curvature > 1e-10 * Vectors.Length(step) * Vectors.Length(fall))
        {
            double[] image = Times(inverse, fall);
            double stretch = (1 + (Vectors.Dot(fall, image) / curvature)) / curvature;
            for (int i = 0; i < inverse.Length; i++)
            {
                TensorPrimitives.MultiplyAdd(step, (stretch * step[i]) - (image[i] / curvature), inverse[i], inverse[i]);
                TensorPrimitives.MultiplyAdd(image, -step[i] / curvature, inverse[i], inverse[i]);
            }
        }
    }
}
