using System.Text.Json.Nodes;
using Aftercare.Data.Scenarios;
using Aftercare.Reports;

namespace Aftercare.Commands;

/// <summary>One question that a scenario can answer. The command line and the workbench both run it through <see cref="Runner"/>.</summary>
internal abstract class Command
{
    public abstract string Name { get; }

    /// <summary>The user's question, as help shows it.</summary>
    public abstract string Question { get; }

    /// <summary>Command lines for help to show.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Options beyond those that every command has.</summary>
    public virtual IReadOnlyList<CommandOption> Options => [];

    /// <summary>Top-level scenario keys that this command brings.</summary>
    public virtual IReadOnlyList<Field> Sections => [];

    /// <summary>Whether <c>--simulate</c> has something to confirm here. Where it has not, the option is refused.</summary>
    public virtual bool Simulates => true;

    /// <summary>Whether the input has what this command needs, so that <c>analyze</c> includes it.</summary>
    public abstract bool AppliesTo(Study study);

    public abstract Answer Run(Study study);
}

/// <summary>A command's result, for programs and for people. The runner adds the warnings, assumptions and time unit.</summary>
internal sealed record Answer(JsonObject Json, Document Document)
{
    /// <summary>The figures that stand for this answer in a sweep's table. The first is the one charted.</summary>
    public IReadOnlyList<(Column Column, Cell Value)> Summary { get; init; } = [];
}

/// <summary>A command-line option. Each is only a short way to edit the scenario, so a saved scenario can say all that options can.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="ValueName">What help calls its value; null for a switch, whose value is "true".</param>
/// <param name="Description">For help.</param>
/// <param name="Apply">Edits the scenario, once for each time the option is given.</param>
internal sealed record CommandOption(string Name, string? ValueName, string Description, Func<ScenarioValue, string, ScenarioValue> Apply)
{
    public bool Repeats { get; init; }

    /// <summary>Its value is a file, to which goes the table that the run offers under this option's name (<see cref="Study.Offer"/>).</summary>
    public bool WritesTable { get; init; }

    /// <summary>An option that sets one key.</summary>
    public static CommandOption Setting(string key, string name, string? valueName, string description) =>
        new(name, valueName, description, (scenario, value) => ScenarioEdits.Set(scenario, key, new TextValue(value, name)));

    /// <summary>The two sides of NAME=VALUE.</summary>
    public static (string Name, string Value) Split(string pair, string option, string example) =>
        pair.Split('=', 2) is [var name, var value] && name.Trim().Length > 0
            ? (name.Trim(), value)
            : throw new InvalidInputException(null, $"found {Data.Spelling.Quote(pair)}; give a name, = and a value, such as {example}.", option);
}
