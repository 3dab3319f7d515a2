using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Aftercare.ToolTests.Releases;

/// <summary>Finds where a result would break a program that was written against the recorded one. New keys break nothing.</summary>
internal sealed class ResultComparison
{
    private const double Tolerance = 1e-7;
    private const int LongestShown = 100;

    private static readonly string[] Prose = ["warnings", "notes", "reason", "no_answer"];

    // These may be rounding noise. A standard_error is statistical, and is compared like any other number.
    private static readonly string[] NumericalErrors = ["error", "errors", "error_bound", "downtime_error", "quantile_errors"];

    private readonly List<string> differences = [];
    private readonly Correction[] corrections;

    private ResultComparison(Correction[] corrections) => this.corrections = corrections;

    /// <summary>A line for each path that differs, with both values.</summary>
    public static IReadOnlyList<string> Differences(JsonNode recorded, JsonNode current, params Correction[] corrections)
    {
        var comparison = new ResultComparison(corrections);
        comparison.Compare(recorded, current, "");
        return comparison.differences;
    }

    private static string Below(string path, string step) => path.Length == 0 ? step : $"{path}.{step}";

    private static bool IsWithin(string path, string[] keys) => path.Split('.').Any(keys.Contains);

    private static JsonValueKind Kind(JsonNode? node) => node?.GetValueKind() switch
    {
        null => JsonValueKind.Null,
        JsonValueKind.False => JsonValueKind.True,
        { } kind => kind,
    };

    private bool Agree(JsonNode recorded, JsonNode current, string path)
    {
        if (Kind(recorded) != JsonValueKind.Number)
        {
            return JsonNode.DeepEquals(recorded, current);
        }

        double tolerance = corrections.Where(each => each.Covers(path)).Select(each => each.AtMost).Append(Tolerance).Max();
        double expected = recorded.GetValue<double>();
        return Math.Abs(current.GetValue<double>() - expected) <= tolerance * Math.Abs(expected);
    }

    private static string Show(JsonNode? node)
    {
        string text = node?.ToJsonString() ?? "null";
        return text.Length <= LongestShown ? text : text[..LongestShown] + "…";
    }

    private bool IsCorrected(string path) => corrections.Any(correction => correction.Covers(path) && double.IsInfinity(correction.AtMost));

    private void Note(string path, string recorded, string current) => differences.Add($"{path}: recorded {recorded}, now {current}");

    private void Compare(JsonNode? recorded, JsonNode? current, string path)
    {
        switch (recorded, current)
        {
            case (null, _) when current is null || IsCorrected(path):
                break;
            case (JsonArray, JsonArray sentences) when IsWithin(path, Prose):
                CheckSentences(sentences, path);
                break;
            case (JsonArray items, JsonArray now):
                CompareItems(items.Count, items.Index(), now, path);
                break;
            case (JsonObject abridged, JsonArray now) when abridged.ContainsKey("$length"):
                var kept = abridged["$items"]!.AsObject().Select(item => (int.Parse(item.Key, CultureInfo.InvariantCulture), item.Value));
                CompareItems(abridged["$length"]!.GetValue<int>(), kept, now, path);
                break;
            case (JsonObject members, JsonObject now):
                CompareMembers(members, now, path);
                break;
            case (JsonValue value, JsonValue now) when Kind(value) == Kind(now) && (Agree(value, now, path) || MayDiffer(path)):
                break;
            default:
                Note(path, Show(recorded), Show(current));
                break;
        }
    }

    private bool MayDiffer(string path) => IsWithin(path, Prose) || IsWithin(path, NumericalErrors) || IsCorrected(path);

    private void CheckSentences(JsonArray sentences, string path)
    {
        if (sentences.Any(sentence => Kind(sentence) != JsonValueKind.String))
        {
            Note(path, "a list of strings", Show(sentences));
        }
    }

    private void CompareItems(int length, IEnumerable<(int Index, JsonNode? Item)> recorded, JsonArray current, string path)
    {
        if (length != current.Count && !IsCorrected(path))
        {
            Note(path, $"{length} items", $"{current.Count} items");
        }

        foreach (var (index, item) in recorded.Where(entry => entry.Index < current.Count))
        {
            Compare(item, current[index], Below(path, $"{index}"));
        }
    }

    private void CompareMembers(JsonObject recorded, JsonObject current, string path)
    {
        foreach (var (key, member) in recorded)
        {
            if (current.TryGetPropertyValue(key, out var now))
            {
                Compare(member, now, Below(path, key));
            }
            else
            {
                Note(Below(path, key), Show(member), "missing");
            }
        }
    }
}
