using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties.VirtualAges;

/// <summary>
/// The virtual ages at which the cost to go is held: v = knee x sinh(stretch x y)^2, for Chebyshev's y. They crowd towards 0, where a
/// hazard
/// is often a power of the age, and reach as far as a repair can leave an item at that clock.
/// </summary>
internal sealed class VirtualAgeGrid
{
    private readonly ChebyshevRule? rule;
    private readonly RepairEffect effect;
    private readonly double knee, reach;

    /// <summary>The one virtual age that an item has at each clock, if it was new at 0 and its repairs follow its real age.</summary>
    public VirtualAgeGrid(RepairEffect effect) => this.effect = effect;

    public VirtualAgeGrid(RepairEffect effect, Lifetime lifetime, double span, int degree)
    {
        this.effect = effect;
        reach = effect.Reach(lifetime, span);
        rule = reach > 0 ? new ChebyshevRule(degree) : null;
        knee = Math.Min(lifetime.TypicalAge, span);
    }

    public int Count => rule?.Nodes.Length ?? 1;

    /// <summary>
    /// The greatest virtual age at a clock. Its formula is chosen by the panel's start, so that it is smooth within the panel.
    /// </summary>
    public double Most(double panelStart, double clock) =>
        rule is not null && effect.AgeAfter(0, panelStart) >= reach ? reach : effect.AgeAfter(0, clock);

    public double Age(int node, double most) => rule is null ? most : knee * Math.Pow(Math.Sinh(Height(most) * rule.Nodes[node]), 2);

    public void Basis(double age, double most, Span<double> basis)
    {
        basis[0] = 1;
        rule?.Basis(age < most ? Height(Math.Max(0, age)) / Height(most) : 1, basis);
    }

    private double Height(double age) => Math.Asinh(Math.Sqrt(age / knee));
}
