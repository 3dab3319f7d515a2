namespace Aftercare.Fitting;

/// <summary>Several models fitted to one life table.</summary>
/// <param name="Fits">Those that have an estimate, from the lowest AICc to the highest; at least one.</param>
/// <param name="Skipped">The others, each with the reason.</param>
public sealed record FitRanking(IReadOnlyList<LifetimeFit> Fits, IReadOnlyList<(string Model, string Reason)> Skipped)
{
    /// <summary>Those that have an estimate, from the lowest AICc to the highest; at least one.</summary>
    public IReadOnlyList<LifetimeFit> Fits { get; init => field = Guard.Copy(value, nameof(Fits)); } = Guard.Copy(Fits);
}
