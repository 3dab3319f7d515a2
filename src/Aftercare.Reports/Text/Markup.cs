using System.Net;

namespace Aftercare.Reports.Text;

/// <summary>
/// HTML or XML, written as an interpolated string. Every string put into it is escaped, and only other markup is not,
/// so users' text cannot become a tag by oversight.
/// </summary>
[InterpolatedStringHandler]
public sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

    public static Markup Empty => new(0, 0);

    /// <summary>Names the type where the compiler would take an interpolated string for a plain one.</summary>
    public static Markup Of(Markup markup) => markup;

    public static Markup Join(IEnumerable<Markup> pieces)
    {
        var whole = Empty;
        foreach (var piece in pieces)
        {
            whole.Add(piece);
        }

        return whole;
    }

    public void Add(Markup more) => text.Append(more.text);

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted(Markup? more) => text.Append(more?.text);

    public void AppendFormatted(string? words) => text.Append(WebUtility.HtmlEncode(PlainText.Clean(words ?? "")));

    public void AppendFormatted(int number) => text.Append(number);

    /// <summary>A coordinate, to a tenth of a pixel.</summary>
    public void AppendFormatted(double pixels) => text.Append(Math.Round(pixels, 1).ToString(CultureInfo.InvariantCulture));

    public override string ToString() => text.ToString();
}
