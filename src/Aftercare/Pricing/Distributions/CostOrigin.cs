namespace Aftercare.Pricing.Distributions;

/// <summary>How a distribution's table was made, and so how exact it is.</summary>
internal sealed record CostOrigin(string Method)
{
    /// <summary>Every cost is a multiple of this; 0 when they are not on a lattice.</summary>
    public double Step { get; init; }

    /// <summary>Each entry stands for the costs within this much below it; 0 when it stands only for itself.</summary>
    public double Cell { get; init; }

    /// <summary>The error of a quantile, apart from sampling.</summary>
    public double Error { get; init; }

    /// <summary>The error of the mean, which a portfolio multiplies.</summary>
    public double MeanError { get; init; }

    /// <summary>The size of a plain sample that would be as precise.</summary>
    public double EffectiveRuns { get; init; } = double.PositiveInfinity;
}
