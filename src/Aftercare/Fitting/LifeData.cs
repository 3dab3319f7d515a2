namespace Aftercare.Fitting;

/// <summary>An immutable life table.</summary>
public sealed class LifeData
{
    private readonly Observation[] observations;

    /// <summary>Keeps the rows that stand for at least some units.</summary>
    public LifeData(IEnumerable<Observation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        this.observations = [.. observations.Where(row => row.Count > 0)];
        foreach (var row in this.observations)
        {
            Units += row.Count;
            Failures += row.IsFailure ? row.Count : 0;
            OldestAge = Math.Max(OldestAge, row.IsFailure ? row.End : row.Start);
        }
    }

    /// <summary>The rows.</summary>
    public IReadOnlyList<Observation> Observations => observations;

    /// <summary>How many units were observed.</summary>
    public double Units { get; }

    /// <summary>How many of them failed.</summary>
    public double Failures { get; }

    /// <summary>The greatest age at which any unit was seen. Past it, a fitted lifetime is an extrapolation.</summary>
    public double OldestAge { get; }

    /// <summary>The same table with every age multiplied by <paramref name="factor"/>, as in a change of time unit.</summary>
    public LifeData Scaled(double factor)
    {
        Guard.Positive(factor, nameof(factor));
        return new LifeData(observations.Select(row => row.Scaled(factor)));
    }
}
