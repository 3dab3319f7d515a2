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

    extension(Study study)
    {
        /// <summary>
        /// The costs that a warranty draws on. One that it needs, and that neither the scenario nor the data gives, is refused.
        /// </summary>
        public Costs CostsFor(Warranty warranty)
        {
            if (warranty.Has(Remedy.Repair) && study["costs"]["repair"].IsList)
            {
                throw study["costs"]
                    ["repair"]
                    .Expected("one number or a formula: a repair stage does not inspect the condition (by-condition does)");
            }

            // The lifetime may need a fit, so it is asked for only when the stages leave the question open.
            return study.ReadCosts(
                needsReplace: warranty.MayReplace() || study.Lifetime.Distribution(0) > 0, needsRepair: warranty.MayRepair());
        }

        public Costs ReadCosts(bool needsReplace, bool needsRepair)
        {
            var section = study["costs"];
            double FromData(string key, bool needed)
            {
                if (!needed)
                {
                    return 0;
                }

                double cost = study.Data?.MeanClaimCost ?? throw section[key].Expected(
                    $"what it costs to {key} one unit ({(key == "replace" ? Settings.Cost.To("100") : Settings.RepairCost.To("20"))})"
                    + (study.Data is null ? "" : $", or name the data's column of claim costs ({Settings.Column.To("cost=HEADER")})"));
                study.Doubt(study.Data!.CostDoubts);
                study.NoteReading($"costs.{key} is not given, so it is taken from the claims in the data: {Numbers.Money(cost)}.");
                return cost;
            }

            return section.Build(() =>
                new Costs
                {
                    Replace = section["replace"].IfGiven?.Number() ?? FromData("replace", needsReplace),
                    Repair = section["repair"].IsList
                        ? 0
                        : study.ReadRepairCost(section["repair"], needsRepair) ?? FromData("repair", needsRepair),
                    RepairByCondition = section["repair"].IsList ? section["repair"].Numbers() : [],
                    Claim = section["claim"].IfGiven?.Number() ?? 0,
                }.Discounted(section["discount_rate"].IfGiven?.Number() ?? 0, study.TimeUnit));
        }
    }
}
