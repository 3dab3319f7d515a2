namespace Aftercare.Reports;

/// <summary>A document as HTML: a report in one file with no scripts, or the parts that the workbench shows.</summary>
internal static class HtmlRenderer
{
    private const int MostRows = 2500, MostRowsKeptTogether = 16, MostColumnsAtFullSize = 8, FewestSectionsForContents = 5;

    /// <summary>The styles of a document, which the workbench shares.</summary>
    public static string Styles => Resource("document.css");

    public static string Page(Document document)
    {
        var styles = Markup.Empty;
        styles.AppendLiteral(Styles + Resource("report.css"));
        string version = typeof(Document).Assembly.GetName().Version!.ToString(3);
        return Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{document.Title}</title>
            <style>{styles}</style>
            </head>
            <body>
            <main class="document">
            <header><p class="brand">Aftercare report</p><h1>{document.Title}</h1></header>
            {Answer(document)}
            {Contents(document)}
            {Evidence(document)}
            <footer>Made with Aftercare {version}. Numbers are rounded here; the workbook, CSV and JSON keep every digit.</footer>
            </main>
            </body>
            </html>

            """).ToString();
    }

    /// <summary>The answer in plain words, the key figures and a pointer to the warnings. It draws nothing, so it is quick.</summary>
    public static Markup Answer(Document document)
    {
        var html = Markup.Of($"<div class='lead'>{Markup.Join(document.Lead.Select(sentence => Markup.Of($"<p>{sentence}</p>")))}</div>\n");
        if (document.KeyFigures.Count > 0)
        {
            var figures = document.KeyFigures.Select(figure => Markup.Of(
                $"<div><dt>{figure.Label}</dt><dd class='value{(figure.Value.Length > 14 ? " long" : "")}'>{figure.Value}</dd><dd class='note'>{figure.Note}</dd></div>"));
            html.Add($"<dl class='key-figures'>{Markup.Join(figures)}</dl>\n");
        }

        if (document.Warnings.Count is > 0 and var count)
        {
            html.Add(
                $"<p class='caution'><a href='#warnings'>Read the {(count == 1 ? "warning" : $"{count} warnings")}</a> before acting on this answer.</p>\n");
        }

        return html;
    }

    /// <summary>The sections, then how the data was read, the assumptions and the warnings.</summary>
    public static Markup Evidence(Document document)
    {
        var html = Markup.Empty;
        foreach (var (index, section) in Filled(document))
        {
            var blocks = Markup.Join(section.Blocks.Select(block => Of(block.Made(), section.Title)));
            html.Add(
                $"<section id='part{index}' class='{(section.OwnPage ? "own-page" : "evidence")}'><h2>{section.Title}</h2>\n{blocks}</section>\n");
        }

        html.Add(Notes("reading", "How the data was read", document.Reading));
        html.Add(Notes("assumptions", "Assumptions", document.Assumptions));
        html.Add(Notes("warnings", "Warnings", document.Warnings));
        return html;
    }

    private static IEnumerable<(int Index, Section Item)> Filled(Document document) =>
        document.Sections.Where(section => section.Blocks.Count > 0).Index();

    private static Markup Contents(Document document) => Filled(document).Count() < FewestSectionsForContents ? Markup.Empty : Markup.Of(
        $"<nav aria-label='Contents'>{Markup.Join(Filled(document).Select(part => Markup.Of($"<a href='#part{part.Index}'>{part.Item.Title}</a> ")))}</nav>");

    private static Markup Notes(string id, string title, IReadOnlyList<string> sentences) => sentences.Count == 0 ? Markup.Empty
        : Markup.Of(
            $"<section class='notes' id='{id}'><h2>{title}</h2><ul>{Markup.Join(sentences.Select(sentence => Markup.Of($"<li>{sentence}</li>")))}</ul></section>\n");

    private static Markup Of(Block block, string heading) => block switch
    {
        Paragraph paragraph => Markup.Of($"<p>{paragraph.Text}</p>\n"),
        Table table => Of(table, heading),
        Figure figure => Of(Blocks.Attempt(() => new Drawn(figure, figure.Draw()), $"The chart \"{figure.Title}\" is left out"), heading),
        Drawn(var figure, var chart) => Markup.Of(
            $"<figure>{Subheading(figure.Title, heading)}{Svg.Draw(chart, figure.Title)}<figcaption>{figure.Caption}</figcaption></figure>\n"),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static Markup Subheading(string title, string heading) => title == heading ? Markup.Empty : Markup.Of($"<h3>{title}</h3>");

    private static Markup Of(Table table, string heading)
    {
        var shown = table with { Rows = [.. table.Rows.Take(MostRows)] };
        WrittenColumn[] columns = [.. table.Columns.Select((_, column) => new WrittenColumn(shown, column))];
        static string Kind(WrittenColumn column) => column.IsNumeric ? "number" : "text";
        static string Inset(WrittenColumn column, int row) => column.Shortfall(row) is > 0 and var lack
            ? $" short{lack}{(column.IsWhole(row) ? " whole" : "")}"
            : "";
        var headers = table.Columns.Zip(columns, (column, written) => Markup.Of($"<th scope='col' class='{Kind(written)}'>{column.Header}</th>"));
        var rows = Enumerable.Range(0, shown.Rows.Count).Select(row =>
        {
            var cells = columns.Select(column => Markup.Of($"<td class='{Kind(column)}{Inset(column, row)}'>{column.Texts[row]}</td>"));
            return Markup.Of($"<tr{(row == table.HighlightedRow ? Markup.Of($" class='picked'") : null)}>{Markup.Join(cells)}</tr>\n");
        });
        string cut = table.Rows.Count > MostRows
            ? $"These are the first {MostRows:N0} of {table.Rows.Count:N0} rows; the workbook has them all. "
            : "";
        string size = (table.Rows.Count > MostRowsKeptTogether ? " tall" : "") + (table.Columns.Count > MostColumnsAtFullSize ? " wide" : "");
        return $"""
            <div class="table{size}">{Subheading(table.Title, heading)}<div class="scroll"><table aria-label="{table.Title}">
            <thead><tr>{Markup.Join(headers)}</tr></thead><tbody>{Markup.Join(rows)}</tbody></table></div><p class="note">{cut}{table.Note}</p></div>

            """;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Document).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private sealed record Drawn(Figure Figure, Chart Chart) : Block;
}
