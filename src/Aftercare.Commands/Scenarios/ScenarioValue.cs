using System.Collections.Immutable;

namespace Aftercare.Commands.Scenarios;

/// <summary>An immutable piece of a scenario.</summary>
/// <param name="Place">Where it was written: a file and line, or the option that set it.</param>
public abstract record ScenarioValue(string? Place)
{
    public static ScenarioValue Empty { get; } = new MapValue([], null);

    /// <summary>A copy with the value at a dotted path replaced. Missing maps are made on the way; list items count from 0.</summary>
    public ScenarioValue With(string path, ScenarioValue value)
    {
        string[] keys = path.Split('.');
        return keys.Length <= ScenarioParser.DeepestNesting && !keys.Contains("")
            ? Replace(this, keys, 0, value)
            : throw new InvalidInputException(
                null, $"found the key {Spelling.Quote(path)}; give keys joined by single dots, such as costs.replace.", value.Place);
    }

    /// <summary>The same for a piece of text, taken as it is.</summary>
    public ScenarioValue With(string path, string text, string? place) => With(path, new TextValue(text, place));

    /// <summary>The content without its places: equal for equal values.</summary>
    public string Fingerprint() => Append(new StringBuilder(), this).ToString();

    private static StringBuilder Append(StringBuilder text, ScenarioValue value) => value switch
    {
        MapValue map => map.Entries.Aggregate(text.Append('{'), (soFar, entry) =>
            Append(soFar.Append(entry.Key.Length).Append(':').Append(entry.Key), entry.Value)).Append('}'),
        ListValue list => list.Items.Aggregate(text.Append('['), Append).Append(']'),
        TextValue scalar => text.Append('"').Append(scalar.Text?.Length).Append(':').Append(scalar.Text),
        _ => text,
    };

    private static ScenarioValue Replace(ScenarioValue? current, string[] keys, int depth, ScenarioValue value)
    {
        if (depth == keys.Length)
        {
            return value;
        }

        string key = keys[depth], parent = string.Join('.', keys[..depth]);
        bool isIndex = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
        if (current is null or TextValue { Text: null })
        {
            current = isIndex ? new ListValue([], value.Place) : new MapValue([], value.Place);
        }

        switch (current)
        {
            case MapValue map:
                int at = map.Entries.TakeWhile(entry => entry.Key != key).Count();
                var entry = new MapEntry(key, Replace(map[key], keys, depth + 1, value));
                return map with { Entries = [.. map.Entries.Take(at), entry, .. map.Entries.Skip(at + 1)] };
            case ListValue list when isIndex && index <= list.Items.Count:
                var item = Replace(list.Items.ElementAtOrDefault(index), keys, depth + 1, value);
                return list with { Items = [.. list.Items.Take(index), item, .. list.Items.Skip(index + 1)] };
            case ListValue list:
                throw new InvalidInputException(
                    parent, $"found the item {Spelling.Quote(key)}; the list has {list.Items.Count}, counted from 0.", value.Place);
            default:
                throw new InvalidInputException(
                    parent, $"this is a single value, with no {Spelling.Quote(key)} inside; set {parent} itself.", value.Place);
        }
    }
}

/// <summary>A number, word or other text, as written; null for YAML's null.</summary>
public sealed record TextValue(string? Text, string? Place) : ScenarioValue(Place);

public sealed record ListValue(IReadOnlyList<ScenarioValue> Items, string? Place) : ScenarioValue(Place);

public sealed record MapEntry(string Key, ScenarioValue Value);

public sealed record MapValue(IReadOnlyList<MapEntry> Entries, string? Place) : ScenarioValue(Place)
{
    public ScenarioValue? this[string key] => Entries.FirstOrDefault(entry => entry.Key == key)?.Value;
}
