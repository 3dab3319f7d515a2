using Aftercare.Phrasing;

namespace Aftercare.Reports.Text;

/// <summary>A table's column as people read it: its numbers rounded alike, with their decimal points one under another.</summary>
internal sealed class WrittenColumn
{
    /// <summary>With longer fractions than this, lining the points up would push whole numbers far from their header.</summary>
    private const int LongestAlignedFraction = 6;

    private const int MostSharedDecimals = 6, NotAligned = -1;

    /// <summary>By row, the length of the decimal point and the digits after it.</summary>
    private readonly int[] fractions;
    private readonly int longestFraction;

    public WrittenColumn(Table table, int column)
    {
        var style = table.Columns[column].Style;
        int? decimals = SharedDecimals(table, column);
        Header = table.Columns[column].Header;
        IsNumeric = table.IsNumeric(column);
        Texts = new string[table.Rows.Count];
        fractions = new int[table.Rows.Count];
        for (int row = 0; row < Texts.Length; row++)
        {
            var cell = table[row, column];
            Texts[row] = cell.Number is not { } number ? cell.Text ?? ""
                : decimals is { } shared ? Numbers.WithDecimals(number, shared)
                : style.Write(number);
            fractions[row] = cell.Number is null ? NotAligned : FractionLength(Texts[row]);
            longestFraction = Math.Max(longestFraction, fractions[row]);
        }
    }

    public string Header { get; }

    public bool IsNumeric { get; }

    public string[] Texts { get; }

    /// <summary>
    /// The decimals of every figure in a column of money or counts, which its largest decides.
    /// Null for other columns: their rows may be different quantities, and each keeps its own significant digits.
    /// </summary>
    public static int? SharedDecimals(Table table, int column)
    {
        double largest = 0;
        bool whole = true;
        for (int row = 0; row < table.Rows.Count; row++)
        {
            double number = table[row, column].Number ?? 0;
            largest = Math.Max(largest, Math.Abs(number));
            whole &= double.IsInteger(number);
        }

        int forThreeDigits = largest == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(largest)), 0, MostSharedDecimals);
        return largest >= Numbers.Huge ? null : table.Columns[column].Style switch
        {
            // Among thousands, cents are clutter.
            NumberStyle.Money => largest >= 1000 ? 0 : Math.Max(2, forThreeDigits),
            NumberStyle.Count => whole ? 0 : forThreeDigits,
            NumberStyle.Fixed or NumberStyle.Cents => 2,
            _ => null,
        };
    }

    /// <summary>How many characters this row's fraction, with its point, is short of the column's longest.</summary>
    public int Shortfall(int row) =>
        fractions[row] == NotAligned || longestFraction > LongestAlignedFraction ? 0 : longestFraction - fractions[row];

    public bool IsWhole(int row) => fractions[row] == 0;

    private static int FractionLength(string number)
    {
        int point = number.IndexOf('.', StringComparison.Ordinal);
        return number.Contains('e', StringComparison.Ordinal) ? NotAligned
            : point < 0 ? 0
            : number.TrimEnd('%').Length - point;
    }
}
