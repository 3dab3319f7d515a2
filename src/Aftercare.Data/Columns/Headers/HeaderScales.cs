using System.Text.RegularExpressions;

namespace Aftercare.Data.Columns.Headers;

/// <summary>Doubts a column of numbers whose header names a scale that was not applied, or a unit that is not known.</summary>
internal static partial class HeaderScales
{
    private const string Multiples = " k tens dozen dozens doz hundred hundreds thousand thousands tsd tausend lakh lakhs lac lacs crore "
        + "crores million millions mio mln mn billion billions bn kh khr khrs kusd keur teur musd meur log ln 천 만 만원 만대 백만 千 万 千円 万円 ";

    /// <summary>These are scales only in brackets, where they cannot be part of a name.</summary>
    private const string InBrackets = " m mm cr cents pence pairs packs boxes cartons cases pallets percent ";

    private const string Remarks = " t x approx est estimated actual observed measured recorded reported calculated rounded total net raw "
        + "exact optional required numeric number value time age life ttf failure failed failures suspended suspensions censored "
        + "start stop end from to lower upper cumulative ";

    public static void Review(InputTable table, Reading reading)
    {
        foreach (int column in table.AllColumns)
        {
            var (heading, role) = (table.Headings[column], table.RoleOf(column));
            bool isAge = role is ColumnRole.Time or ColumnRole.Start or ColumnRole.End or ColumnRole.Entry or ColumnRole.Exposure
                or ColumnRole.Suspended;
            bool isScaled = role == ColumnRole.Cost || role?.IsCount() == true || column == table.ReturnsColumn;
            bool isStated = heading.Unit is null && reading.Options.TimeUnit is not null;
            bool isUnapplied = isScaled ? heading.Scale == 1 : (isAge && !isStated && !IsOwnUnit(heading)) || role == ColumnRole.Usage;
            if (isUnapplied && NamesScale(heading))
            {
                Action<Diagnostic> doubt = role == ColumnRole.Cost ? reading.DoubtCosts : reading.Add;
                doubt(new HeaderScaleUnknown(table.Name, table.Header(column)));
            }
            else if (isAge && !isStated && heading.Unit is null && MayBeUnit(heading))
            {
                reading.Add(new HeaderUnitUnknown(table.Name, table.Header(column)));
            }
        }
    }

    private static List<string> Bracketed(Heading heading) =>
        heading.Text.IndexOfAny(['(', '[', '（']) is > 0 and var bracket ? CellText.Split(heading.Text[bracket..]) : [];

    private static bool NamesScale(Heading heading) =>
        Factor().IsMatch(CellText.Narrow(heading.Text)) || CellText.Split(heading.Text).Exists(Multiples.Has)
        || Bracketed(heading).Exists(InBrackets.Has);

    /// <summary>Ages under "Life (1000 hours)" are reported in that very unit.</summary>
    private static bool IsOwnUnit(Heading heading) =>
        Bracketed(heading) is [_, var unit] words && Units.Named(unit) is not null && heading.Unit?.Name == string.Join(' ', words);

    /// <summary>A unit is one word, where a remark has several or is a common one.</summary>
    private static bool MayBeUnit(Heading heading) =>
        Bracketed(heading) is [var word] && char.IsLetter(word[0]) && !Remarks.Has(word);

    /// <summary>x100, /1000, 000s, 1,000, 10^3 or 1e6, but not the P100 of a model or the 2000 of a year.</summary>
    [GeneratedRegex(@"(?<![\p{L}\d-])(x ?10+|10{2,}|0{2,}|1[,.' ]000|1e[+-]?\d)(?!\d)|[×*/] ?10+(?!\d)|10 ?(\^|\*\*|[²³⁴⁵⁶])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Factor();
}
