using Aftercare.Commands.Fit.Repairs;

namespace Aftercare.Commands.Sections;

/// <summary>The cost of a minimal repair.</summary>
internal static class RepairCostSection
{
    extension(Study study)
    {
        /// <summary>
        /// A number or a formula; when it is left out and needed, the regression on the data's repair histories; else null.
        /// </summary>
        public RepairCost? ReadRepairCost(ScenarioNode node, bool needed) =>
            node.Exists ? node.Build(() => node.AsNumber is { } amount ? RepairCost.Fixed(amount) : RepairCost.Parse(node.Text()))
            : needed ? FromHistories(study) : null;
    }

    private static RepairCost? FromHistories(Study study)
    {
        if (RepairHistoryFitting.Costs(study) is not { } regression)
        {
            return null;
        }

        study.NoteReading(
            $"costs.repair is not given, so it is the regression on {Numbers.Count(regression.Repairs)} repairs in the data: "
                + $"{regression.Formula}");
        if (new[] { regression.PerAge, regression.PerRepair }.Any(slope => slope?.Interval is { Lower: < 0, Upper: > 0 }))
        {
            study.Warn(
                "A slope in the repair cost's regression may be chance (aftercare fit shows its interval); "
                    + "try a constant costs.repair beside it.");
        }

        return RepairCost.Parse(regression.Formula);
    }
}
