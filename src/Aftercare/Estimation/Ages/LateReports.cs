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

    /// <summary>The ages up to which silent units are known to have worked. Counts stay whole, so the table can be exported.</summary>
    public IEnumerable<(double Age, double Units)> LastSeenWorking(IEnumerable<(double Age, double Units)> silent, double cover)
    {
        Dictionary<double, double> unitsAt = [];
        double[] weights = new double[delays.Length];
        foreach (var (age, units) in silent)
        {
            double Seen(int delay) => Math.Clamp(age - delays[delay].Periods, 0, cover);
            for (int delay = 0; delay < delays.Length; delay++)
            {
                weights[delay] = delays[delay].Chance * Math.Exp(-cumulativeHazard[(int)Seen(delay)]);
            }

            double total = weights.Sum();
            for (int delay = 0; delay < delays.Length; delay++)
            {
                unitsAt[Seen(delay)] = unitsAt.GetValueOrDefault(Seen(delay)) + (units * weights[delay] / total);
            }
        }

        // Rounding the running total keeps every partial sum within half a unit.
        double exact = 0, given = 0;
        foreach (var (age, units) in unitsAt.OrderBy(row => row.Key))
        {
            exact += units;
            yield return (age, Math.Round(exact) - given);
            given = Math.Round(exact);
        }
    }
}
