namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>
/// The days from production to sale, for filling in a missing date of sale. Units are given its quantiles in turn, so no random numbers
/// are drawn and counts stay whole.
/// </summary>
internal sealed class TimeInStock
{
    private const int Strata = 32;

    private readonly int[] delays = new int[Strata];
    private int turn;

    /// <summary>Cuts the distribution into equally likely strata, and stands each at its mean.</summary>
    public TimeInStock(IEnumerable<(double Delay, double Weight)> distribution)
    {
        var sorted = distribution.OrderBy(point => point.Delay).ToList();
        double total = sorted.Sum(point => point.Weight), below = 0;
        double[] sums = new double[Strata];
        foreach (var (delay, weight) in sorted)
        {
            double above = below + (Strata * weight / total);
            for (int stratum = (int)below; stratum < Math.Min(above, Strata); stratum++)
            {
                sums[stratum] += delay * (Math.Min(above, stratum + 1) - Math.Max(below, stratum));
            }

            below = above;
        }

        // A stride that is coprime to the number of strata visits them all, and gives a small batch both short and long delays.
        for (int stratum = 0; stratum < Strata; stratum++)
        {
            delays[stratum] = (int)Math.Round(sums[((stratum * 13) + (Strata / 2)) % Strata]);
        }

        Mean = sums.Average();
        Median = (int)Math.Round(sums[Strata / 2]);
    }

    public double Mean { get; }

    public int Median { get; }

    public IEnumerable<(int Delay, double Units)> Spread(double units)
    {
        double each = Math.Floor(units / Strata);
        int left = (int)(units - (each * Strata)), first = turn;
        turn = (turn + left) % Strata;
        return Enumerable.Range(0, each > 0 ? Strata : left)
            .Select(index => (delays[(first + index) % Strata], each + (index < left ? 1 : 0)));
    }
}
