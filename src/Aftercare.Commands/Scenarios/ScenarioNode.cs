namespace Aftercare.Commands.Scenarios;

/// <summary>A position in a scenario, whether or not anything is written there. Each refusal from it names the line and the key.</summary>
/// <param name="Value">What is written there; null when nothing is.</param>
/// <param name="Path">The dotted key; empty for the root.</param>
/// <param name="Place">The line of the value, or of the nearest section around it.</param>
public sealed record ScenarioNode(ScenarioValue? Value, string Path, string? Place)
{
    public bool Exists => Value is not (null or TextValue { Text: null });

    public bool IsMap => Value is MapValue;

    public bool IsNone => "none".Equals(AsText, StringComparison.OrdinalIgnoreCase);

    public bool IsList => Value is ListValue;

    /// <summary>The text, if this is a single value.</summary>
    public string? AsText
    {
        get
        {
            ReadPaths?.Add(Path);
            return (Value as TextValue)?.Text;
        }
    }

    /// <summary>Whether a parser has asked for this value.</summary>
    public bool WasRead => ReadPaths?.Contains(Path) ?? false;

    public bool IsFromOption => Place is ['-', '-', ..];

    /// <summary>The number, if this is one.</summary>
    public double? AsNumber =>
        double.TryParse(AsText, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>This node, or null when nothing is written: <c>node["seed"].IfGiven?.Integer() ?? 1</c>.</summary>
    public ScenarioNode? IfGiven => Exists ? this : null;

    public ScenarioNode this[string key] => Child(key, Value switch
    {
        MapValue map => map[key],
        ListValue list when int.TryParse(key, CultureInfo.InvariantCulture, out int index) => list.Items.ElementAtOrDefault(index),
        _ => null,
    });

    /// <summary>Shared by all the nodes under one root.</summary>
    private HashSet<string>? ReadPaths { get; init; }

    public static ScenarioNode Root(ScenarioValue scenario) => new(scenario, "", null) { ReadPaths = [] };

    /// <summary>A value that stands in no scenario, such as that of an option, under the name to refuse it by.</summary>
    public static ScenarioNode Loose(string name, string? text) => new(new TextValue(text, null), name, null);

    /// <summary>The node at a dotted key below this one.</summary>
    public ScenarioNode At(string path) => path.Split('.').Aggregate(this, (parent, key) => parent[key]);

    public string Text() => AsText ?? throw Expected("text");

    public double Number() => AsNumber ?? throw Expected("a number, written like 1200.5");

    public long Whole(long least, long most) =>
        AsNumber is { } number && double.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw Expected($"a whole number from {least:N0} to {most:N0}");

    public int Integer(int least = 0, int most = int.MaxValue) => (int)Whole(least, most);

    public bool Flag() => AsText?.ToLowerInvariant() switch
    {
        "true" or "yes" => true,
        "false" or "no" => false,
        _ => throw Expected("true or false"),
    };

    /// <summary>One of the given words, in any case.</summary>
    public string Choice(params IReadOnlyList<string> words) =>
        words.FirstOrDefault(word => word.Equals(AsText?.Trim().Replace('_', '-'), StringComparison.OrdinalIgnoreCase) || word == AsText)
        ?? throw Expected(
            $"one of {string.Join(", ", words)}" + (AsText is null ? "" : $" (the nearest is {Spelling.Nearest(AsText, words)})"));

    /// <summary>A number in the scenario's time unit, or text such as "3 years" converted to it.</summary>
    public double Duration(TimeUnit? unit)
    {
        var (amount, written) = Duration();
        if (written is null)
        {
            return amount;
        }

        return new Duration(amount, written).In(unit) ?? throw Refuse($"found {Spelling.Quote(Text())}, but " + (unit is null
            ? $"nothing says what unit the other times are in; give {Settings.TimeUnit}, or a plain number."
            : $"times are in {unit.Plural}, which {written.Plural} do not convert to; give it in {unit.Plural}."));
    }

    /// <summary>A plain number, or an amount with its unit: "3 years", "18mo".</summary>
    public Duration Duration()
    {
        if (AsNumber is { } number)
        {
            return new(number);
        }

        string text = AsText?.Trim() ?? "";
        string label = string.Concat(text.Reverse().TakeWhile(char.IsLetter).Reverse());
        return label.Length > 0 && Loose("", text[..^label.Length]).AsNumber is { } amount
            ? new(amount, TimeUnit.Parse(label))
            : throw Expected("a number, or a duration such as \"3 years\"");
    }

    public IReadOnlyList<ScenarioNode> Items() =>
        Value is ListValue list
            ? [.. list.Items.Select((item, index) => Child($"{index}", item))]
            : throw Expected("a list in brackets, such as [1, 2]");

    public double[] Numbers() => [.. Items().Select(item => item.Number())];

    /// <summary>The keys and values of a section; none when it is left out.</summary>
    public IReadOnlyList<NodeEntry> Entries() =>
        Value is MapValue map ? [.. map.Entries.Select(entry => new NodeEntry(entry.Key, Child(entry.Key, entry.Value)))]
        : Exists ? throw Expected("keys with values, such as {key: value}")
        : [];

    public InvalidInputException Refuse(string reason) => new(Path.Length == 0 ? null : Path, reason, Place);

    /// <summary>A refusal that says what is written here, and what to give instead.</summary>
    public InvalidInputException Expected(string what) => Refuse(Value switch
    {
        TextValue { Text: { } text } => $"found {Spelling.Quote(text)}; give {what}.",
        ListValue => $"found a list; give {what}.",
        MapValue => $"found a section; give {what}.",
        _ => $"this is missing; give {what}.",
    });

    /// <summary>Builds something from this section. A refusal by the library, which knows keys but not lines, is placed under it.</summary>
    public T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InvalidInputException refusal)
            when (refusal.Place is null && !(refusal.Key ?? "").StartsWith(Path + ".", StringComparison.Ordinal))
        {
            var node = AsText is not null || refusal.Key is null ? this : At(refusal.Key);
            throw refusal.At(node.Path.Length == 0 ? null : node.Path, node.Place);
        }
    }

    private ScenarioNode Child(string key, ScenarioValue? value) =>
        new(value, Path.Length == 0 ? key : $"{Path}.{key}", value?.Place ?? Place) { ReadPaths = ReadPaths };
}

/// <summary>A key of a section, and the position of its value.</summary>
public sealed record NodeEntry(string Key, ScenarioNode Node);
