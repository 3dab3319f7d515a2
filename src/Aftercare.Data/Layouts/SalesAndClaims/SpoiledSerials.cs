using System.Text.RegularExpressions;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Serials that a spreadsheet or a data frame has taken for numbers: 00123 comes back as 123, 123.0 or '00123.</summary>
internal static partial class SpoiledSerials
{
    /// <summary>What all such forms of a serial have in common. Other serials stay as they are.</summary>
    public static string Plain(string id) =>
        Numeric().Match(id) is { Success: true } match ? match.Groups["digits"].Value + match.Groups["model"].Value : id;

    /// <summary>Whether it is written like 1.23457E+11, so that its last digits are lost.</summary>
    public static bool IsRounded(string id) => Rounded().IsMatch(id);

    /// <summary>The serials of the sales that these may be forms of, by what they have in common.</summary>
    public static ILookup<string, string> AmongSales(IEnumerable<string> ids, SalesTables tables, Reading reading)
    {
        var wanted = ids.Where(id => Numeric().IsMatch(id)).Select(Plain).ToHashSet();
        HashSet<string> found = [];
        foreach (var table in tables.Sales.Where(_ => wanted.Count > 0))
        {
            using var cursor = new RowCursor(table, reading, isQuiet: true);
            while (cursor.Next())
            {
                if (SalesTables.Serial(cursor, ColumnRole.Id) is [< (byte)'A', ..] serial && Serials.Key(serial) is var id
                    && wanted.Contains(Plain(id)))
                {
                    found.Add(id);
                }
            }
        }

        return found.ToLookup(Plain);
    }

    [GeneratedRegex("""^(?:'|=")?0*(?<digits>[1-9][0-9]*|0)(?:[.,]00?)?"?(?<model> \(.*\))?$""")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+( \(.*\))?$")]
    private static partial Regex Rounded();
}
