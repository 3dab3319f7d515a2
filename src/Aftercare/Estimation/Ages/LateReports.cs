using Aftercare.Forecasting;

namespace Aftercare.Estimation.Ages;

/// <summary>
/// The latest failures are not all reported yet. With a delay D, a silent unit of age a is known to have worked only until a - D, and
/// its likelihood is the mean of S(a - D). That has the same score as censoring it at each a - d with a weight of P(d) S(a - d). The
/// Nelson-Aalen estimate serves for S in the weights, so the correction is the same whatever is fitted afterwards.
/// </summary>
/// <param name="delay">How long reports take.</param>
/// <param name="period">The length of a period, in the delay's unit.</param>
/// <param name="cumulativeHazard">By age in periods.</param>
internal sealed class LateReports(ReportDelay delay, double period, double[] cumulativeHazard)
{
    private readonly (int Periods, double Chance)[] delays =
        [.. delay.Distribution.Select(atom => ((int)Math.Round(atom.Delay / period), atom.Share))];

    /// <summary>
    /// The periods after their sale up to which silent units are known to have worked; -1 is none. Counts stay whole, so that the table
    /// can be exported.
    /// </summary>
    public IEnumerable<(int Age, double Units)> LastSeenWorking(IEnumerable<(int Age, double Units)> silent)
    {
        double[] unitsAt = new double[cumulativeHazard.Length + 1];
        double[] survival = [1, .. cumulativeHazard.Select(hazard => Math.Exp(-hazard))];
        foreach (var (age, units) in silent)
        {
            double total = 0;
            foreach (var (periods, chance) in delays)
            {
                total += chance * survival[Math.Max(0, age + 1 - periods)];
            }

            foreach (var (periods, chance) in delays)
            {
                int seen = Math.Max(0, age + 1 - periods);
                unitsAt[seen] += units * chance * survival[seen] / total;
            }
        }

        // Rounding the running total keeps every partial sum within half a unit.
        double exact = 0, given = 0;
        for (int seen = 0; seen < unitsAt.Length; seen++)
        {
            exact += unitsAt[seen];
            yield return (seen - 1, Math.Round(exact) - given);
            given = Math.Round(exact);
        }
    }
}
