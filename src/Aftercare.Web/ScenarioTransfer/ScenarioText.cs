using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Aftercare.Web.ScenarioTransfer;

/// <summary>Writes a scenario out, so that reading it back gives every key and every value as it was.</summary>
internal static class ScenarioText
{
    private const int LongestLine = 100;

    public static string ToYaml(ScenarioValue scenario)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, new EmitterSettings().WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(scenario, emitter, inBrackets: false);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static bool FitsOnALine(ScenarioValue value) =>
        value.Fingerprint() is { Length: < LongestLine } brief && !brief.Contains('\n', StringComparison.Ordinal);

    private static void Emit(ScenarioValue value, Emitter emitter, bool inBrackets)
    {
        switch (value)
        {
            case MapValue map:
                emitter.Emit(new MappingStart(default, default, isImplicit: true, inBrackets ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var (key, member) in map.Entries)
                {
                    emitter.Emit(Scalar(key));
                    Emit(member, emitter, member is ListValue { Items: var items } && items.All(item => item is TextValue));
                }

                emitter.Emit(new MappingEnd());
                break;
            case ListValue list:
                emitter.Emit(new SequenceStart(default, default, isImplicit: true, inBrackets ? SequenceStyle.Flow : SequenceStyle.Block));
                foreach (var item in list.Items)
                {
                    Emit(item, emitter, item is ListValue || FitsOnALine(item));
                }

                emitter.Emit(new SequenceEnd());
                break;
            case TextValue scalar:
                emitter.Emit(scalar.Text is null ? new Scalar("null") : Scalar(scalar.Text));
                break;
        }
    }

    private static Scalar Scalar(string text) => new(default, default, text, StyleOf(text), isPlainImplicit: true, isQuotedImplicit: true);

    // Only double quotation marks keep every character, so anything but plain words and plain lines gets them.
    private static ScalarStyle StyleOf(string text) =>
        text is not ("" or "null") && text.All(IsPlainInWords) ? ScalarStyle.Any
        : text.Contains('\n', StringComparison.Ordinal) && !char.IsWhiteSpace(text[0]) && text.All(IsPlainInLines) ? ScalarStyle.Literal
        : ScalarStyle.DoubleQuoted;

    private static bool IsPlainInWords(char letter) => char.IsLetterOrDigit(letter) || letter is ' ' or '.' or '-' or '_';

    private static bool IsPlainInLines(char letter) =>
        letter is '\n' || !(char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFEFF');
}
