namespace Aftercare.Data.Columns;

/// <summary>Numbers the values of a column of names, such as suppliers or failure modes. Names that differ only in case are one.</summary>
internal sealed class Categories(string option, int limit)
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> names = [];

    /// <summary>The name with this number; empty when no column has been read.</summary>
    public string this[int number] => names.Count == 0 ? "" : names[number];

    /// <summary>The number of the row's value; 0 when the table has no such column.</summary>
    public int Read(RowCursor cursor, int column)
    {
        if (column == InputTable.Absent)
        {
            return 0;
        }

        Span<char> letters = stackalloc char[128];
        if (Encoding.UTF8.TryGetChars(cursor.Row[column], letters, out int length)
            && numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters[..length], out int number))
        {
            return number;
        }

        string name = cursor.Row.Text(column) is var text && (text.Length == 0 || (CellText.IsMissing(text) && !text.Any(char.IsLetter)))
            ? Phrases.NotGiven
            : text;
        if (numbers.TryAdd(name, names.Count))
        {
            names.Add(names.Count < limit ? name : throw new InvalidInputException(
                option,
                $"{cursor.Table.QuotedHeader(column)} has over {limit:N0} different values, which is the limit; use a column with fewer.",
                cursor.Table.Name));
        }

        return numbers[name];
    }
}
