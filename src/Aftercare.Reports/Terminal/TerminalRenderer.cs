namespace Aftercare.Reports;

/// <summary>A document as terminal text. It uses plain loops and no library, since it runs once in a process that must start fast.</summary>
internal sealed class TerminalRenderer(TextWriter output, int width, bool colour)
{
    private const string Plain = "", Bold = "1", Faint = "2", Accent = "1;36";
    private const string Indent = "  ";
    private const int WidestProse = 100;

    public static void Write(Document document, TextWriter output, int width, bool colour)
    {
        // The console flushes on every call.
        using var buffer = new StringWriter { NewLine = output.NewLine };
        new TerminalRenderer(buffer, width, colour).Write(document);
        output.Write(buffer.ToString());
    }

    private void Write(Document document)
    {
        Prose(document.Title, Bold);
        foreach (string sentence in document.Reading)
        {
            Prose(sentence, Faint);
        }

        output.WriteLine();
        foreach (string sentence in document.Lead)
        {
            Prose(sentence, Plain);
        }

        KeyFigures(document.KeyFigures);
        foreach (var section in document.Sections)
        {
            Write(section);
        }
    }

    private void Write(Section section)
    {
        Block[] shown = [.. section.Blocks.Where(block => block is Table or Paragraph && !block.ReportOnly)];
        for (int index = 0; index < shown.Length; index++)
        {
            output.WriteLine();
            if (shown[index] is Table table)
            {
                Write(table);
                continue;
            }

            if (index == 0)
            {
                Prose(section.Title, Bold);
            }

            Prose(((Paragraph)shown[index]).Text, Plain);
        }
    }

    private void Write(Table table)
    {
        Prose(table.Title, Bold);
        foreach (var line in new TextTable(table, width - Indent.Length).Lines())
        {
            bool picked = line.Row is not null && line.Row == table.HighlightedRow;
            output.WriteLine(line.Text.Length == 0 ? "" : Painted((picked && line.Starts ? "› " : Indent) + line.Text,
                picked ? Accent : line.Row is null ? Faint : Plain));
        }

        if (table.Note is { } note)
        {
            Prose(note, Faint, Indent);
        }
    }

    private void KeyFigures(IReadOnlyList<KeyFigure> figures)
    {
        int labels = 0, values = 0;
        foreach (var figure in figures)
        {
            labels = Math.Max(labels, PlainText.Width(figure.Label));
            values = Math.Max(values, PlainText.Width(figure.Value));
        }

        output.Write(figures.Count > 0 ? output.NewLine : "");
        int start = labels + values + (3 * Indent.Length);
        foreach (var figure in figures)
        {
            if (width - start < 20)
            {
                Prose($"{figure.Label}: {figure.Value}{(figure.Note is null ? "" : $" ({figure.Note})")}", Plain, Indent);
                continue;
            }

            string label = TextTable.Pad(PlainText.Clean(figure.Label), labels, right: false);
            output.Write($"{Indent}{label}{Indent}{Painted(TextTable.Pad(PlainText.Clean(figure.Value), values, right: true), Accent)}");
            var notes = PlainText.Wrap(figure.Note ?? "", width - start);
            for (int line = 0; line < notes.Count; line++)
            {
                output.WriteLine(notes[line].Length == 0 ? "" : (line == 0 ? Indent : new string(' ', start)) + Painted(notes[line], Faint));
            }
        }
    }

    private void Prose(string text, string style, string indent = "")
    {
        foreach (string line in PlainText.Wrap(text, Math.Min(width, WidestProse) - indent.Length))
        {
            output.WriteLine(indent + Painted(line, style));
        }
    }

    private string Painted(string text, string style) => colour && style != Plain ? $"\e[{style}m{text}\e[0m" : text;
}
