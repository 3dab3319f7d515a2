namespace Aftercare.Data.Tables.Workbooks;

/// <summary>Gives the rows of a sheet the values that merged cells show over them.</summary>
internal static class MergedCells
{
    /// <summary>
    /// Repeats a cell in the later rows of its range, below the header. An amount is not repeated, since it would be added up again, and
    /// a row with nothing of its own stays empty.
    /// </summary>
    public static IEnumerable<SheetRow> FillDown(IEnumerable<SheetRow> rows, MergedRange[] merges, ColumnUse use, Diagnostic note)
    {
        var starts = merges.Where(range => range.Bottom > range.Top).ToLookup(range => (range.Top, range.Left), range => range.Bottom);
        use.NeedsSecondLook |= starts.Count > 0;
        bool IsAmount(int column) => use.RoleOf(column) is { } role ? role == ColumnRole.Cost || role.IsCount() : use.HoldsReturns(column);
        List<(SheetCell Cell, long Bottom)> open = [];
        foreach (var row in rows)
        {
            open.RemoveAll(range => range.Bottom < row.Line);
            var shown = row;
            if (open.Count > 0 && row.Cells.Count > 0)
            {
                var cells = open.Select(range => range.Cell).Concat(row.Cells).DistinctBy(cell => cell.Column);
                shown = row with { Cells = [.. cells.OrderBy(cell => cell.Column)] };
                use.Report(note);
            }

            if (starts.Count > 0 && row.Line > use.HeaderLine)
            {
                open.AddRange(row.Cells.Where(cell => starts.Contains((row.Line, cell.Column)) && !IsAmount(cell.Column))
                    .Where(cell => !open.Exists(range => range.Cell.Column == cell.Column))
                    .Select(cell => (cell, starts[(row.Line, cell.Column)].First())));
            }

            yield return shown;
        }
    }

    /// <summary>Moves a year that is merged over months or quarters into their cells: "2024" over "Feb" gives "Feb 2024".</summary>
    public static IEnumerable<SheetRow> JoinYears(IEnumerable<SheetRow> rows, MergedRange[] merges)
    {
        var wide = merges.Where(range => range.Bottom == range.Top && range.Right > range.Left).ToLookup(range => range.Top);
        SheetRow? above = null;
        foreach (var row in rows)
        {
            if (above is not null)
            {
                if (wide.Contains(above.Line) && row.Line == above.Line + 1)
                {
                    Join(above, row, [.. wide[above.Line].Take(Limits.Tables)]);
                }

                yield return above;
            }

            above = row;
        }

        if (above is not null)
        {
            yield return above;
        }
    }

    /// <summary>A year with only one month under it is not merged, so every year in the row is tried.</summary>
    private static void Join(SheetRow above, SheetRow row, MergedRange[] ranges)
    {
        foreach (var year in above.Cells.FindAll(cell => YearOf(cell) is not null))
        {
            int right = Array.Find(ranges, range => range.Left == year.Column)?.Right ?? year.Column;
            for (int index = 0; index < row.Cells.Count; index++)
            {
                var cell = row.Cells[index];
                if (cell.Column >= year.Column && cell.Column <= right && IsPartOfYear(cell.Text))
                {
                    row.Cells[index] = cell with { Text = $"{cell.Text} {YearOf(year)}" };
                    above.Cells.Remove(year);
                }
            }
        }
    }

    private static int? YearOf(SheetCell cell) =>
        (int.TryParse(cell.Text, CultureInfo.InvariantCulture, out int typed) ? typed : cell.Number) is >= 1950 and <= 2199 and var year
        && double.IsInteger(year) && cell.Style.Format == CellFormat.Number ? (int)year : null;

    private static bool IsPartOfYear(string? text) =>
        text is not null && text.Any(char.IsLetter) && !WrittenDate.Parse(text).IsDate
        && WrittenDate.Parse($"{text} 2000") is { IsDate: true, Grain: Grain.Month or Grain.Quarter };
}
