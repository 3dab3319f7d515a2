namespace Aftercare.Commands.Running;

/// <summary>A finished run.</summary>
/// <param name="Answer">The answer, with its warnings, assumptions and time unit in place.</param>
/// <param name="Tables">Tables for the options that write one to a file, by option.</param>
internal sealed record Outcome(Answer Answer, IReadOnlyDictionary<string, Func<Table>> Tables)
{
    /// <summary>The sentence that must come before the answer, if the data is in doubt.</summary>
    public IReadOnlyList<string> Doubt { get; init; } = [];
}

/// <summary>The one way from a scenario to an answer.</summary>
internal static class Runner
{
    public static Outcome Run(Command command, ScenarioValue scenario, Host host)
    {
        var study = Open(scenario, host);
        if (!command.Simulates && study.Simulation is not null)
        {
            study.Warn($"{command.Name} has nothing to simulate, so the simulation was not run.");
        }

        var answer = command.Run(study);
        answer.Json["time_unit"] = study.TimeUnit?.Name;
        answer.Json["warnings"] = Json.List(study.Warnings);
        string[] doubt = study.Doubts is [var first, ..] ? [$"Do not rely on these figures before checking the data. {first}"] : [];
        var document = answer.Document with
        {
            Lead = [.. doubt, .. answer.Document.Lead],
            Reading = study.Reading,
            Assumptions = study.Assumptions,
            Warnings = study.Warnings,
        };
        return new Outcome(answer with { Document = document }, study.Tables) { Doubt = doubt };
    }

    /// <summary>Checks the scenario's version and keys.</summary>
    public static Study Open(ScenarioValue scenario, Host host)
    {
        var study = new Study(scenario, host);
        if (study["version"].IfGiven?.Integer(least: 1) > Catalog.ScenarioVersion)
        {
            throw study["version"].Refuse(
                $"found {study["version"].Text()}, but this release reads version {Catalog.ScenarioVersion}; update Aftercare.");
        }

        Catalog.ScenarioShape.CheckKeys(study.Root);
        return study;
    }
}
