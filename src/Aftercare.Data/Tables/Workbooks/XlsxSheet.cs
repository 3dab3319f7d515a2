using System.Xml;

namespace Aftercare.Data.Tables.Workbooks;

/// <summary>Streams one sheet of an xlsx workbook. A formula gives the value that was last saved for it.</summary>
internal sealed class XlsxSheet(Workbook workbook, string path, CancellationToken cancellation)
{
    public IEnumerable<SheetRow> Rows()
    {
        using var package = Guarded(() => new WorkbookPackage(workbook.File));
        using var xml = Guarded(() => WorkbookPackage.Read(Open(package)));
        double lastRow = double.PositiveInfinity;
        long line = 0;
        SheetRow? Next()
        {
            while (WorkbookPackage.Advance(xml))
            {
                cancellation.ThrowIfCancellationRequested();
                if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "row")
                {
                    line = long.TryParse(xml["r"], out long number) && number > line && number < int.MaxValue ? number : line + 1;
                    return new SheetRow(line, ReadCells(xml), line / lastRow);
                }

                if (xml.LocalName == "dimension" && xml["ref"] is { } range && RowOf(range) is > 0 and var last)
                {
                    lastRow = last;
                }
            }

            return null;
        }

        while (Guarded(Next) is { } row)
        {
            yield return row;
        }
    }

    public MergedRange[] Merges() => Guarded(() =>
    {
        using var package = new WorkbookPackage(workbook.File);
        List<MergedRange> merges = [];
        foreach (var xml in package.Elements(MentionsMerges(package) ? path : null, cancellation))
        {
            if (xml.LocalName == "mergeCell" && xml["ref"]?.Split(':') is [var first, var last])
            {
                merges.Add(new MergedRange(RowOf(first), RowOf(last), ColumnOf(first), ColumnOf(last)));
            }
        }

        return merges.ToArray();
    });

    /// <summary>The column, from 0, of a reference such as AB12.</summary>
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Take(4).Aggregate(0, (column, letter) => (26 * column) + (letter & 31)) - 1;

    private static int RowOf(string reference) =>
        int.TryParse(reference.AsSpan(reference.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1), out int row) ? row : 0;

    /// <summary>The strict format writes elapsed time as PT36H30M or as 12:30:00, where the usual one has a number of days.</summary>
    private static TimeSpan? Elapsed(string value) =>
        value is ['P', ..] or ['-', 'P', ..] ? XmlConvert.ToTimeSpan(value)
        : value.Contains(':', StringComparison.Ordinal) && TimeSpan.TryParse(value, CultureInfo.InvariantCulture, out var time) ? time
        : null;

    private Stream Open(WorkbookPackage package) => package.Find(path)?.Open() ?? throw new InvalidDataException();

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (WorkbookPackage.IsDamage(error))
        {
            throw WorkbookPackage.Damaged(workbook.File.Name);
        }
    }

    /// <summary>The merges are listed after all the rows. Searching the bytes spares most sheets a second parsing.</summary>
    private bool MentionsMerges(WorkbookPackage package)
    {
        var word = "mergeCell"u8;
        using var content = Open(package);
        byte[] block = new byte[1 << 16];
        for (int read; (read = content.Read(block.AsSpan(word.Length))) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (block.AsSpan(0, word.Length + read).IndexOf(word) >= 0)
            {
                return true;
            }

            block.AsSpan(read, word.Length).CopyTo(block);
        }

        return false;
    }

    private List<SheetCell> ReadCells(XmlReader xml)
    {
        List<SheetCell> cells = [];
        int column = -1;
        int? depth = WorkbookPackage.DepthToEnter(xml);
        while (WorkbookPackage.AdvanceWithin(xml, depth))
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "c")
            {
                column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
                var (type, style) = (xml["t"], xml["s"]);
                if (Workbook.ReadText(xml, out bool hasFormula) is var value && (value.Length > 0 || (hasFormula && type != "str")))
                {
                    bool isInOrder = column > (cells.Count == 0 ? -1 : cells[^1].Column) && cells.Count <= Limits.Columns;
                    var cell = isInOrder ? Cell(column, value, type, style) : throw new InvalidDataException();
                    cells.Add(cell with { IsPlaceholder = hasFormula && value == "0" && workbook.IsUncalculated });
                }
            }
        }

        return cells;
    }

    private SheetCell Cell(int column, string value, string? type, string? style) => type switch
    {
        _ when value.Length == 0 => new(column, UnreadCells.Formula),
        null or "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
            new(column, null, number, workbook.Formats[int.TryParse(style, out int index) ? index : 0]),
        "d" when Elapsed(value) is { } time => new(column, null, time.TotalDays, new CellStyle(CellFormat.Duration)),
        "s" => new(column, workbook.SharedString(int.Parse(value, CultureInfo.InvariantCulture))),
        "b" => new(column, value == "0" ? "false" : "true"),
        _ => new(column, value),
    };
}
