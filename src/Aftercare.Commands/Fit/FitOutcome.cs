namespace Aftercare.Commands.Fit;

/// <summary>The fits of one life table, with what the user should be told. Runs that share it repeat its warnings.</summary>
/// <param name="Life">The table that was fitted.</param>
/// <param name="Fits">Best first; at least one.</param>
internal sealed record FitOutcome(LifeData Life, IReadOnlyList<LifetimeFit> Fits)
{
    public LifetimeFit Best => Fits[0];

    /// <summary>The models that have no estimate, with the reason.</summary>
    public IReadOnlyList<(string Model, string Reason)> Skipped { get; init; } = [];

    /// <summary>The estimate that assumes no family; null where there is none.</summary>
    public SurvivalCurve? Curve { get; init; }

    /// <summary>A model that was not asked for, but fits so much better that the lead should say so.</summary>
    public string? MuchBetterModel { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
