namespace Aftercare.Commands.Sections;

/// <summary>The scenario's imperfect_repair section.</summary>
internal static class RepairSection
{
    private const string Key = "imperfect_repair";

    private static readonly string[] Memories = ["last", "all"];

    public static Field Field => new(Key, Shape.Section(
        new("restores", Shape.Either(Shape.Number, Shape.Choice("fit")),
            "The share of the wear that a repair undoes, from 0 to 1; \"fit\" estimates it from repair histories."),
        new("memory", Shape.Choice(Memories), "Whether that is the wear since the last repair (Kijima I) or all wear (Kijima II).")),
        "What a repair does. Left out, it leaves the item as old as it was.");

    public static CommandOption[] Options =>
    [
        CommandOption.Setting(
            Settings.Restores.Key, "--restores", "SHARE|fit", "The share of the wear that a repair undoes, from 0 to 1, or fit."),
        CommandOption.Setting(
            Settings.Memory.Key, "--memory", "last|all", "Whether a repair undoes the wear since the last one, or all wear."),
    ];

    public static string NameOf(RepairMemory memory) => Memories[(int)memory];

    /// <summary>What to fit to repair histories. For other data, the section is left to the commands that repair.</summary>
    public static RepairModel? ModelOf(ScenarioNode root, bool hasHistories) => hasHistories && root[Key].Exists ? Read(root[Key]) : null;

    extension(Scenario scenario)
    {
        /// <summary>The effect of a repair; null where it is not given, or is fitted.</summary>
        public RepairEffect? Repairs
        {
            get
            {
                var section = scenario[Key];
                bool isFitted = scenario.Data?.RepairHistories.Count > 0 && !LifetimeReader.IsComplete(scenario["lifetime"]);
                return !section.Exists || isFitted ? null : Read(section) switch
                {
                    ({ } restores, var memory) => new RepairEffect(restores, memory ?? RepairMemory.Last),
                    _ => throw section["restores"].Expected("a number from 0 to 1: a fit needs repair histories, and a lifetime left open"),
                };
            }
        }
    }

    private static RepairModel Read(ScenarioNode section) => new(
        "fit".Equals(section["restores"].AsText, StringComparison.OrdinalIgnoreCase) ? null
            : section["restores"].AsNumber is >= 0 and <= 1 and var share ? share
            : throw section["restores"].Expected("a number from 0 to 1, or fit"),
        section["memory"].IfGiven is { } memory ? (RepairMemory)Array.IndexOf(Memories, memory.Choice(Memories)) : null);
}
