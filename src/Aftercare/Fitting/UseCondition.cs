namespace Aftercare.Fitting;

/// <summary>Conditions under which the product is used.</summary>
/// <param name="Values">The value of each covariate's column: a number as text, or a category.</param>
/// <param name="Share">The share of the units that are used so.</param>
public sealed record UseCondition(IReadOnlyDictionary<string, string> Values, double Share = 1)
{
    /// <inheritdoc/>
    public bool Equals(UseCondition? other) => other is not null && Share == other.Share && Values.SequenceEqual(other.Values);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Values.Count, Share);

    /// <summary>Such as "celsius = 40, volts = 12".</summary>
    public override string ToString() => string.Join(", ", Values.Select(value => $"{value.Key} = {value.Value}"));
}
