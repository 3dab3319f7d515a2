using Aftercare.Fitting;
using Aftercare.Phrasing;

namespace Aftercare.Records;

/// <summary>Units by their age at failure, or when last seen working.</summary>
/// <param name="Strata">The rows, apart by attributes and failure mode.</param>
public sealed record LifeRecords(IReadOnlyList<LifeStratum> Strata) : FieldRecords
{
    /// <summary>The rows, apart by attributes and failure mode.</summary>
    public IReadOnlyList<LifeStratum> Strata { get; init => field = Guard.Copy(value, nameof(Strata)); } = Guard.Copy(Strata);

    /// <summary>
    /// Whether the rows only share out a total time in service among the failures. They then support a constant rate, and nothing more.
    /// </summary>
    public bool HasTotalsOnly { get; init; }

    /// <inheritdoc/>
    public override double Units => Strata.Sum(stratum => stratum.Life.Units);

    /// <inheritdoc/>
    public override LifeRecords Where(string attribute, Func<string, bool> keeps)
    {
        // Where only failures have a value, those that are not kept survived as long as they were known to work.
        static LifeStratum Censored(LifeStratum stratum) => stratum with
        {
            Life = new(stratum.Life.Observations.Select(row => Observation.Survived(row.Start, row.Count, row.Entry))),
            Costs = [],
        };

        LifeStratum[] kept = Kept(Strata, stratum => stratum.Attributes, attribute, keeps);
        return this with { Strata = IsOfFailures(attribute) ? [.. kept, .. Strata.Except(kept).Select(Censored)] : kept };
    }

    /// <summary>Whether no working unit has a value of the attribute.</summary>
    internal bool IsOfFailures(string attribute)
    {
        var withSurvivors = Strata.Where(stratum => stratum.Life.Units > stratum.Life.Failures).ToList();
        return withSurvivors.Count > 0 && withSurvivors.TrueForAll(stratum => stratum.Attributes.Find(attribute) == Phrases.NotGiven);
    }
}

/// <summary>Rows of a life table that share their attributes, and whose failures share a mode.</summary>
/// <param name="Life">The rows.</param>
public sealed record LifeStratum(LifeData Life)
{
    /// <summary>What else is known of the units, such as their supplier.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = AttributeValues.None;

    /// <summary>Numbers that differ from row to row, such as a temperature: by name, one for each row of <see cref="Life"/>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Measurements { get; init; } = new Dictionary<string, IReadOnlyList<double>>();

    /// <summary>The failure mode, where known.</summary>
    public string? Mode { get; init; }

    /// <summary>For the failures whose cost is known: the age, the cost of each, and how many they are.</summary>
    public IReadOnlyList<(double Age, double Cost, double Count)> Costs { get; init; } = [];

    /// <summary>The meter readings.</summary>
    public IReadOnlyList<UsageReading> Readings { get; init; } = [];

    internal IReadOnlyList<double>? MeasurementsOf(string name)
    {
        var values = Measurements.FirstOrDefault(column => column.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        return values is null || (values.Count == Life.Observations.Count && values.All(double.IsFinite))
            ? values
            : throw new InvalidInputException(nameof(Measurements), $"give {name} one finite number for each row that has units.");
    }
}

/// <summary>The repairs of repairable units.</summary>
/// <param name="Histories">Each unit's repairs, and what else is known of it.</param>
public sealed record RepairRecords(IReadOnlyList<(RepairHistory History, IReadOnlyDictionary<string, string> Attributes)> Histories)
    : FieldRecords
{
    /// <inheritdoc/>
    public override double Units => Histories.Count;

    /// <inheritdoc/>
    public override RepairRecords Where(string attribute, Func<string, bool> keeps) =>
        this with { Histories = Kept(Histories, unit => unit.Attributes, attribute, keeps) };
}
