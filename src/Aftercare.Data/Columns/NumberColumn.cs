using System.Globalization;
using System.Runtime.CompilerServices;
using Aftercare.Data.Cells;

namespace Aftercare.Data.Columns;

/// <summary>
/// Reads a column of numbers that are not negative. The decimal mark is settled by the first cell that needs one:
/// if that cell could be read both ways (1,234), by the rest of the table.
/// </summary>
internal sealed class NumberColumn(InputTable table, int column, ColumnRole role, Reading reading)
{
    private const byte Unsettled = (byte)'0';

    private byte markByte = reading.Options.DecimalMark is { } stated ? ByteOf(stated) : Unsettled;
    private string? label;

    public NumberColumn(InputTable table, ColumnRole role, Reading reading)
        : this(table, table[role], role, reading)
    {
    }

    /// <summary>The unit in the header, else the one typed beside the numbers.</summary>
    public TimeUnit? Unit { get; private set; } = column == InputTable.Absent ? null : table.Headings[column].Unit;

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

        var problem = value < 0 ? ProblemKind.Negative
            : value is > 1e100 or (> 0 and < 1e-100) ? ProblemKind.OutOfRange
            : role.IsCount() && (value > Limits.Count || value > Math.Floor(value)) ? ProblemKind.NotCount
            : null;
        return problem is null ? Math.Abs(value) : Reject(cursor, problem);
    }

    private double Reject(RowCursor cursor, ProblemKind kind)
    {
        cursor.Reject(kind, column);
        return double.NaN;
    }

    private double ReadWritten(RowCursor cursor)
    {
        string text = cursor.Row.Text(column);
        if (Words.IsMissing(text) || (role == ColumnRole.End && (text == "∞" || Words.Key(text) is "inf" or "infinity")))
        {
            return double.NaN;
        }

        var number = WrittenNumber.Parse(text);
        if (!number.IsNumber || !Accepts(number.Label))
        {
            return Reject(cursor, ProblemKind.NotNumber);
        }

        if (markByte == Unsettled && !number.WithPoint.Equals(number.WithComma))
        {
            markByte = ByteOf(number.Proves ?? DecimalMarks.Settle(table, column, role, text, cursor.Row.Line, reading));
        }

        double value = number.With(markByte == ',' ? DecimalMark.Comma : DecimalMark.Point);
        return double.IsNaN(value) ? Reject(cursor, ProblemKind.OtherMark) : value;
    }

    /// <summary>A currency or unit may stand beside a number, if it is the same all the way down.</summary>
    private bool Accepts(string found)
    {
        if (found.Length == 0 || found == label)
        {
            return true;
        }

        if (role == ColumnRole.Cost)
        {
            return Units.IsCurrency(found) && (label ??= found) == found;
        }

        return role.IsCount() ? Units.IsPieces(found) : Units.Named(found) is { } unit && (Unit ??= unit) == unit;
    }
}
