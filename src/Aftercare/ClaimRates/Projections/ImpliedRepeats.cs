using Aftercare.ClaimRates.Cells;
using Aftercare.ClaimRates.Posterior;
using Aftercare.Warranties;

namespace Aftercare.ClaimRates.Projections;

/// <summary>
/// The repeats that a curve of first failures implies. A repaired unit goes on at the curve's rate. A replacement starts the curve again,
/// so a unit and its replacements claim at the mean rate over the ages of the item that it may hold.
/// </summary>
internal static class ImpliedRepeats
{
    private const int Steps = 400;

    /// <summary>By the unit's age, its claims over those of an item that was never replaced.</summary>
    public static Func<double, double> Ratio(ClaimGrid grid, RateDraw rates, Warranty? warranty)
    {
        if (warranty is null || grid.CountsRepeats || !warranty.Has(Remedy.Replace))
        {
            return _ => 1;
        }

        // The cumulative hazard of an average unit, at each half step.
        double step = warranty.Term / grid.Sales.Length / Steps;
        double level = rates.Claims / grid.Cells.Sum(cell => cell.Exposure * rates.Age[cell.Age]);
        double Cumulative(double age) => level * Enumerable.Range(0, grid.Ages.IndexOf(age) + 1)
            .Sum(band => rates.Age[band] * (Math.Min(age, grid.Ages.End(band)) - grid.Ages.Start(band)));
        double[] hazard = [.. Enumerable.Range(0, (2 * Steps) + 1).Select(half => Cumulative(half * step / 2))];

        // The chance of holding the first item, and of holding one from the middle of each earlier step.
        double first = 1;
        double[] installed = new double[Steps], ratios = new double[Steps];
        for (int now = 0; now < Steps; now++)
        {
            bool replaces = warranty.Stages[warranty.StageAt((now + 0.5) * step * grid.Sales.Length)].InstallsNew;
            double Fail(ref double holding, double rise)
            {
                double failures = holding * (replaces ? 1 - Math.Exp(-rise) : rise);
                holding -= replaces ? failures : 0;
                return failures;
            }

            double own = hazard[(2 * now) + 2] - hazard[2 * now];
            double claims = Fail(ref first, own);
            for (int earlier = 0; earlier < now; earlier++)
            {
                claims += Fail(ref installed[earlier], hazard[(2 * (now - earlier)) + 1] - hazard[(2 * (now - earlier)) - 1]);
            }

            installed[now] = replaces ? claims : 0;
            ratios[now] = own > 0 ? claims * (replaces ? 1 + hazard[1] : 1) / own : 1;
        }

        return age => ratios[Math.Min(Steps - 1, (int)(age / step))];
    }
}
