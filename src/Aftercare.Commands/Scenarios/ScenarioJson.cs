namespace Aftercare.Commands.Scenarios;

/// <summary>Writes a scenario as JSON, so that reading it back gives every key and every value as it was.</summary>
public static class ScenarioJson
{
    /// <summary>A value becomes a number only where that spells it the same: a column headed 007 stays text.</summary>
    public static JsonNode? Of(ScenarioValue? value) => value switch
    {
        MapValue map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, Of(entry.Value)))),
        ListValue list => new JsonArray([.. list.Items.Select(Of)]),
        TextValue { Text: "true" or "false" } flag => flag.Text == "true",
        TextValue { Text: { } text } => ScenarioNode.Root(value).AsNumber is { } number && Spells(text, number) ? number : text,
        _ => null,
    };

    private static bool Spells(string text, double number) =>
        text != "-0" && text == number.ToString("0.######", CultureInfo.InvariantCulture);
}
