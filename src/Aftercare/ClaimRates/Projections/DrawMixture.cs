using Aftercare.Forecasting;
using Aftercare.Forecasting.Intervals;

namespace Aftercare.ClaimRates.Projections;

/// <summary>
/// Makes a predictive distribution from the expected values under each draw, by adding the chance in the claims themselves.
/// </summary>
internal static class DrawMixture
{
    /// <summary>Draws of like size are taken together, in groups that get smaller towards the tails.</summary>
    private const int Groups = 48;

    /// <param name="means">What each draw expects.</param>
    /// <param name="step">The amount that it comes in: 1 for claims, and the mean square cost over the mean for their cost.</param>
    /// <param name="dispersion">Under one draw, the variance over the mean of the number of steps.</param>
    /// <param name="most">What cannot be exceeded.</param>
    public static Prediction Of(double[] means, double step, double dispersion, double most = double.PositiveInfinity) =>
        new(means.Average(), most, () => Components([.. means], step > 0 ? step : 1, dispersion));

    private static List<PredictiveComponent> Components(double[] means, double step, double dispersion)
    {
        Array.Sort(means);
        List<PredictiveComponent> components = [];
        for (int group = 1, from = 0; group <= Groups; group++)
        {
            int to = (int)Math.Round(means.Length * 0.5 * (1 - Math.Cos(Math.PI * group / Groups)));
            var members = new ArraySegment<double>(means, from, to - from);
            if (to > from)
            {
                double mean = members.Average();
                double spread = members.Average(member => (member - mean) * (member - mean));
                components.Add(
                    new PredictiveComponent((double)members.Count / means.Length, mean, (mean * step * dispersion) + spread, step));
            }

            from = to;
        }

        return components;
    }
}
