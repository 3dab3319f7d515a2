namespace Aftercare.Data.Tables.Workbooks;

/// <summary>A cell that is not empty: text, or else a number with the style that shows it.</summary>
internal readonly record struct SheetCell(int Column, string? Text, double Number = 0, CellStyle Style = default)
{
    /// <summary>Whether it is a formula whose 0 may only stand in for its value.</summary>
    public bool IsPlaceholder { get; init; }
}

/// <summary>A row of a sheet, numbered from 1, with its cells in order.</summary>
internal sealed record SheetRow(long Line, List<SheetCell> Cells, double ShareRead);

/// <summary>A range of merged cells, with rows from 1 and columns from 0. Only the first cell has the value.</summary>
internal sealed record MergedRange(long Top, long Bottom, int Left, int Right);

/// <summary>A sheet in any format of workbook.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="Rows">Starts a pass over its rows.</param>
/// <param name="Merges">Its merged cells.</param>
/// <param name="IsFrom1904">Whether its dates count from 1904, and not from the end of 1899.</param>
internal sealed record Sheet(string Name, Func<IEnumerable<SheetRow>> Rows, Lazy<MergedRange[]> Merges, bool IsFrom1904)
{
    public TableSource Source(DataFile file, bool isHidden, ReadOptions options)
    {
        var use = new ColumnUse();
        return new TableSource(file.Name, _ => new SheetReader($"{file.Name} [{Name}]", this, use, options))
        {
            Sheet = Name,
            IsHidden = isHidden,
            Use = use,
        };
    }
}
