using Aftercare.Data.Scenarios;

namespace Aftercare.Commands;

/// <summary>Changes to a scenario by key.</summary>
internal static class ScenarioEdits
{
    /// <summary>Sets a value. "data" may be written as just its files; setting a key inside it first spells that out as {files: ...}.</summary>
    public static ScenarioValue Set(ScenarioValue scenario, string key, ScenarioValue value)
    {
        if (key.Split('.') is ["data", [var first, ..], ..] && !char.IsAsciiDigit(first) && ScenarioNode.Root(scenario)["data"] is { Exists: true, Value: { } data } node
            && (!node.IsMap || node["text"].Exists || node["base64"].Exists))
        {
            scenario = scenario.With("data", new MapValue([new("files", node.IsList ? data : new ListValue([data], data.Place))], data.Place));
        }

        return scenario.With(key, value);
    }
}
