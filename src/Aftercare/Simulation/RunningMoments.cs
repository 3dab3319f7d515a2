namespace Aftercare.Simulation;

/// <summary>
/// Means and variances of a few simulated quantities, and the covariance of each with the last.
/// Sums are taken about the first run's values, so that a small spread around a large mean keeps its digits.
/// </summary>
internal sealed class RunningMoments(int quantities)
{
    private readonly Sums[] sums = new Sums[quantities];
    private double runs;

    public void Add(ReadOnlySpan<double> measured)
    {
        if (runs++ == 0)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i].Origin = measured[i];
            }
        }

        double last = measured[^1] - sums[^1].Origin;
        for (int i = 0; i < sums.Length; i++)
        {
            ref var sum = ref sums[i];
            double offset = measured[i] - sum.Origin;
            sum.Offsets += offset;
            sum.Squares += offset * offset;
            sum.Products += offset * last;
        }
    }

    public RunningMoments Merge(RunningMoments other)
    {
        var theirLast = other.sums[^1];
        double lastShift = theirLast.Origin - sums[^1].Origin;
        for (int i = 0; i < sums.Length; i++)
        {
            var theirs = other.sums[i];
            double shift = theirs.Origin - sums[i].Origin;
            sums[i].Offsets += theirs.Offsets + (other.runs * shift);
            sums[i].Squares += theirs.Squares + (shift * ((2 * theirs.Offsets) + (other.runs * shift)));
            sums[i].Products += theirs.Products + (shift * theirLast.Offsets) + (lastShift * (theirs.Offsets + (other.runs * shift)));
        }

        runs += other.runs;
        return this;
    }

    public SimulatedMean Mean(int quantity) =>
        new(sums[quantity].Origin + (sums[quantity].Offsets / runs), Math.Sqrt(Variance(quantity) / runs));

    public double Variance(int quantity) =>
        Math.Max(0, sums[quantity].Squares - (sums[quantity].Offsets * sums[quantity].Offsets / runs)) / (runs - 1);

    /// <summary>
    /// A quantity's mean over that of the last quantity, such as cost over cycle length, with its error by the delta method.
    /// </summary>
    public SimulatedMean RatioToLast(int quantity)
    {
        int last = sums.Length - 1;
        double denominator = Mean(last).Mean, ratio = Mean(quantity).Mean / denominator;
        double covariance = (sums[quantity].Products - (sums[quantity].Offsets * sums[last].Offsets / runs)) / (runs - 1);
        double variance = Variance(quantity) - (2 * ratio * covariance) + (ratio * ratio * Variance(last));
        return new SimulatedMean(ratio, Math.Sqrt(Math.Max(0, variance) / runs) / denominator);
    }

    private record struct Sums(double Origin, double Offsets, double Squares, double Products);
}
