using Aftercare.Lifetimes;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Maintenance.Rates;

/// <summary>
/// The expected imperfect repairs in some time after the warranty. The item comes unrepaired out of the replace stages, so they are its
/// repairs from there on, less those in the repair stages. Not safe for several threads.
/// </summary>
/// <param name="lifetime">With none dead on arrival.</param>
/// <param name="effect">What a repair does.</param>
/// <param name="unrepaired">A quadrature rule for the item's age at the end of the replace stages.</param>
/// <param name="repairStages">The length of the repair stages.</param>
/// <param name="fineness">How finely to solve.</param>
/// <param name="solvesEachAge">Whether to solve Kijima I's own equation for every age, in place of one equation in two variables.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class RepairsAfterCover(
    Lifetime lifetime, RepairEffect effect, IReadOnlyList<(double Age, double Weight)> unrepaired, double repairStages, Fineness fineness,
    bool solvesEachAge, CancellationToken cancellation)
{
    private readonly Dictionary<double, double> known = new() { [0] = 0 };
    private ExpectedRepairs? shared;
    private double horizon, underCover = double.NaN;

    /// <summary>Asking for the longest time first lets one solution serve for all.</summary>
    public double Within(double time)
    {
        if (known.TryGetValue(time, out double repairs))
        {
            return repairs;
        }

        if (!solvesEachAge && time > horizon * (1 + 1e-9))
        {
            (horizon, underCover) = (time, double.NaN);
            shared = Solved(unrepaired.Max(node => node.Age) + repairStages + time);
        }

        underCover = !double.IsNaN(underCover) ? underCover : repairStages > 0 ? SinceReplacing(repairStages) : 0;
        return known[time] = Math.Max(0, SinceReplacing(repairStages + time) - underCover);
    }

    /// <summary>The rate of repairs after endless time. Under Kijima II the virtual age settles, and this time must be past that.</summary>
    public double LastingRate(double time) =>
        effect.Restores == 1 ? 1 / lifetime.Mean
        : effect.FollowsRealAge ? lifetime.LimitingHazard
        : (Within(time) - Within(0.6 * time)) / (0.4 * time);

    private double SinceReplacing(double time) =>
        unrepaired.Sum(node => node.Weight * (shared ?? Solved(node.Age + time)).Within(time, node.Age));

    private ExpectedRepairs Solved(double span) => new(lifetime, effect, span, fineness, solvesEachAge, cancellation);
}
