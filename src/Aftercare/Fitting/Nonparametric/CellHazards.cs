using Aftercare.Numerics;

namespace Aftercare.Fitting.Nonparametric;

/// <summary>
/// Maximises the sum over failures of count ln(1 - exp(-the hazards of its cells)), less the sum over cells of survivors times hazard.
/// That is concave.
/// EM steps, which suit exact failures, alternate with iterative convex minorant steps, which suit wide intervals (Wellner and Zhan).
/// </summary>
/// <param name="survivors">For each cell, how many units are known to have passed through it; above 0.</param>
/// <param name="failures">Each with the cells from First up to, but not including, End.</param>
internal sealed class CellHazards(double[] survivors, (int First, int End, double Count)[] failures)
{
    private const double Tolerance = 1e-6, MostWork = 4e7;

    public double[] Solve(CancellationToken cancellation)
    {
        double[] covering = OverCells((_, failure) => failure.Count);
        double[] shares = OverCells((_, failure) => failure.Count / (failure.End - failure.First));
        double[] hazards = [.. shares.Select((share, cell) => Math.Max(0, share) / (survivors[cell] + covering[cell]))];
        for (int steps = 0; steps < Math.Clamp(MostWork / (survivors.Length + failures.Length + 1), 100, 20_000); steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] pull = Pull(Spans(hazards));
            if (IsStationary(hazards, pull))
            {
                return hazards;
            }

            for (int cell = 0; cell < hazards.Length; cell++)
            {
                hazards[cell] *= Math.Max(0, pull[cell] + covering[cell]) / (survivors[cell] + covering[cell]);
            }

            hazards = MinorantStep(hazards);
        }

        throw new NoAnswerException("Turnbull's estimate did not converge. Round the ages to fewer distinct values.");
    }

    public double LogLikelihood(double[] hazards)
    {
        double[] spans = Spans(hazards);
        double sum = -Vectors.Dot(survivors, hazards);
        for (int i = 0; i < failures.Length; i++)
        {
            sum += failures[i].Count * Elementary.LogOneMinusExp(-spans[i]);
        }

        return sum;
    }

    /// <summary>
    /// The conditions of Karush, Kuhn and Tucker: no cell would gain from more hazard, and those that have some would not gain from less.
    /// </summary>
    private bool IsStationary(double[] hazards, double[] pull)
    {
        double imbalance = 0;
        for (int cell = 0; cell < hazards.Length; cell++)
        {
            if (pull[cell] > (1 + (10 * Tolerance)) * survivors[cell])
            {
                return false;
            }

            imbalance += hazards[cell] * Math.Abs(pull[cell] - survivors[cell]);
        }

        return imbalance <= Tolerance * Vectors.Dot(survivors, hazards);
    }

    /// <summary>
    /// A Newton step in the cumulative hazards with the Hessian's diagonal, made rising by isotonic regression, and halved until it gains.
    /// </summary>
    private double[] MinorantStep(double[] hazards)
    {
        double[] spans = Spans(hazards), pull = Pull(spans), cumulative = Cumulative(hazards), weights = new double[hazards.Length + 1];
        for (int i = 0; i < failures.Length; i++)
        {
            double odds = 1 / Elementary.ExpMinusOne(spans[i]), curvature = failures[i].Count * odds * (1 + odds);
            weights[failures[i].First] += curvature;
            weights[failures[i].End] += curvature;
        }

        double Slope(int cell) => cell < hazards.Length ? pull[cell] - survivors[cell] : 0;
        double[] targets = new double[weights.Length];
        for (int end = 1; end < weights.Length; end++)
        {
            weights[end] += 1e-6 * survivors[end - 1];
            targets[end] = cumulative[end] + ((Slope(end - 1) - Slope(end)) / weights[end]);
        }

        weights[0] = 1e100;
        double[] rising = Isotonic(targets, weights);
        double[] change = [.. hazards.Select((hazard, cell) => Math.Max(0, rising[cell + 1] - rising[cell]) - hazard)];
        double before = LogLikelihood(hazards);
        for (double share = 1; share > 1e-3; share /= 2)
        {
            if (Vectors.Along(hazards, change, share) is var trial && LogLikelihood(trial) >= before)
            {
                return trial;
            }
        }

        return hazards;
    }

    /// <summary>The nearest rising sequence in weighted least squares, by pooling adjacent violators.</summary>
    private static double[] Isotonic(double[] values, double[] weights)
    {
        var pools = new (double Mean, double Weight, int First)[values.Length];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            var pool = (Mean: values[i], Weight: weights[i], First: i);
            for (; count > 0 && pools[count - 1].Mean > pool.Mean; count--)
            {
                var (mean, weight, first) = pools[count - 1];
                pool = (((mean * weight) + (pool.Mean * pool.Weight)) / (weight + pool.Weight), weight + pool.Weight, first);
            }

            pools[count++] = pool;
        }

        var result = new double[values.Length];
        for (int i = 0; i < count; i++)
        {
            result.AsSpan(pools[i].First..(i + 1 < count ? pools[i + 1].First : values.Length)).Fill(pools[i].Mean);
        }

        return result;
    }

    private static double[] Cumulative(double[] values)
    {
        var sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        return sums;
    }

    /// <summary>The hazard across each failure's cells.</summary>
    private double[] Spans(double[] hazards)
    {
        double[] cumulative = Cumulative(hazards);
        return Array.ConvertAll(failures, failure => cumulative[failure.End] - cumulative[failure.First]);
    }

    /// <summary>The slope of the failures' term in each cell's hazard.</summary>
    private double[] Pull(double[] spans) => OverCells((i, failure) => failure.Count / Elementary.ExpMinusOne(spans[i]));

    /// <summary>For each cell, the sum of a value over the failures that it may hold.</summary>
    private double[] OverCells(Func<int, (int First, int End, double Count), double> value)
    {
        var changes = new double[survivors.Length + 1];
        for (int i = 0; i < failures.Length; i++)
        {
            double amount = value(i, failures[i]);
            changes[failures[i].First] += amount;
            changes[failures[i].End] -= amount;
        }

        return Cumulative(changes)[1..^1];
    }
}
