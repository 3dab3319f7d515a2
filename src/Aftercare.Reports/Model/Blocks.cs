namespace Aftercare.Reports;

/// <summary>What the renderers share in reading the document model.</summary>
internal static class Blocks
{
    /// <summary>The block, computed now if it was deferred.</summary>
    public static Block Made(this Block block) => block is Deferred deferred ? Attempt(deferred.Make, "One part is left out").Made() : block;

    /// <summary>A chart or table that has no answer must not cost the reader the rest, so it becomes a sentence that says why.</summary>
    public static Block Attempt(Func<Block> make, string lack)
    {
        try
        {
            return make();
        }
        catch (Exception reason) when (reason is NoAnswerException or InvalidInputException)
        {
            return new Paragraph($"{lack}: {reason.Message}");
        }
    }

    /// <summary>A row shorter than the table has empty cells at its end.</summary>
    public static Cell At(this IReadOnlyList<Cell> row, int column) => column < row.Count ? row[column] : default;

    /// <summary>Whether the column holds numbers, and so is aligned to the right.</summary>
    public static bool IsNumeric(this Table table, int column)
    {
        foreach (var row in table.Rows)
        {
            if (row.At(column).Number is not null)
            {
                return true;
            }
        }

        return false;
    }
}
