namespace Aftercare.Reports.Terminals;

/// <summary>A line of a table: of a row, or (with no row) of its heading.</summary>
internal sealed record TextLine(string Text, int? Row = null, bool StartsRow = false);

/// <summary>
/// Lays a table out in a given width. A number is never broken: headers wrap first, then text,
/// and columns that still do not fit follow in a further table that repeats the first.
/// </summary>
internal sealed class TextTable
{
    private const string Gap = "  ";
    private const int NarrowestText = 16, WidestNumber = 26;

    private readonly int width, rowCount;
    private readonly WrittenColumn[] columns;
    private readonly int[] widths;

    public TextTable(Table table, int width)
    {
        this.width = width;
        rowCount = table.Rows.Count;
        columns = new WrittenColumn[table.Columns.Count];
        widths = new int[columns.Length];
        int[] withHeadersWrapped = new int[columns.Length], withTextWrapped = new int[columns.Length];
        for (int index = 0; index < columns.Length; index++)
        {
            var column = columns[index] = new WrittenColumn(table, index);
            int widestCell = 1, widestWord = 0;
            for (int row = 0; row < rowCount; row++)
            {
                widestCell = Math.Max(widestCell, PlainText.Width(PlainText.Clean(column.Texts[row])) + column.Shortfall(row));
            }

            foreach (string word in column.Header.Split(' '))
            {
                widestWord = Math.Max(widestWord, Math.Min(PlainText.Width(word), Math.Max(NarrowestText, width / 3)));
            }

            widths[index] = Math.Max(widestCell, PlainText.Width(column.Header));
            withHeadersWrapped[index] = Math.Max(widestCell, widestWord);
            withTextWrapped[index] = Math.Max(Math.Min(widestCell, column.IsNumeric ? WidestNumber : NarrowestText), widestWord);
        }

        Shrink(withHeadersWrapped);
        Shrink(withTextWrapped);
    }

    public List<TextLine> Lines()
    {
        List<TextLine> lines = [];
        for (int next = 1; columns.Length > 0;)
        {
            int from = next, used = widths[0];
            for (; next < columns.Length && (next == from || used + Gap.Length + widths[next] <= width); next++)
            {
                used += Gap.Length + widths[next];
            }

            int[] shown = new int[1 + next - from];
            for (int place = 1; place < shown.Length; place++)
            {
                shown[place] = from + place - 1;
            }

            AddRow(lines, shown, row: null);
            lines.Add(new TextLine(new string('─', used)));
            for (int row = 0; row < rowCount; row++)
            {
                AddRow(lines, shown, row);
            }

            if (next >= columns.Length)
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

    /// <summary>Adds the lines of a row, or with no row those of the headers.</summary>
    private void AddRow(List<TextLine> lines, int[] shown, int? row)
    {
        var wrapped = new List<string>[shown.Length];
        int height = 1;
        for (int place = 0; place < shown.Length; place++)
        {
            var column = columns[shown[place]];
            wrapped[place] = PlainText.Wrap(row is null ? column.Header : column.Texts[row.Value], widths[shown[place]]);
            height = Math.Max(height, wrapped[place].Count);
        }

        string[] parts = new string[shown.Length];
        for (int line = 0; line < height; line++)
        {
            for (int place = 0; place < shown.Length; place++)
            {
                // Headers rest on the rule; cells hang from the top of their row.
                int ownLine = row is null ? line - (height - wrapped[place].Count) : line;
                var column = columns[shown[place]];
                string text = ownLine >= 0 && ownLine < wrapped[place].Count ? wrapped[place][ownLine] : "";
                string inset = new(' ', row is null ? 0 : column.Shortfall(row.Value));
                parts[place] = PlainText.Pad(text + inset, widths[shown[place]], alignRight: column.IsNumeric);
            }

            lines.Add(new TextLine(string.Join(Gap, parts).TrimEnd(), row, StartsRow: line == 0));
        }
    }
}
