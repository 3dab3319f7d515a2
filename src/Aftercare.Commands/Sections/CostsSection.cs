namespace Aftercare.Commands.Sections;

/// <summary>The scenario's costs.</summary>
internal static class CostsSection
{
    public static Field[] Fields =>
    [
        new("costs", Shape.Section(
            new("replace", Shape.Number, "The cost of a replacement."),
            new("repair", Shape.Either(Shape.Number, Shape.List(Shape.Number), Shape.Text),
                "The cost of a repair: a number, a list by condition, or a formula of t, j and H."),
            new("claim", Shape.Number, "Handling, which the maker pays on each claim."),
            new("discount_rate", Shape.Number, "The effective yearly discount rate, such as 0.08.")),
            "What remedies cost."),
    ];

    extension(Scenario scenario)
    {
        /// <summary>Those that are written. The library takes the others from the data, or refuses them.</summary>
        public Costs Costs => scenario["costs"].Build(() =>
        {
            var (section, repair) = (scenario["costs"], scenario["costs"]["repair"]);
            double claim = section["claim"].IfGiven?.Number() ?? 0;
            var costs = new Costs { Claim = claim, RepairByCondition = repair.IsList ? repair.Numbers() : [] };
            costs = section["replace"].Exists ? costs with { Replace = section["replace"].Number() } : costs;
            costs = repair is { Exists: true, IsList: false } ? costs with { Repair = ReadRepairCost(repair) } : costs;
            return costs.Discounted(section["discount_rate"].IfGiven?.Number() ?? 0, scenario.Unit);
        });
    }

    private static RepairCost ReadRepairCost(ScenarioNode node) =>
        node.Build(() => node.AsNumber is { } amount ? RepairCost.Fixed(amount) : RepairCost.Parse(node.Text()));
}
