using Aftercare.Servicing;
using Aftercare.Simulation.Players;

namespace Aftercare.Simulation;

/// <summary>
/// Confirms the maker's mean cost under a rule for repairing or replacing. With one plan, every rule gets the same random numbers,
/// so their differences are sharper than their standard errors suggest.
/// </summary>
public static class ServiceSimulator
{
    /// <summary>Plays so many units under a rule by condition.</summary>
    public static SimulatedMean Simulate(ServiceRule rule, SimulationPlan simulation, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(simulation);
        var player = new ConditionPlayer(rule);
        return MonteCarlo.Run(simulation, 1, (random, measured) => measured[0] = player.Play(random).MakerCost, cancellation).Mean(0);
    }

    /// <summary>Plays so many units under a rule by age.</summary>
    public static SimulatedMean Simulate(AgeRule rule, SimulationPlan simulation, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(simulation);
        return Simulate(rule, rule.Replaces, simulation, cancellation);
    }

    /// <summary>
    /// Plays a rule's lifetime, cover and costs with other decisions: whether to replace, given the age and the time left.
    /// </summary>
    internal static SimulatedMean Simulate(
        AgeRule setting, Func<double, double, bool> replaces, SimulationPlan simulation, CancellationToken cancellation)
    {
        var player = new AgePlayer(setting.Lifetime, setting.Warranty, setting.Costs, replaces);
        return MonteCarlo.Run(simulation, 1, (random, measured) => measured[0] = player.Play(random), cancellation).Mean(0);
    }
}
