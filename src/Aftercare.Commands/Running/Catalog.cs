using System.Text.Json.Nodes;
using Aftercare.Data.Scenarios;

namespace Aftercare.Commands;

/// <summary>Every command, option and scenario key.</summary>
internal static class Catalog
{
    /// <summary>The scenario format that this release reads.</summary>
    public const int ScenarioVersion = 1;

    private static readonly string[] Order = ["analyze", "fit", "price", "design", "service", "maintain", "forecast"];

    public static IReadOnlyList<Command> Commands { get; } =
    [
        .. typeof(Command).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract)
            .Select(type => (Command)Activator.CreateInstance(type)!).OrderBy(command => Array.IndexOf(Order, command.Name)),
    ];

    /// <summary>The options of every command, in the order in which they are applied.</summary>
    public static IReadOnlyList<CommandOption> CommonOptions { get; } =
        [.. TimeSection.Options, .. DataSection.Options, .. FitSection.Options, .. RunSections.Options];

    public static Shape ScenarioShape { get; } = Shape.Section(
    [
        new("$schema", Shape.Text, "Where an editor finds this schema."),
        new("version", Shape.Integer, $"The scenario format: {ScenarioVersion}."),
        .. TimeSection.Fields, .. DataSection.Fields, .. LifetimeSection.Fields, .. WarrantySection.Fields, .. CostsSection.Fields,
        .. Commands.SelectMany(command => command.Sections), .. RunSections.Fields,
    ]);

    public static JsonObject ScenarioSchema()
    {
        var definitions = new JsonObject();
        var schema = ScenarioShape.Schema(definitions);
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "Aftercare scenario");
        schema["$defs"] = definitions;
        return schema;
    }
}
