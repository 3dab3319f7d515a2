namespace Aftercare.Data.Tables;

/// <summary>
/// What a source's columns turned out to be for. Some cells can be read rightly only once that is known, so a format's reader asks here,
/// and leaves here what it has to say. Until the header is recognised, no column has a use.
/// </summary>
internal sealed class ColumnUse
{
    private readonly List<Diagnostic> findings = [];

    /// <summary>The tables in the source, each with the column at which it starts.</summary>
    public (InputTable Table, int Start)[] Tables { get; set; } = [];

    /// <summary>Whether the first rows read differently once the header is known.</summary>
    public bool NeedsSecondLook { get; set; }

    public IReadOnlyList<Diagnostic> Findings => findings;

    public long HeaderLine => Tables.Length == 0 ? long.MaxValue : Tables[0].Table.HeaderLine;

    public ColumnRole? RoleOf(int column) => Find(column) is ({ } table, var own) ? table.RoleOf(own) : null;

    public bool HoldsReturns(int column) => Find(column) is ({ } table, var own) && table.ReturnsColumns.Contains(own);

    public bool IsUsed(int column) =>
        RoleOf(column) is not null || HoldsReturns(column) || (Find(column) is ({ } table, var own) && table.IsAttribute(own));

    /// <summary>A source is read more than once, so the same thing may be found twice.</summary>
    public void Report(Diagnostic finding)
    {
        if (!findings.Contains(finding))
        {
            findings.Add(finding);
        }
    }

    /// <summary>The table that a column belongs to, and its place there.</summary>
    public (InputTable? Table, int Column) Find(int column)
    {
        for (int index = Tables.Length - 1; index >= 0; index--)
        {
            if (Tables[index].Start <= column)
            {
                return (Tables[index].Table, column - Tables[index].Start);
            }
        }

        return default;
    }
}
