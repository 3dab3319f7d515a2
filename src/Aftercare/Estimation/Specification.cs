using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;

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

    /// <summary>The terms that move the log life. The records need their columns as attributes or measurements.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init => field = new ValueList<Covariate>(value); } = [];

    /// <summary>The conditions at which the lifetime is wanted: one, or a mix.</summary>
    public IReadOnlyList<UseCondition> At { get; init => field = new ValueList<UseCondition>(value); } = [];

    /// <summary>What is known before the data. The family is then a Weibull, unless a model or the prior names another.</summary>
    public LifetimePrior? Prior { get; init; }

    /// <summary>For repair histories, what a repair does, as far as that is known. Null takes every repair as minimal.</summary>
    public RepairModel? Repairs { get; init; }

    /// <summary>Whether to fit by rank regression, in place of maximum likelihood.</summary>
    public bool UsesRankRegression { get; init; }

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

    /// <summary>The ways to fit that were asked for, of those that go with no other.</summary>
    internal Setting[] Methods =>
    [
        .. new[] { (Covariates.Count > 0, Settings.Covariates), (Prior is not null, Settings.Prior),
            (UsesRankRegression, Settings.Estimator) }
            .Where(method => method.Item1).Select(method => method.Item2),
    ];

    /// <summary>Refuses those ways beside something that has no model with them.</summary>
    internal void RefuseMethodsWith(string other)
    {
        if (Methods is [var method, ..])
        {
            throw new InvalidInputException(method.Key, $"this has no model together with {other}; leave one of them out.");
        }
    }
}

/// <summary>Kijima's models of imperfect repair, to be fitted.</summary>
/// <param name="Restores">What a repair restores; null estimates it.</param>
/// <param name="Memory">Which model; null takes the one that fits better.</param>
public sealed record RepairModel(double? Restores = null, RepairMemory? Memory = null);
