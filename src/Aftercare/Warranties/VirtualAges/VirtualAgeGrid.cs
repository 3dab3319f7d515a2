using Aftercare.Analyses;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties.VirtualAges;

/// <summary>
/// The virtual ages at which the cost to go is held, at each clock. They crowd towards 0, where a hazard is often a power of the age.
/// </summary>
internal sealed class VirtualAgeGrid
{
    private readonly ChebyshevRule? rule;
    private readonly RepairEffect effect;
    private readonly double stretch, knee;

    /// <summary>The one virtual age that an item has at each clock, if it was new at 0 and its repairs follow its real age.</summary>
    public VirtualAgeGrid(RepairEffect effect) => this.effect = effect;

    /// <summary>Every virtual age within reach: v = knee x sinh(stretch x y)^2, for Chebyshev's y.</summary>
    public VirtualAgeGrid(RepairEffect effect, Lifetime lifetime, double span, int degree)
    {
        this.effect = effect;
        Most = effect.Reach(lifetime, span);
        rule = Most > 0 ? new ChebyshevRule(degree) : null;
        knee = Math.Min(lifetime.TypicalAge, span);
        stretch = Math.Asinh(Math.Sqrt(Most / knee));
    }

    public int Count => rule?.Nodes.Length ?? 1;

    /// <summary>How far the virtual ages can lie beyond the clock.</summary>
    public double Most { get; }

    public double Age(int node, double clock) =>
        rule is null ? effect.AgeAfter(0, clock) : knee * Math.Pow(Math.Sinh(stretch * rule.Nodes[node]), 2);

    public void Basis(double age, Span<double> basis)
    {
        basis[0] = 1;
        rule?.Basis(Math.Min(1, Math.Asinh(Math.Sqrt(age / knee)) / stretch), basis);
    }
}
