namespace Aftercare.Data.Tables.Workbooks;

/// <summary>Reads a sheet's cells as a spreadsheet shows them. A date cell gives its ISO text, and elapsed time its hours.</summary>
internal sealed class SheetReader : RowReader
{
    private readonly string name;
    private readonly bool isFrom1904;
    private readonly ColumnUse use;
    private readonly ReadOptions options;
    private readonly IEnumerator<SheetRow> rows;
    private readonly HashSet<int> placeholderColumns = [];
    private long expanded;
    private double shareRead;
    private string? currency;

    public SheetReader(string name, Sheet sheet, ColumnUse use, ReadOptions options)
        : base(name)
    {
        (this.name, isFrom1904, this.use, this.options) = (name, sheet.IsFrom1904, use, options);
        var merges = sheet.Merges.Value;
        var shown = merges.Length == 0
            ? sheet.Rows()
            : MergedCells.FillDown(MergedCells.JoinYears(sheet.Rows(), merges), merges, use, new MergedCellsFilled(name));
        rows = shown.GetEnumerator();
    }

    public override double ShareRead => shareRead;

    private DateOnly Epoch => isFrom1904 ? new(1904, 1, 1) : new(1899, 12, 30);

    public override bool Next()
    {
        options.Cancellation.ThrowIfCancellationRequested();
        if (!rows.MoveNext())
        {
            return false;
        }

        StartRow();
        (Line, shareRead) = (rows.Current.Line, rows.Current.ShareRead);
        rows.Current.Cells.ForEach(Append);

        // Shared strings and far-off cells make a row much larger than the file stores it.
        expanded += (4L * Width) + Appended;
        return expanded <= Limits.UnpackedWorkbookBytes
            ? true
            : throw Refuse($"the sheet is over the limit of {Limits.UnpackedWorkbookBytes:N0} bytes unpacked; save it as CSV.");
    }

    public override void Dispose() => rows.Dispose();

    private void Append(SheetCell cell)
    {
        while (Width < cell.Column)
        {
            AddCell(0, 0);
        }

        if (cell.IsPlaceholder && Line > use.HeaderLine && placeholderColumns.Add(cell.Column)
            && use.Find(cell.Column) is ({ } table, var own) && UnreadCells.MayMatter(table, own))
        {
            use.Report(new FormulasNotCalculated(name, table.Header(own)));
        }

        var (number, format) = (cell.Number, cell.Style.Format);
        if (cell.Text is not null)
        {
            AppendCell(cell.Text);
        }
        else if ((format is CellFormat.Date or CellFormat.Month && number is >= 0 and < 2_900_000) || IsBareDateFrom1904(cell))
        {
            var date = Epoch.AddDays((int)(number + 1e-8));
            AppendCell(format == CellFormat.Month ? $"{date:yyyy-MM}" : $"{date:yyyy-MM-dd}");
        }
        else if (format == CellFormat.Duration)
        {
            AppendCell($"{Math.Round(24 * number, 9):E15} hours");
        }
        else
        {
            CheckCurrency(cell);
            AppendCell(double.IsInteger(number) && Math.Abs(number) < 1e18
                ? ((long)number).ToString($"D{cell.Style.Digits}", CultureInfo.InvariantCulture)
                : $"{number:R}", isNumber: true);
        }
    }

    /// <summary>Left as a number, such a date would later be counted from 1899.</summary>
    private bool IsBareDateFrom1904(SheetCell cell)
    {
        if (!isFrom1904 || cell.Number is not (>= 20_000 and < 80_000) || use.RoleOf(cell.Column)?.IsDate() != true)
        {
            return false;
        }

        use.Report(new OtherDateSystem(name));
        return true;
    }

    private void CheckCurrency(SheetCell cell)
    {
        if (cell.Style.Currency is not { } found || found == currency || cell.Number == 0
            || Line <= use.HeaderLine || use.RoleOf(cell.Column) != ColumnRole.Cost)
        {
            return;
        }

        currency ??= found;
        if (currency != found)
        {
            use.Report(new MixedCurrencyFormats(name, currency, found, IsFiltered: options.Where.Count > 0));
        }
    }
}
