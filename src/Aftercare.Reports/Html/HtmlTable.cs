namespace Aftercare.Reports.Html;

/// <summary>A table as HTML. The classes that it sets are those of document.css and report.css.</summary>
internal static class HtmlTable
{
    private const int MostRows = 2500, MostRowsKeptTogether = 16, MostColumnsAtFullSize = 8;

    public static Markup Of(Table table, Markup heading)
    {
        var shown = table with { Rows = [.. table.Rows.Take(MostRows)] };
        WrittenColumn[] columns = [.. table.Columns.Select((_, column) => new WrittenColumn(shown, column))];
        var headers = Markup.Join(columns.Select(column => Markup.Of($"<th scope='col' class='{Kind(column)}'>{column.Header}</th>")));
        var rows = Markup.Join(shown.Rows.Select((_, row) => Row(columns, row, highlighted: row == table.HighlightedRow)));
        string cut = table.Rows.Count > MostRows
            ? $"These are the first {MostRows:N0} of {table.Rows.Count:N0} rows; the workbook has them all. "
            : "";
        string tall = table.Rows.Count > MostRowsKeptTogether ? " tall" : "";
        string wide = table.Columns.Count > MostColumnsAtFullSize ? " wide" : "";
        return $"""
            <div class="table{tall}{wide}">{heading}<div class="scroll" tabindex="0"><table aria-label="{table.Title}">
            <thead><tr>{headers}</tr></thead><tbody>{rows}</tbody></table></div><p class="note">{cut}{table.Note}</p></div>

            """;
    }

    private static Markup Row(WrittenColumn[] columns, int row, bool highlighted)
    {
        var cells = columns.Select(column => Markup.Of($"<td class='{Kind(column)}{Inset(column, row)}'>{column.Texts[row]}</td>"));
        return $"<tr{(highlighted ? Markup.Of($" class='picked'") : null)}>{Markup.Join(cells)}</tr>\n";
    }

    private static string Kind(WrittenColumn column) => column.IsNumeric ? "number" : "text";

    private static string Inset(WrittenColumn column, int row) =>
        column.Shortfall(row) is > 0 and var digits ? $" short{digits}{(column.IsWhole(row) ? " whole" : "")}" : "";
}
