using Aftercare.Fitting;

namespace Aftercare.Estimation;

/// <summary>How to estimate from records. The same specification serves for any cut of them.</summary>
public sealed record Specification
{
    /// <summary>One model to fit, or several to rank. Empty, the standard families are ranked; repair histories get a Weibull.</summary>
    public IReadOnlyList<LifetimeModel> Models { get; init => field = new ValueList<LifetimeModel>(value); } = [];

    /// <summary>Whether to fit a phase-type lifetime instead.</summary>
    public bool IsPhaseType { get; init; }

    /// <summary>The number of its phases; null chooses by BIC.</summary>
    public int? Phases { get; init; }

    /// <summary>Whether to fit each failure mode, as competing risks.</summary>
    public bool ByMode { get; init; }

    /// <summary>The attribute whose values are groups to compare.</summary>
    public string? By { get; init; }

    /// <summary>Whether to make no allowance for failures that are not yet reported.</summary>
    public bool IgnoresLateReports { get; init; }

    /// <summary>The coverage of intervals.</summary>
    public double Confidence { get; init => field = Guard.Confidence(value, "confidence"); } = 0.95;

    /// <summary>The delay of reports to allow for where the records hold few of their own.</summary>
    internal Forecasting.ReportDelay? UsualDelay { get; init; }
}
