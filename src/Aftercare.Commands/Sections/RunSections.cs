using Aftercare.Simulation;

namespace Aftercare.Commands.Sections;

/// <summary>Settings that bear on how any command runs.</summary>
internal static class RunSections
{
    public static Field[] Fields =>
        [
            new("confidence", Shape.Number, "The coverage of intervals; 0.95 by default."),
            new("formula", Shape.Choice("exact", "published"), "published selects the literature's formulas as printed, with a warning."),
            new(
                "simulation",
                Shape.Section(new("runs", Shape.Integer, "How many runs."), new("seed", Shape.Integer, "The seed; 1 by default.")),
                "Adds an independent Monte Carlo estimate beside the answer."),
        ];

    public static CommandOption[] Options =>
    [
        CommandOption.Setting("confidence", "--confidence", "LEVEL", "The coverage of intervals (default 0.95)."),
        CommandOption.Setting("simulation.runs", "--simulate", "N", "Adds an independent Monte Carlo estimate from N runs."),
        CommandOption.Setting("simulation.seed", "--seed", "S", "The simulation's seed (default 1)."),
    ];

    extension(Study study)
    {
        public double Confidence => study.Root.Build(() => Guard.Confidence(study["confidence"].IfGiven?.Number() ?? 0.95, "confidence"));

        public bool UsesPublishedFormulas => study["formula"].IfGiven?.Choice("exact", "published") == "published";

        /// <summary>The simulation that was asked for, if any.</summary>
        public SimulationPlan? Simulation => study["simulation"] is { Exists: true } section
            ? new SimulationPlan(
                (section["runs"].IfGiven ?? throw section["runs"].Expected($"the number of runs ({Settings.Simulation.To("100000")})"))
                    .Whole(2, SimulationPlan.MostRuns),
                section["seed"].IfGiven?.Whole(-(1L << 53), 1L << 53) ?? 1)
            : null;
    }
}
