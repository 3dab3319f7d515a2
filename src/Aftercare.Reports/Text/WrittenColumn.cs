namespace Aftercare.Reports;

/// <summary>A table's column as people read it: its numbers rounded alike, with their decimal points one under another.</summary>
internal sealed class WrittenColumn
{
    /// <summary>With longer fractions than this, lining the points up would push whole numbers far from their header.</summary>
    private const int LongestAlignedFraction = 6;

    private readonly int[] fractions;
    private readonly int longest;

    public WrittenColumn(Table table, int column)
    {
        var style = table.Columns[column].Style;
        double largest = 0;
        foreach (var row in table.Rows)
        {
            largest = Math.Max(largest, Math.Abs(row.At(column).Number ?? 0));
        }

        (IsNumeric, Texts, fractions) = (table.IsNumeric(column), new string[table.Rows.Count], new int[table.Rows.Count]);
        for (int row = 0; row < Texts.Length; row++)
        {
            var cell = table.Rows[row].At(column);

            // Among thousands, cents are clutter.
            string text = Texts[row] = cell.Number is not { } number ? cell.Text ?? ""
                : style == NumberStyle.Money && largest >= 1000 ? Numbers.General(number, 3)
                : Numbers.Write(number, style);
            int point = text.IndexOf('.', StringComparison.Ordinal);
            fractions[row] = cell.Number is null || text.Contains('e', StringComparison.Ordinal) ? -1
                : point < 0 ? 0 : text.TrimEnd('%').Length - point;
            longest = Math.Max(longest, fractions[row]);
        }
    }

    public bool IsNumeric { get; }

    public string[] Texts { get; }

    /// <summary>How many characters this row's fraction, with its point, is short of the column's longest.</summary>
    public int Shortfall(int row) => fractions[row] < 0 || longest > LongestAlignedFraction ? 0 : longest - fractions[row];

    public bool IsWhole(int row) => fractions[row] == 0;
}
