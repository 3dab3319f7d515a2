namespace Aftercare.Warranties.Equation;

/// <summary>An item's minimal repairs over some stages. Costs are discounted to its installation.</summary>
internal record struct RepairTotals(double Count, double Cost, double CostVariance, double OwnerCost);

/// <summary>A node of the quadrature over where an item's first failure in a replace stage falls.</summary>
/// <param name="Chance">Its weight.</param>
/// <param name="Age">The item's age then.</param>
/// <param name="Panel">The panel of the clock in which its successor starts; -1 when the stage renews.</param>
internal readonly record struct Replacement(double Chance, double Age, int Panel);

/// <summary>An item's passage through one stage.</summary>
/// <param name="Stage">The stage's index.</param>
/// <param name="Reached">The chance that the item is still in service when the stage begins.</param>
/// <param name="Repairs">In a repair stage, its repairs there; in a replace stage, all its repairs before it.</param>
/// <param name="Replacements">Its failures there, if they end its service.</param>
internal sealed record StageFate(int Stage, double Reached, RepairTotals Repairs, Replacement[] Replacements);

/// <summary>All that can happen to one working item from its installation until it is replaced or cover ends.</summary>
/// <param name="Start">The clock at its installation.</param>
/// <param name="Stages">Its passage through each stage that it may reach.</param>
/// <param name="Outlasts">The chance that it is still in service when cover ends.</param>
/// <param name="AllRepairs">Its repairs if it is.</param>
internal sealed record ItemFate(double Start, IReadOnlyList<StageFate> Stages, double Outlasts, RepairTotals AllRepairs);

/// <summary>A span of the clock on which the cost to go is one polynomial. Its nodes start at its end and run back to its start.</summary>
internal sealed record Panel(double From, double To, int Stage, int FirstNode)
{
    public double Position(double clock) => (To - clock) / (To - From);
}
