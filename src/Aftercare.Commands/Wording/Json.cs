using System.Text.Encodings.Web;
using System.Text.Json;

namespace Aftercare.Commands.Wording;

/// <summary>The shapes that all JSON results share.</summary>
public static class Json
{
    public static JsonObject? Of(Interval? interval) =>
        interval is { } known ? new() { ["lower"] = known.Lower, ["upper"] = known.Upper, ["confidence"] = known.Confidence } : null;

    public static JsonObject Of(SimulatedMean simulated) =>
        new() { ["mean"] = simulated.Mean, ["standard_error"] = simulated.StandardError };

    public static JsonObject Of(Diagnostic diagnostic) => new()
    {
        ["code"] = diagnostic.Code,
        ["severity"] = diagnostic.Severity.ToString().ToLowerInvariant(),
        ["message"] = Unworded.Of(diagnostic),
        ["values"] = Named(diagnostic.Values, value => value.Key, value => OfValue(value.Value)),
    };

    public static JsonObject Named<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> convert) =>
        new(items.Select(item => KeyValuePair.Create(name(item), convert(item))));

    public static JsonArray List(IEnumerable<double> numbers) => List(numbers, number => number);

    public static JsonArray List(IEnumerable<string> texts) => List(texts, text => text);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    /// <summary>At full precision, with null for any number that is not finite.</summary>
    public static string Write(JsonNode node)
    {
        using var buffer = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(buffer, options))
        {
            Write(node, writer);
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    private static JsonNode? OfValue(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        double or int or long => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        Duration duration => new JsonObject { ["value"] = duration.Value, ["unit"] = duration.Unit?.Name },
        DateOnly day => day.ToString("O"),
        Setting setting => setting.Key,
        Enum choice => choice.ToString().ToLowerInvariant(),
        Array items => List(items.Cast<object>(), OfValue),
        _ => value.ToString(),
    };

    private static void Write(JsonNode? node, Utf8JsonWriter writer)
    {
        switch (node)
        {
            case JsonObject members:
                writer.WriteStartObject();
                foreach (var (name, member) in members)
                {
                    writer.WritePropertyName(name);
                    Write(member, writer);
                }

                writer.WriteEndObject();
                break;
            case JsonArray items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    Write(item, writer);
                }

                writer.WriteEndArray();
                break;
            case JsonValue value when !value.TryGetValue(out double number) || double.IsFinite(number):
                value.WriteTo(writer);
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
