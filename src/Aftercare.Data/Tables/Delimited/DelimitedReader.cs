using System.Numerics;
using System.Runtime.Intrinsics;

namespace Aftercare.Data.Tables.Delimited;

/// <summary>
/// Reads CSV and its relatives. A quotation mark opens a quoted cell only at the start of a cell: parsers that toggle on every mark
/// let the inch sign of <c>12" fan</c> swallow the rows that follow, in silence.
/// </summary>
internal sealed class DelimitedReader(string name, TextContent content, byte separator) : RowReader(name)
{
    /// <summary>The separator of a file with one column.</summary>
    public const byte NoSeparator = (byte)'\n';

    private const int Incomplete = -1;

    private readonly List<int> escaped = [];
    private int position, filled, linesInCells, widthAbove;
    private bool ended;

    public override double ShareRead => content.ShareRead;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Next()
    {
        Line += 1 + linesInCells;
        widthAbove = Width;
        while (position < filled || !ended)
        {
            int next = Split();
            if (next != Incomplete)
            {
                position = next;
                for (int index = 0; index < escaped.Count; index++)
                {
                    Unescape(escaped[index]);
                }

                return true;
            }

            Refill();
        }

        return false;
    }

    public override void Dispose() => content.Dispose();

    /// <summary>Finds the cells of the row at the position, and returns where the next row starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Split()
    {
        StartRow();
        escaped.Clear();
        linesInCells = 0;
        ReadOnlySpan<byte> text = Buffer.AsSpan(0, filled);
        for (int at = position; ; at++)
        {
            while (at < text.Length && text[at] == ' ')
            {
                at++;
            }

            int start = at;
            if (at < text.Length && text[at] == '"')
            {
                at = AddQuotedCell(text, at);
            }
            else
            {
                at = EndOfCell(text, at);
                AddCell(start, at);
            }

            // A carriage return needs the byte after it, which may be its line feed.
            if (at + 1 >= text.Length && !ended)
            {
                return Incomplete;
            }

            if (at >= text.Length || text[at] is (byte)'\n' or (byte)'\r')
            {
                return at + 1 < text.Length && text[at] == '\r' && text[at + 1] == '\n' ? at + 2 : at + 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfCell(ReadOnlySpan<byte> text, int at)
    {
        byte stop = separator;
        for (; Vector128.IsHardwareAccelerated && at <= text.Length - Vector128<byte>.Count; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(text[at..]);
            uint stops = (Vector128.Equals(bytes, Vector128.Create(stop))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))).ExtractMostSignificantBits();
            if (stops != 0)
            {
                return at + BitOperations.TrailingZeroCount(stops);
            }
        }

        while ((uint)at < (uint)text.Length && text[at] != stop && text[at] is not ((byte)'\n' or (byte)'\r'))
        {
            at++;
        }

        return at;
    }

    private int AddQuotedCell(ReadOnlySpan<byte> text, int opening)
    {
        int closing = opening + 1, lines = 0;
        bool hasEscapes = false, isChecked = false;
        for (; closing < text.Length; closing++)
        {
            lines += text[closing] == '\n' || (text[closing] == '\r' && !text[(closing + 1)..].StartsWith((byte)'\n')) ? 1 : 0;
            if (lines == 1 && !isChecked)
            {
                isChecked = true;
                switch (StrayQuotes.IsStray(text[opening..], ended, separator, Width, widthAbove))
                {
                    case null:
                        return text.Length;
                    case true:
                        int stop = EndOfCell(text, opening);
                        AddCell(opening, stop);
                        return stop;
                }
            }

            if (text[closing] == '"')
            {
                if (!text[(closing + 1)..].StartsWith((byte)'"'))
                {
                    break;
                }

                hasEscapes = true;
                closing++;
            }
        }

        if (closing >= text.Length)
        {
            return ended ? throw Unclosed() : text.Length;
        }

        int end = EndOfCell(text, closing + 1);
        if (text[(closing + 1)..end].ContainsAnyExcept((byte)' '))
        {
            // Text after the closing mark: the marks are part of the cell, unless they have run over a line end.
            AddCell(opening, lines == 0 ? end : throw Unclosed());
            return end;
        }

        if (hasEscapes)
        {
            escaped.Add(Width);
        }

        linesInCells += lines;
        AddCell(opening + 1, closing);
        return end;
    }

    private InvalidInputException Unclosed() => Refuse("a quotation mark opens a cell here and is not closed; close it, or remove it.");

    private void Refill()
    {
        int kept = filled - position;
        if (kept == Buffer.Length)
        {
            Grow(kept < Limits.RowBytes ? 2 * kept : throw RowTooLong());
        }

        Buffer.AsSpan(position, kept).CopyTo(Buffer);
        (position, filled) = (0, kept + content.Fill(Buffer.AsSpan(kept)));
        ended = filled < Buffer.Length;
    }
}
