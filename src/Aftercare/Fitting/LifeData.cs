namespace Aftercare.Fitting;

/// <summary>An immutable life table.</summary>
public sealed class LifeData
{
    private readonly Observation[] observations;
    private readonly Lazy<LikelihoodLadder> likelihoods;

    /// <summary>Keeps the rows that stand for at least some units.</summary>
    public LifeData(IEnumerable<Observation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        Observation[] rows = observations.ToArray();
        int kept = 0;
        foreach (var row in rows)
        {
            if (row.Count > 0)
            {
                rows[kept++] = row;
                Units += row.Count;
                Failures += row.IsFailure ? row.Count : 0;
                FailuresOnArrival += row.End == 0 ? row.Count : 0;
                OldestAge = Math.Max(OldestAge, row.IsFailure ? row.End : row.Start);
            }
        }

        Array.Resize(ref rows, kept);
        this.observations = rows;
        likelihoods = new(() => new LikelihoodLadder(this));
    }

    /// <summary>The rows.</summary>
    public IReadOnlyList<Observation> Observations => observations;

    /// <summary>How many units were observed.</summary>
    public double Units { get; }

    /// <summary>How many of them failed.</summary>
    public double Failures { get; }

    /// <summary>The greatest age at which any unit was seen. Past it, a fitted lifetime is an extrapolation.</summary>
    public double OldestAge { get; }

    /// <summary>How many failed at exactly age 0.</summary>
    internal double FailuresOnArrival { get; }

    /// <summary>The least age above 0 at which any unit was seen; infinite when there is none.</summary>
    internal double YoungestAge =>
        observations.Aggregate(double.PositiveInfinity, (least, row) => Math.Min(least, row.Start > 0 ? row.Start : row.End > 0 ? row.End : least));

    internal ReadOnlySpan<Observation> Rows => observations;

    internal LikelihoodLadder Likelihoods => likelihoods.Value;

    /// <summary>The same table with every age multiplied by <paramref name="factor"/>, as in a change of time unit.</summary>
    public LifeData Scaled(double factor)
    {
        Guard.Positive(factor, nameof(factor));
        return new LifeData(observations.Select(row => row.Scaled(factor)));
    }

    /// <summary>The table as a lifetime with no mass at age 0 reads it: a failure there came some time before <see cref="YoungestAge"/>.</summary>
    internal LifeData WithoutFailuresOnArrival() =>
        FailuresOnArrival > 0 && YoungestAge is var youngest && double.IsFinite(youngest)
            ? new LifeData(observations.Select(row => row.End == 0 ? Observation.FailedBefore(youngest, row.Count) : row))
            : this;
}
