namespace Aftercare.Data.Tables.Delimited;

/// <summary>Many exports quote nothing, so a remark that starts with a quotation mark would swallow the rows up to the next mark.</summary>
internal static class StrayQuotes
{
    /// <summary>
    /// Whether a mark that its line does not close is plain text: that line and the next are then both whole rows.
    /// Null when more of the file is needed to tell.
    /// </summary>
    public static bool? IsStray(ReadOnlySpan<byte> fromMark, bool isAll, byte separator, int cellsBefore, int width)
    {
        int end = fromMark.IndexOfAny("\r\n"u8);
        if (width < 2 || cellsBefore + 1 + fromMark[..end].Count(separator) != width)
        {
            return false;
        }

        var rest = fromMark[end..].TrimStart("\r\n"u8);
        int nextEnd = rest.IndexOfAny("\r\n"u8);
        if (nextEnd < 0 && !isAll)
        {
            return null;
        }

        // Prose has commas and semicolons but no tabs, so with those it takes a date to show a row.
        var next = nextEnd < 0 ? rest : rest[..nextEnd];
        bool isWhole = next.Count(separator) + 1 == width;
        return separator == '\t' ? isWhole || next.IsEmpty : isWhole && width > 2 && HasDate(next, separator);
    }

    private static bool HasDate(ReadOnlySpan<byte> line, byte separator)
    {
        foreach (var cell in line.Split(separator))
        {
            if (WrittenDate.TryNumeric(line[cell], out _))
            {
                return true;
            }
        }

        return false;
    }
}
