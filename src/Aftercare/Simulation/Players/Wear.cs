using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Simulation.Players;

/// <summary>An item's wear, as its last repair left it.</summary>
/// <param name="RepairedAt">Its real age at that repair; 0 for an item that has had none.</param>
/// <param name="VirtualAge">Its virtual age just after it.</param>
internal readonly record struct Wear(double RepairedAt, double VirtualAge)
{
    public Wear Repaired(RepairEffect effect, double age) =>
        new(age, effect.IsMinimal ? age : effect.AgeAfter(VirtualAge, age - RepairedAt));

    /// <summary>The real age at its next failure, given that it works at this one.</summary>
    public double NextFailure(Lifetime lifetime, double age, RandomSource random)
    {
        double younger = RepairedAt - VirtualAge;
        return Math.Max(age, younger + lifetime.AgeAtCumulativeHazard(lifetime.CumulativeHazard(age - younger) + random.Exponential()));
    }
}
