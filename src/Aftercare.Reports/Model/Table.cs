using Aftercare.Phrasing;

namespace Aftercare.Reports.Model;

/// <summary>Rows of cells. People see numbers rounded in their column's style; CSV and xlsx keep every digit.</summary>
public sealed record Table(string Title, IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block
{
    /// <summary>Makes this the <see cref="Document.MainTable"/>, which is otherwise the first.</summary>
    public bool IsMain { get; init; }

    /// <summary>The row to pick out, such as the best fit.</summary>
    public int? HighlightedRow { get; init; }

    public string? Note { get; init; }

    /// <summary>A page shows only so many columns. A workbook has them all.</summary>
    public int MostColumnsOnPage { get; init; } = int.MaxValue;

    /// <summary>The cells that are sums of others, by row and column from 0. A workbook writes them as formulas.</summary>
    public IReadOnlyDictionary<(int Row, int Column), CellRange[]> Sums { get; init; } = new Dictionary<(int, int), CellRange[]>();

    /// <summary>A row shorter than the table has empty cells at its end.</summary>
    public Cell this[int row, int column] => column < Rows[row].Count ? Rows[row][column] : default;

    /// <summary>Whether the column holds numbers, and so is aligned to the right.</summary>
    public bool IsNumeric(int column)
    {
        for (int row = 0; row < Rows.Count; row++)
        {
            if (this[row, column].Number is not null)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>Some cells of one column, as a term of a sum.</summary>
/// <param name="Column">The column, from 0.</param>
/// <param name="FirstRow">The first row, from 0.</param>
/// <param name="Rows">How many rows.</param>
public sealed record CellRange(int Column, int FirstRow, int Rows = 1)
{
    /// <summary>The title of their table, where it is another one of the document.</summary>
    public string? Table { get; init; }

    public bool IsSubtracted { get; init; }
}

public sealed record Column(string Header, NumberStyle Style = NumberStyle.General);

public enum NumberStyle
{
    General,
    Money,
    Count,
    Percent,

    /// <summary>Two decimals whatever the size, for figures that are compared by their differences (log-likelihoods).</summary>
    Fixed,

    /// <summary>Money to the cent whatever the size, for accounts that must tie.</summary>
    Cents,
}

public static class NumberWriting
{
    public static string Write(this NumberStyle style, double value) => style switch
    {
        NumberStyle.Money => Numbers.Money(value),
        NumberStyle.Count => Numbers.Count(value),
        NumberStyle.Percent => Numbers.Percent(value),
        NumberStyle.Fixed or NumberStyle.Cents when double.IsFinite(value) => Numbers.WithDecimals(value, 2),
        _ => Numbers.General(value),
    };
}

/// <summary>Text, a number, or nothing (the default, and any number that is not finite).</summary>
public readonly record struct Cell(string? Text, double? Number)
{
    public static implicit operator Cell(string? text) => new(text, null);

    public static implicit operator Cell(double? number) => new(null, number is { } value && double.IsFinite(value) ? value : null);
}
