namespace Aftercare.Commands.Sections;

/// <summary>Settings that bear on how any command runs.</summary>
internal static class RunSections
{
    public static Field TimeUnitField =>
        new("time_unit", Shape.Text, "hour, day, week, month, quarter, year, or any label such as km. By default, the data's.");

    public static Field[] Fields =>
    [
        new("hours_per_day", Shape.Number, "The hours of use in a day. Times are then hours of use, and calendar times convert to them."),
        new("confidence", Shape.Number, "The coverage of intervals; 0.95 by default."),
        new("formula", Shape.Choice("exact", "published"), "published selects the literature's formulas as printed, with a warning."),
        new("simulation", Shape.Section(
            new("runs", Shape.Integer, "How many runs."),
            new("seed", Shape.Integer, "The seed; 1 by default.")),
            "Adds an independent Monte Carlo estimate beside the answer."),
        new("strict", Shape.Flag, "Whether a doubt ends the run with no answer."),
    ];

    public static CommandOption[] Options =>
    [
        CommandOption.Setting(
            "time_unit", "--time-unit", "UNIT", "The unit of all times: hour, day, week, month, year, or a label such as km."),
        CommandOption.Setting(
            "hours_per_day", "--hours-per-day", "HOURS", "The hours of use in a day, by which \"2 years\" becomes hours."),
        new("--confidence", "LEVEL", "The coverage of intervals (default 0.95).", SetConfidence) { Key = "confidence" },
        CommandOption.Setting("simulation.runs", "--simulate", "N", "Adds an independent Monte Carlo estimate from N runs."),
        CommandOption.Setting("simulation.seed", "--seed", "S", "The simulation's seed (default 1)."),
        CommandOption.Setting("strict", "--strict", null, "Ends with exit 3, and no answer, if there is a doubt."),
    ];

    public static TimeUnit? StatedTimeUnit(ScenarioNode root) => (LifetimeReader.OwnUnit(root), root["hours_per_day"].IfGiven) switch
    {
        (var unit, null) => unit,
        (null or { Name: "hour" }, { } hours) => root.Build(() => TimeUnit.HourOfUse(hours.Number())),
        _ => throw root["time_unit"].Expected("hour, or leave it out: with hours per day, all times are hours of use"),
    };

    public static double Confidence(ScenarioNode root) => root["confidence"].IfGiven?.Number() ?? 0.95;

    public static bool IsStrict(ScenarioNode root) => root["strict"].IfGiven?.Flag() ?? false;

    extension(Scenario scenario)
    {
        public bool UsesPublishedFormulas => scenario["formula"].IfGiven?.Choice("exact", "published") == "published";

        /// <summary>The simulation that was asked for, if any.</summary>
        public SimulationPlan? Simulation => scenario["simulation"] is { Exists: true } section
            ? new SimulationPlan(
                (section["runs"].IfGiven ?? throw section["runs"].Expected($"the number of runs ({Settings.Simulation.To("100000")})"))
                    .Whole(2, SimulationPlan.MostRuns),
                section["seed"].IfGiven?.Whole(-(1L << 53), 1L << 53) ?? 1)
            : null;
    }

    /// <summary>The option also overrides the forecast's own confidence, which would otherwise leave it with no effect.</summary>
    private static ScenarioValue SetConfidence(ScenarioValue scenario, string level)
    {
        bool hasOwn = ScenarioNode.Root(scenario)["forecast"]["confidence"].Exists;
        var cleared = hasOwn ? scenario.With("forecast.confidence", new TextValue(null, null)) : scenario;
        return cleared.With("confidence", level, "--confidence");
    }
}
