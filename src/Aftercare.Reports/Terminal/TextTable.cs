namespace Aftercare.Reports;

/// <summary>A line of a table: of a row, or (with no row) of its heading.</summary>
internal sealed record TextLine(string Text, int? Row = null, bool Starts = false);

/// <summary>
/// Lays a table out in a given width. A number is never broken: headers wrap first, then text,
/// and columns that still do not fit follow in a further table that repeats the first.
/// </summary>
internal sealed class TextTable
{
    private const string Gap = "  ";
    private const int NarrowestText = 16;

    private readonly int width;
    private readonly string[] headers;
    private readonly string[][] rows;
    private readonly WrittenColumn[] writtenColumns;
    private readonly int[] widths;

    public TextTable(Table table, int width)
    {
        this.width = width;
        int count = table.Columns.Count;
        (headers, writtenColumns, widths, rows) = (new string[count], new WrittenColumn[count], new int[count], new string[table.Rows.Count][]);
        int[] unwrapped = new int[count], least = new int[count];
        for (int column = 0; column < count; column++)
        {
            headers[column] = table.Columns[column].Header;
            var written = writtenColumns[column] = new WrittenColumn(table, column);
            int cells = 1, word = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                string text = (rows[row] ??= new string[count])[column] = written.Texts[row];
                cells = Math.Max(cells, PlainText.Width(PlainText.Clean(text)) + written.Shortfall(row));
            }

            foreach (string part in headers[column].Split(' '))
            {
                word = Math.Max(word, Math.Min(PlainText.Width(part), Math.Max(NarrowestText, width / 3)));
            }

            widths[column] = Math.Max(cells, PlainText.Width(headers[column]));
            unwrapped[column] = Math.Max(cells, word);
            least[column] = Math.Max(Math.Min(cells, written.IsNumeric ? NarrowestText + 10 : NarrowestText), word);
        }

        Shrink(unwrapped);
        Shrink(least);
    }

    public static string Pad(string text, int width, bool right)
    {
        string padding = new(' ', Math.Max(0, width - PlainText.Width(text)));
        return right ? padding + text : text + padding;
    }

    public List<TextLine> Lines()
    {
        List<TextLine> lines = [];
        for (int next = 1; widths.Length > 0;)
        {
            List<int> columns = [0];
            int used = widths[0];
            for (; next < widths.Length && (columns.Count == 1 || used + Gap.Length + widths[next] <= width); next++)
            {
                columns.Add(next);
                used += Gap.Length + widths[next];
            }

            Add(lines, columns, headers, null);
            lines.Add(new TextLine(new string('─', used)));
            for (int row = 0; row < rows.Length; row++)
            {
                Add(lines, columns, rows[row], row);
            }

            if (next >= widths.Length)
            {
                break;
            }

            lines.Add(new TextLine(""));
        }

        return lines;
    }

    /// <summary>Narrows the columns with most to spare, down to these floors, until the table fits.</summary>
    private void Shrink(int[] floors)
    {
        int total = -Gap.Length;
        foreach (int each in widths)
        {
            total += each + Gap.Length;
        }

        for (; total > width; total--)
        {
            int loosest = 0;
            for (int column = 1; column < widths.Length; column++)
            {
                loosest = widths[column] - floors[column] > widths[loosest] - floors[loosest] ? column : loosest;
            }

            if (widths[loosest] <= floors[loosest])
            {
                return;
            }

            widths[loosest]--;
        }
    }

    private void Add(List<TextLine> lines, List<int> columns, string[] cells, int? row)
    {
        var wrapped = new List<string>[columns.Count];
        int height = 1;
        for (int index = 0; index < columns.Count; index++)
        {
            wrapped[index] = PlainText.Wrap(cells[columns[index]], widths[columns[index]]);
            height = Math.Max(height, wrapped[index].Count);
        }

        string[] parts = new string[columns.Count];
        for (int line = 0; line < height; line++)
        {
            for (int index = 0; index < columns.Count; index++)
            {
                // Headers rest on the rule; cells hang from the top of their row.
                int at = row is null ? line - (height - wrapped[index].Count) : line;
                var written = writtenColumns[columns[index]];
                string text = at >= 0 && at < wrapped[index].Count ? wrapped[index][at] : "";
                parts[index] =
                    Pad(text + new string(' ', row is null ? 0 : written.Shortfall(row.Value)), widths[columns[index]], written.IsNumeric);
            }

            lines.Add(new TextLine(string.Join(Gap, parts).TrimEnd(), row, line == 0));
        }
    }
}
