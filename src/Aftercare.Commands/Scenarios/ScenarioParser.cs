using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Aftercare.Commands.Scenarios;

/// <summary>Reads YAML, and therefore JSON, keeping each value's line and refusing repeated keys.</summary>
public sealed class ScenarioParser
{
    public const int DeepestNesting = 32;
    public const int LargestFile = 64 << 20;

    /// <summary>Counted with aliases expanded, so that a few lines cannot stand for billions of values.</summary>
    public const int MostValues = 500_000;

    private readonly Parser parser;
    private readonly Func<long, string> place;
    private readonly Dictionary<string, (ScenarioValue Value, int Size)> anchors = [];
    private int values;

    private ScenarioParser(string text, Func<long, string> place)
    {
        parser = new Parser(new StringReader(text));
        this.place = place;
    }

    public static ScenarioValue Read(DataFile file) => Parse(file.ReadAllText(LargestFile), file.Name);

    public static ScenarioValue Parse(string text, string name) =>
        new ScenarioParser(text, line => $"{name}, line {line}").Whole() as MapValue
        ?? throw new InvalidInputException(
            null, "this is not a scenario; give sections such as \"lifetime:\" and \"warranty:\" (see: aftercare example).", name);

    /// <summary>A value typed after an option: a number, text, or a list or map in brackets.</summary>
    public static ScenarioValue ParseOption(string text, string option) =>
        text.TrimStart() is ['[' or '{' or '"' or '\'', ..] or "null"
            ? new ScenarioParser(text, _ => option).Whole()
            : new TextValue(text.Trim(), option);

    private ScenarioValue Whole()
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                return new TextValue(null, place(1));
            }

            var value = Value(0);
            parser.Consume<DocumentEnd>();
            return parser.TryConsume<DocumentStart>(out var second) && Value(0) is not TextValue { Text: null }
                ? throw new InvalidInputException(
                    null, "a second document starts here; keep one scenario per file.", place(second.Start.Line))
                : value;
        }
        catch (Exception error)
            when (error is YamlException or InvalidOperationException or (ArgumentException and not InvalidInputException))
        {
            long line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            string cause = error is YamlException ? error.Message : "The text cannot be followed from here.";
            throw new InvalidInputException(
                null,
                $"this is not valid YAML or JSON. {cause} Check the indentation (spaces, not tabs), brackets and quotation marks.",
                place(line));
        }
    }

    private ScenarioValue Value(int depth)
    {
        var first = parser.Consume<ParsingEvent>();
        string here = place(first.Start.Line);
        int before = values++;
        if (depth > DeepestNesting || values > MostValues)
        {
            throw new InvalidInputException(
                null, $"the scenario is too large; the limits are {DeepestNesting} levels and {MostValues:N0} values.", here);
        }

        var value = first switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new TextValue(null, here),
            Scalar scalar => new TextValue(scalar.Value, here),
            SequenceStart => List(depth, here),
            MappingStart => Map(depth, here),
            AnchorAlias alias => Expand(alias.Value.Value, here),
            _ => throw new InvalidInputException(null, "a value is missing here.", here),
        };
        if (first is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor.Value] = (value, values - before);
        }

        return value;
    }

    private ScenarioValue Expand(string anchor, string here)
    {
        if (!anchors.TryGetValue(anchor, out var known))
        {
            throw new InvalidInputException(
                null, $"*{anchor} refers to nothing; mark an earlier value with &{anchor}, or put the text in quotation marks.", here);
        }

        values += known.Size;
        return known.Value;
    }

    private ListValue List(int depth, string here)
    {
        List<ScenarioValue> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Value(depth + 1));
        }

        return new ListValue(items, here);
    }

    private MapValue Map(int depth, string here)
    {
        List<MapEntry> entries = [];
        Dictionary<string, string?> seen = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var name = Value(depth + 1);
            string key = (name as TextValue)?.Text
                ?? throw new InvalidInputException(null, "a key is missing, or is not a plain word.", name.Place);
            if (!seen.TryAdd(key, name.Place))
            {
                throw new InvalidInputException(
                    null, $"the key {Spelling.Quote(key)} is repeated (it is also at {seen[key]}); keep one.", name.Place);
            }

            var value = Value(depth + 1);
            entries.Add(new(key, value is TextValue ? value : value with { Place = name.Place }));
        }

        return new MapValue(entries, here);
    }
}
