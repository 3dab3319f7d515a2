namespace Aftercare.Data.Columns;

/// <summary>Decides whether 1,234 or 1.234 is a little over one or a little over a thousand.</summary>
internal static class DecimalMarks
{
    public static DecimalMark Settle(InputTable table, int column, ColumnRole role, string text, long line, Reading reading)
    {
        bool hasComma = CellText.Narrow(text).Contains(',', StringComparison.Ordinal);
        var (asDecimal, asThousands) = hasComma ? (DecimalMark.Comma, DecimalMark.Point) : (DecimalMark.Point, DecimalMark.Comma);
        bool isCommaSeparated = table.Source.Separator is ',';
        int[] others = [.. table.AllColumns.Where(
            other => other != column && table.RoleOf(other) is { } its && !its.IsDate() && its is not (ColumnRole.Id or ColumnRole.Mode))];
        bool isPointInCsv = isCommaSeparated && !hasComma, isChart = table.Periods.Count > 0;
        if ((InSample(table, [column]) ?? (isPointInCsv || isChart ? null : InTable(table, column, reading)) ?? InSample(table, others))
            is { } proven)
        {
            return proven;
        }

        // Counts are whole, so the mark groups thousands, unless every count ends in it and three zeros.
        bool EndsInZeros(string value) => double.IsInteger(WrittenNumber.Parse(value).With(asDecimal)) && value.Length > 4;
        if (role.IsCount() && !isPointInCsv && (isChart || !Array.TrueForAll(table.Values(column), EndsInZeros)))
        {
            return asThousands;
        }

        if (isCommaSeparated || (!hasComma && table.Source.Separator is '\n'))
        {
            if (hasComma)
            {
                reading.Add(new ThousandsMark(table.Name, text));
            }

            return DecimalMark.Point;
        }

        // Sums of money and meter readings seldom have three decimals, and a program's fixed decimals show in every cell.
        var number = WrittenNumber.Parse(text);
        bool isEverywhere = Array.TrueForAll(table.Values(column), value => value.Contains(hasComma ? ',' : '.', StringComparison.Ordinal));
        DecimalMark? likely = role is ColumnRole.Cost or ColumnRole.Usage ? asThousands
            : isEverywhere && !hasComma && table.Source.Separator is '\t' ? asDecimal
            : null;
        if (likely is { } mark)
        {
            reading.Add(new DecimalMarkGuessed(table.Name, table.Header(column), text, number.With(mark)));
            return mark;
        }

        throw new InvalidInputException(
            null,
            $"{Spelling.Quote(text)} under {table.QuotedHeader(column)} could be {number.With(asDecimal)} or {number.With(asThousands)}, "
                + $"and no other number tells which; give {Settings.DecimalMark.To("point")} or {Settings.DecimalMark.To("comma")}.",
            table.Place(line));
    }

    private static DecimalMark? InSample(InputTable table, int[] columns) =>
        table.Source.Separator is null
            ? null
            : table.Sample.SelectMany(row => columns.Select(column => Proof(row[column]))).FirstOrDefault(mark => mark is not null);

    private static DecimalMark? InTable(InputTable table, int column, Reading reading)
    {
        using var cursor = new RowCursor(table, reading, isQuiet: true);
        while (cursor.Next())
        {
            if (!cursor.Row.IsNumber(column) && cursor.Row[column].ContainsAny(".,"u8) && Proof(cursor.Row.Text(column)) is { } mark)
            {
                return mark;
            }
        }

        return null;
    }

    private static DecimalMark? Proof(string text) => text.AsSpan().ContainsAny('.', ',') ? WrittenNumber.Parse(text).Proves : null;
}
