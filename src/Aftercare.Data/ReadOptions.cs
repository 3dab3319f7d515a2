namespace Aftercare.Data;

/// <summary>What you know about the files. Whatever is null or empty is worked out from them.</summary>
public sealed record ReadOptions
{
    /// <summary>The unit that ages are converted to. By default, the files' own.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The layout, where the headers leave it open.</summary>
    public Layout? Layout { get; init; }

    /// <summary>Whether a Nevada chart's numbered columns are ages, rather than calendar periods.</summary>
    public bool? ChartByAge { get; init; }

    /// <summary>Headers with their roles; no role means that the column is ignored.</summary>
    public IReadOnlyList<(ColumnRole? Role, string Header)> Columns
    {
        get;
        init => field = new ValueList<(ColumnRole?, string)>(value);
    } = [];

    /// <summary>The headers of the columns to keep as attributes, by which records can be picked or compared.</summary>
    public IReadOnlyList<string> Attributes { get; init => field = new ValueList<string>(value); } = [];

    /// <summary>
    /// The headers of the covariates' columns. In a life table, one of numbers gives measurements. Any other is kept as an attribute.
    /// </summary>
    public IReadOnlyList<string> Covariates { get; init => field = new ValueList<string>(value); } = [];

    /// <summary>The rows to keep. A row must pass every filter.</summary>
    public IReadOnlyList<RowFilter> Where { get; init => field = new ValueList<RowFilter>(value); } = [];

    /// <summary>Whether to read each failure's mode.</summary>
    public bool Modes { get; init; }

    /// <summary>The last day that the data covers. By default, its latest date.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The first day from which the claims are complete.</summary>
    public DateOnly? ClaimsFrom { get; init; }

    /// <summary>The cover under which the claims were collected. Infinity states that there was no such limit.</summary>
    public Duration? CoveredFor { get; init; }

    /// <summary>What a claim k periods after its sale says of the age at failure.</summary>
    public AgeConvention? Ages { get; init; }

    /// <summary>The sheets of a workbook to read, by name or number.</summary>
    public IReadOnlyList<string> Sheets { get; init => field = new ValueList<string>(value); } = [];

    /// <summary>The status values that mean a failure.</summary>
    public IReadOnlyList<string> FailedStatus { get; init => field = new ValueList<string>(value); } = [];

    /// <summary>What status values mean. Those that are not listed keep their usual meaning.</summary>
    public IReadOnlyList<StatusCode> StatusCodes { get; init => field = new ValueList<StatusCode>(value); } = [];

    /// <summary>The order of day, month and year in dates such as 03/04/2024.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark in numbers such as 1,234.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The encoding of text files that are not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether to go on without rows that cannot be used.</summary>
    public bool SkipsBadRows { get; init; }

    /// <summary>Told what is being read, and the share finished.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };

    /// <summary>Stops the reading.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The setting that asks for an attribute.</summary>
    internal Setting SettingOf(string attribute) =>
        Filters(attribute) ? Settings.Where : IsCovariate(attribute) ? Settings.Covariates : Settings.By;

    internal bool IsCovariate(string attribute) => Covariates.Contains(attribute, StringComparer.OrdinalIgnoreCase);

    internal bool Filters(string attribute) => Where.Any(filter => filter.Column.Equals(attribute, StringComparison.OrdinalIgnoreCase));
}

/// <summary>The order of the numbers in a date.</summary>
public enum DateOrder
{
    /// <summary>31/12/2024.</summary>
    DayFirst,

    /// <summary>12/31/2024.</summary>
    MonthFirst,

    /// <summary>24/12/31.</summary>
    YearFirst,
}

/// <summary>What parts a number's whole from its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5.</summary>
    Point,

    /// <summary>1.234,5.</summary>
    Comma,
}
