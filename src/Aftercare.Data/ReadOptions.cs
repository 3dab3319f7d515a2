using System.Text;

namespace Aftercare.Data;

/// <summary>What a return k periods after its shipment says of the age at failure.</summary>
internal enum AgeConvention
{
    /// <summary>It lies in (k - 1, k].</summary>
    Interval,

    /// <summary>It is k.</summary>
    Exact,
}

/// <summary>What the user has said about the files. Whatever is null or empty is worked out from them.</summary>
internal sealed record ReadOptions
{
    public TimeUnit? TimeUnit { get; init; }

    public Layout? Layout { get; init; }

    /// <summary>Whether a Nevada chart's numbered columns are ages, rather than calendar periods.</summary>
    public bool? ChartByAge { get; init; }

    /// <summary>Headers with their roles; no role means that the column is ignored.</summary>
    public IReadOnlyList<(ColumnRole? Role, string Header)> Columns { get; init; } = [];

    public DateOnly? AsOf { get; init; }

    /// <summary>The first day from which the claims are complete.</summary>
    public DateOnly? ClaimsFrom { get; init; }

    /// <summary>The length of the cover in a given unit, which is known only once the files are read.</summary>
    public Func<TimeUnit?, double>? CoveredFor { get; init; }

    public AgeConvention? Ages { get; init; }

    public string? By { get; init; }

    public bool Modes { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The status values that mean a failure.</summary>
    public IReadOnlyList<string> FailedStatus { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    public bool IgnoresLateReports { get; init; }

    public bool SkipsBadRows { get; init; }

    public Action<string, double> Progress { get; init; } = (_, _) => { };

    public CancellationToken Cancellation { get; init; }
}
