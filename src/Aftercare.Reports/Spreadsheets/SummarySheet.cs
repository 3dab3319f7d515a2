using System.Text.RegularExpressions;
using Aftercare.Phrasing;

namespace Aftercare.Reports.Spreadsheets;

/// <summary>A workbook's first sheet: the answer in words, the key figures, and all that qualifies them.</summary>
internal static partial class SummarySheet
{
    private const int ProseWidth = 110;
    private static readonly CellStyle Strong = new(CellFont.Bold, "left");

    public static Sheet Of(string name, Document document, IEnumerable<string> notes)
    {
        string[] rounding = document.KeyFigures.Count > 0 ? ["The figures on this sheet are rounded; the tables keep every digit."] : [];
        return new(name, [42, 22, 50],
        [
            [new(document.Title, new CellStyle(CellFont.Title))],
            [new(document.Subtitle)],
            .. Prose(document.Lead),
            [],
            .. document.KeyFigures.Select(Row),
            .. Listed("Warnings", document.Warnings),
            .. Listed("How the data was read", document.Reading),
            .. Listed("Assumptions", document.Assumptions),
            .. Listed("Notes", [.. rounding, .. notes]),
        ]);
    }

    /// <summary>A figure that is a number goes in as one, for formulas to use, and its unit joins the label.</summary>
    private static SheetCell[] Row(KeyFigure figure)
    {
        if (WrittenNumber().Match(figure.Value) is not { Success: true, Groups: var parts })
        {
            return [new(figure.Label), new(figure.Value, Strong), new(figure.Note)];
        }

        string percent = parts["percent"].Value, exponent = percent == "" ? parts["exponent"].Value : "e-2";
        double number = double.Parse(parts["digits"].Value + exponent, CultureInfo.InvariantCulture);
        string? format = parts["exponent"].Success ? null : CellStyle.Decimals(parts["fraction"].Length) + percent;
        string label = parts["unit"].Success ? $"{figure.Label} ({parts["unit"].Value})" : figure.Label;
        return [new(label), new(number, Strong with { NumberFormat = format }), new(figure.Note)];
    }

    private static IEnumerable<SheetCell[]> Listed(string heading, IReadOnlyList<string> sentences) =>
        sentences.Count == 0 ? [] : [[], [new(heading, Strong)], .. Prose(sentences)];

    // Lines that spill over their empty neighbours look the same in every spreadsheet program; merged, wrapped cells do not.
    private static IEnumerable<SheetCell[]> Prose(IReadOnlyList<string> sentences) =>
        sentences.SelectMany(sentence => PlainText.Wrap(sentence, ProseWidth)).Select(line => (SheetCell[])[new(line)]);

    /// <summary>Only what <see cref="Numbers"/> writes, with any unit, so that a name such as 007 or 2024 stays text.</summary>
    [GeneratedRegex("""
        ^(?<digits> -? (0 | [1-9][0-9]{0,2} (,[0-9]{3})*) (\.(?<fraction>[0-9]+))? )
        ( (?<percent>%) | (?<exponent>e-?[0-9]{1,3})? ([ ](?<unit>[^0-9]+))? )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex WrittenNumber();
}
