using System.Xml;

namespace Aftercare.Data.Tables.Workbooks;

/// <summary>
/// Streams one sheet of an xlsx workbook. A formula gives the value that was last saved for it, and a date cell its ISO text.
/// </summary>
internal sealed class SheetReader : RowReader
{
    private readonly Workbook workbook;
    private readonly WorkbookPackage package;
    private readonly CancellationToken cancellation;
    private readonly string path;
    private XmlReader? xml;
    private long expanded;
    private double lastRow = double.PositiveInfinity;

    public SheetReader(Workbook workbook, string sheet, string path, CancellationToken cancellation)
        : base($"{workbook.File.Name} [{sheet}]") =>
        (this.workbook, package, this.path, this.cancellation) = (workbook, new WorkbookPackage(workbook.File), path, cancellation);

    public override double ShareRead => Line / lastRow;

    public override bool Next()
    {
        try
        {
            xml ??= WorkbookPackage.Read(package.Find(path)?.Open() ?? throw new InvalidDataException());
            while (WorkbookPackage.Advance(xml))
            {
                cancellation.ThrowIfCancellationRequested();
                if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "row")
                {
                    ReadRow(xml);

                    // Shared strings and far-off cells make a row much larger than its XML.
                    expanded += (4L * Width) + Appended;
                    return expanded <= Limits.UnpackedWorkbookBytes
                        ? true
                        : throw Refuse($"the sheet is over the limit of {Limits.UnpackedWorkbookBytes:N0} bytes unpacked; save it as CSV.");
                }

                if (xml.LocalName == "dimension" && xml["ref"] is { } range
                    && int.TryParse(range.AsSpan(range.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1), out int last))
                {
                    lastRow = Math.Max(1, last);
                }
            }

            return false;
        }
        catch (Exception error) when (WorkbookPackage.IsDamage(error))
        {
            throw WorkbookPackage.Damaged(workbook.File.Name);
        }
    }

    public override void Dispose()
    {
        xml?.Dispose();
        package.Dispose();
    }

    /// <summary>The column, from 0, of a reference such as AB12.</summary>
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Take(4).Aggregate(0, (column, letter) => (26 * column) + (letter & 31)) - 1;

    private void ReadRow(XmlReader xml)
    {
        StartRow();
        Line = long.TryParse(xml["r"], out long number) && number > Line && number < int.MaxValue ? number : Line + 1;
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
                    while (Width < column)
                    {
                        AddCell(0, 0);
                    }

                    AppendValue(Width == column ? value : throw new InvalidDataException(), type, style);
                }
            }
        }
    }

    private void AppendValue(string value, string? type, string? style)
    {
        if (value.Length == 0)
        {
            AppendCell("(a formula with no saved value)");
        }
        else if (type is null or "n" && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            var (format, digits) = workbook.Formats[int.TryParse(style, out int index) ? index : 0];
            if (format is CellFormat.Date or CellFormat.Month && number is >= 0 and < 2_900_000)
            {
                var date = workbook.Epoch.AddDays((int)(number + 1e-8));
                AppendCell(format == CellFormat.Month ? $"{date:yyyy-MM}" : $"{date:yyyy-MM-dd}");
            }
            else if (format == CellFormat.Duration)
            {
                AppendCell($"{Math.Round(24 * number, 9):E15} hours");
            }
            else
            {
                AppendCell(double.IsInteger(number) && Math.Abs(number) < 1e18
                    ? ((long)number).ToString($"D{digits}", CultureInfo.InvariantCulture)
                    : $"{number:R}", isNumber: true);
            }
        }
        else
        {
            AppendCell(type switch
            {
                "s" => workbook.SharedString(int.Parse(value, CultureInfo.InvariantCulture)),
                "b" => value == "0" ? "false" : "true",
                _ => value,
            });
        }
    }
}
