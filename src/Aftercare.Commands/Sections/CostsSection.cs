namespace Aftercare.Commands.Sections;

/// <summary>The scenario's costs.</summary>
internal static class CostsSection
{
    public static Shape CostsShape { get; } = Shape.Shared("costs", () => Shape.Section(
        new("replace", Shape.Number, "The cost of a replacement."),
        new("repair", Shape.Either(Shape.Number, Shape.List(Shape.Number), Shape.Text),
            "The cost of a repair: a number, a list by condition, or a formula of t, j and H."),
        new("claim", Shape.Number, "Handling, which the maker pays on each claim."),
        new("discount_rate", Shape.Number, "The effective yearly discount rate, such as 0.08.")));

    public static Field[] Fields => [new("costs", CostsShape, "What remedies cost.")];

    extension(Scenario scenario)
    {
        /// <summary>Those that are written. The library takes the others from the data, or refuses them.</summary>
        public Costs Costs => scenario.ReadCosts(scenario["costs"]);

        /// <summary>Each key is read from the first of these sections that has it.</summary>
        public Costs ReadCosts(params ScenarioNode[] sections) => sections[0].Build(() =>
        {
            ScenarioNode Key(string key) => (Array.Find(sections, section => section[key].Exists) ?? sections[0])[key];
            var repair = Key("repair");
            var costs =
                new Costs { Claim = Key("claim").IfGiven?.Number() ?? 0, RepairByCondition = repair.IsList ? repair.Numbers() : [] };
            costs = Key("replace").Exists ? costs with { Replace = Key("replace").Number() } : costs;
            costs = repair is { Exists: true, IsList: false } ? costs with { Repair = ReadRepairCost(repair) } : costs;
            return costs.Discounted(Key("discount_rate").IfGiven?.Number() ?? 0, scenario.Unit);
        });
    }

    private static RepairCost ReadRepairCost(ScenarioNode node) =>
        node.Build(() => node.AsNumber is { } amount ? RepairCost.Fixed(amount) : RepairCost.Parse(node.Text()));
}
