namespace Aftercare.Reports;

/// <summary>Rows of cells. People see numbers rounded in their column's style; CSV and xlsx keep every digit.</summary>
internal sealed record Table(string Title, IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block
{
    /// <summary>The table that <c>--format csv</c> writes. Without one, that is the document's first.</summary>
    public bool IsMain { get; init; }

    /// <summary>The row to pick out, such as the best fit.</summary>
    public int? HighlightedRow { get; init; }

    public string? Note { get; init; }
}

internal sealed record Column(string Header, NumberStyle Style = NumberStyle.General);

internal enum NumberStyle
{
    General,
    Money,
    Count,
    Percent,

    /// <summary>Two decimals whatever the size, for figures that are compared by their differences (log-likelihoods).</summary>
    Fixed,
}

/// <summary>Text, a number, or nothing (the default, and any number that is not finite).</summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    public static implicit operator Cell(string? text) => new(text, null);

    public static implicit operator Cell(double? number) => new(null, number is { } value && double.IsFinite(value) ? value : null);
}
