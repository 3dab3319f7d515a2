namespace Aftercare.Reports.Spreadsheets;

/// <summary>A worksheet. Its name comes from <see cref="SheetNames"/>, and its widths are in characters.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<int> Widths, IEnumerable<IEnumerable<SheetCell>> Rows)
{
    /// <summary>The first row stays in view.</summary>
    public bool HasHeader { get; init; }
}

/// <summary>A cell. With a formula, its value is what that gives.</summary>
internal readonly record struct SheetCell(Cell Value, CellStyle? Style = null, string? Formula = null);

/// <summary>How a cell looks. The alignment and the number format are in SpreadsheetML's own words.</summary>
internal sealed record CellStyle(CellFont Font = CellFont.Plain, string Alignment = "general", string? NumberFormat = null)
{
    public bool Shaded { get; init; }

    /// <summary>The number format with thousands separators and so many decimals.</summary>
    public static string Decimals(int count) => count == 0 ? "#,##0" : "#,##0." + new string('0', count);
}

/// <summary>In the order of the workbook's fonts.</summary>
internal enum CellFont
{
    Plain,
    Bold,
    Title,
}
