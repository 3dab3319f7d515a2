namespace Aftercare.Commands.Wording;

/// <summary>What a repair does, and what a better one is worth.</summary>
internal static class RepairWords
{
    /// <summary>To follow "a repair".</summary>
    public static string Does(RepairEffect effect) => effect.Restores switch
    {
        0 => "leaves the unit as old as it was",
        1 => "leaves the unit as good as new",
        var share => $"undoes {Numbers.Percent(share)} of "
            + (effect.Memory == RepairMemory.Last ? "the wear since the last repair (Kijima I)" : "all the unit's wear (Kijima II)"),
    };

    public static JsonObject? ToJson(RepairEffect effect) =>
        effect.IsMinimal ? null : new() { ["restores"] = effect.Restores, ["memory"] = RepairSection.NameOf(effect.Memory) };

    public static JsonArray ToJson(IReadOnlyList<BetterRepair> repairs) =>
        Json.List(repairs, each => new JsonObject { ["restores"] = each.Restores, ["cost"] = each.Cost, ["most_to_pay"] = each.MostToPay });

    public static Section[] Section(IReadOnlyList<BetterRepair> repairs, Costs costs, Column cost) => repairs.Count == 0 ? [] :
    [
        new("What a better repair is worth",
        [
            new Table(
                "Better repairs",
                [new("Restores", NumberStyle.Percent), cost, new("Most to pay for one", NumberStyle.Money)],
                [.. repairs.Select(each => (Cell[])[each.Restores, each.Cost, each.MostToPay])])
            {
                Note = $"The cost is at today's price of {Numbers.Money(costs.Repair.Amount!.Value)} for a repair. At the most to pay, it "
                    + "is the same as today's.",
            },
        ]),
    ];
}
