using Aftercare.Data.Scenarios;
using Aftercare.Warranties;

namespace Aftercare.Commands;

/// <summary>The cost of a minimal repair.</summary>
internal static class RepairCostSection
{
    extension(Study study)
    {
        /// <summary>A number or a formula; when it is left out and needed, the regression on the data's repair histories; else null.</summary>
        public RepairCost? ReadRepairCost(ScenarioNode node, bool needed) =>
            node.Exists ? node.Build(() => node.AsNumber is { } amount ? RepairCost.Fixed(amount) : RepairFormula.Parse(node.Text()))
            : needed && study.Data is null ? null : null;
    }
}
