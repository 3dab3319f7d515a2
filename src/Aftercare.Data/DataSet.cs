using Aftercare.Fitting;
using Aftercare.Forecasting;

namespace Aftercare.Data;

/// <summary>How a file lays its data out.</summary>
internal enum Layout
{
    LifeTable,
    NevadaChart,
    SalesAndClaims,
    RepairHistories,
}

/// <summary>How one column was read.</summary>
/// <param name="File">The file that holds it.</param>
/// <param name="Header">Its header, as written.</param>
/// <param name="Role">Its role, as <c>--column</c> names it; null for a column that was ignored.</param>
internal sealed record ColumnReading(string File, string Header, string? Role)
{
    /// <summary>What stands in place of a role for a Nevada chart's returns, and for the column of <c>--by</c>.</summary>
    public const string Returns = "returns", By = "by";
}

/// <summary>A bad row that was left out at the user's request.</summary>
internal sealed record SkippedRow(string File, long Line, string Problem, IReadOnlyList<string> Cells);

/// <summary>A usage reading that so many units had at an age.</summary>
internal readonly record struct UsageReading(double Age, double Usage, double Units = 1);

/// <summary>Everything read from the user's files, grouped. All ages are in <see cref="TimeUnit"/>.</summary>
internal sealed record DataSet
{
    public required Layout Layout { get; init; }

    /// <summary>The unit that was asked for, else the data's own; null when neither names one.</summary>
    public required TimeUnit? TimeUnit { get; init; }

    /// <summary>The ages at first failure.</summary>
    public required LifeData Life { get; init; }

    /// <summary>The life table of each value of the <c>--by</c> column; empty without that option.</summary>
    public IReadOnlyList<(string Name, LifeData Life)> Groups { get; init; } = [];

    /// <summary>
    /// For each failure mode, the whole table with failures of the other modes as survivors; empty without <c>--modes</c>.
    /// </summary>
    public IReadOnlyList<(string Name, LifeData Life)> Modes { get; init; } = [];

    public IReadOnlyList<RepairHistory> RepairHistories { get; init; } = [];

    /// <summary>
    /// The units by date of sale (one cohort per distinct day, or per shipment period), oldest first.
    /// Empty for a life table, which does not say when its failed units were sold.
    /// </summary>
    public IReadOnlyList<Cohort> Cohorts { get; init; } = [];

    /// <summary>The last day that the data covers.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The length of a Nevada chart's period.</summary>
    public double? Period { get; init; }

    /// <summary>The cover under which the claims were collected: no claim older than this is in the data.</summary>
    public double? CoveredFor { get; init; }

    public double? MeanClaimCost { get; init; }

    public IReadOnlyList<UsageReading> UsageAtClaims { get; init; } = [];

    /// <summary>Usage readings of units that have not failed, where the data has them.</summary>
    public IReadOnlyList<UsageReading> UsageOfSurvivors { get; init; } = [];

    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    /// <summary>How a date became an age; null for layouts that give ages.</summary>
    public AgeConvention? Ages { get; init; }

    public int SkippedCount { get; init; }

    /// <summary>Fetches the rows that were skipped.</summary>
    public Func<IReadOnlyList<SkippedRow>> Skipped { get; init; } = () => [];

    /// <summary>How the data was read, in sentences: the layout, the conventions used and what was assumed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Those of the warnings which say that the lives are probably misread or incomplete.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>Those of the warnings which say that <see cref="MeanClaimCost"/> is probably wrong.</summary>
    public IReadOnlyList<string> CostDoubts { get; init; } = [];
}
