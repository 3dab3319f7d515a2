namespace Aftercare.Data.Columns;

/// <summary>
/// Reads a column of numbers. The decimal mark is settled by the first cell that needs one:
/// if that cell could be read both ways (1,234), by the rest of the table.
/// </summary>
internal sealed class NumberColumn(InputTable table, int column, ColumnRole role, Reading reading, bool mayBeNegative = false)
{
    private const byte Unsettled = (byte)'0';

    private byte markByte = Unsettled;
    private TimeUnit? unit = column == InputTable.Absent ? null : table.Headings[column].Unit;

    public NumberColumn(InputTable table, ColumnRole role, Reading reading)
        : this(table, table[role], role, reading)
    {
    }

    /// <summary>What a sign on the last age said: 800+ and &gt;800 are still working, and &lt;800 had failed before.</summary>
    public Status Sign { get; private set; }

    /// <summary>The currency typed beside the numbers.</summary>
    public string? Currency { get; private set; }

    /// <summary>The number; NaN when the table has no such column, the cell has no value, or the row was rejected for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Optional(RowCursor cursor) => column == InputTable.Absent ? double.NaN : Read(cursor);

    /// <summary>The same, but a cell with no value rejects the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Required(RowCursor cursor, double withoutColumn = double.NaN)
    {
        double value = column == InputTable.Absent ? withoutColumn : Read(cursor);
        if (double.IsNaN(value) && column != InputTable.Absent)
        {
            cursor.Reject(ProblemKind.Missing, column);
        }

        return value;
    }

    private static byte ByteOf(DecimalMark mark) => mark == DecimalMark.Point ? (byte)'.' : (byte)',';

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Read(RowCursor cursor)
    {
        var cell = cursor.Row[column];
        Sign = Status.Unknown;
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        bool isStored = cursor.Row.IsNumber(column);
        if (!WrittenNumber.TryPlain(cell, isStored ? (byte)'.' : markByte, out double value)
            && !((isStored || markByte == '.') && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && double.IsFinite(value)))
        {
            value = ReadWritten(cursor);
        }

        // Several programs write -1 for an interval with no end.
        value = value == -1 && role == ColumnRole.End ? double.NaN : value;
        var problem = value < 0 && !mayBeNegative ? ProblemKind.Negative
            : Math.Abs(value) is > 1e100 or (> 0 and < 1e-100) ? ProblemKind.OutOfRange
            : role.IsCount() && (value > Limits.Count || value > Math.Floor(value)) ? ProblemKind.NotCount
            : null;

        // Adding 0 turns a written "-0" into 0.
        return problem is null ? value + 0.0 : Reject(cursor, problem);
    }

    private double Reject(RowCursor cursor, ProblemKind kind)
    {
        cursor.Reject(kind, column);
        return double.NaN;
    }

    private double ReadWritten(RowCursor cursor)
    {
        string text = cursor.Row.Text(column);
        if (CellText.IsMissing(text) || (role == ColumnRole.End && (text == "∞" || CellText.Key(text) is "inf" or "infinity")))
        {
            return double.NaN;
        }

        if (role == ColumnRole.Time)
        {
            Sign = text is ['>' or '≥', ..] or [.., '+'] ? Status.Working : text is ['<' or '≤', ..] ? Status.Left : Status.Unknown;
            text = Sign == Status.Unknown ? text : text.TrimStart('>', '≥', '<', '≤', '=', ' ').TrimEnd('+', ' ');
        }

        var number = WrittenNumber.Parse(text);
        if (!number.IsNumber || !Accepts(number.Label))
        {
            return Reject(cursor, ProblemKind.NotNumber);
        }

        if (markByte == Unsettled && !number.WithPoint.Equals(number.WithComma))
        {
            var mark = reading.Options.DecimalMark ?? number.Proves;
            markByte = ByteOf(mark ?? DecimalMarks.Settle(table, column, role, text, cursor.Row.Line, reading));
            reading.Used.Add(Settings.DecimalMark);
        }

        double value = number.With(markByte == ',' ? DecimalMark.Comma : DecimalMark.Point);
        return double.IsNaN(value) ? Reject(cursor, ProblemKind.OtherMark) : value;
    }

    /// <summary>A currency or unit may stand beside a number, if it is the same all the way down.</summary>
    private bool Accepts(string found)
    {
        if (found.Length == 0 || found == Currency)
        {
            return true;
        }

        if (role == ColumnRole.Cost)
        {
            return Units.IsCurrency(found) && (Currency ??= found) == found;
        }

        return role.IsCount() ? Units.IsPieces(found) : Units.Named(found) is { } named && (unit ??= named) == named;
    }
}
