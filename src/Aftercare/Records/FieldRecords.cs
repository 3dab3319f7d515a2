using Aftercare.Phrasing;

namespace Aftercare.Records;

/// <summary>
/// What happened to a product's units, as it was recorded. Nothing in it is corrected or estimated: <c>Experience</c> does that.
/// </summary>
public abstract record FieldRecords
{
    private protected FieldRecords()
    {
    }

    /// <summary>The unit of all ages; null when nothing names one.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>
    /// The cover under which the claims were collected. Past this age, silence says nothing of a unit.
    /// Infinity states that there was no such limit.
    /// </summary>
    public double? CoveredFor
    {
        get;
        init => field = value is { } cover ? Guard.Require(cover > 0, cover, "data.covered_for", "a time above 0") : null;
    }

    /// <summary>Whether <see cref="CoveredFor"/> is only the warranty's term, and was not stated.</summary>
    internal bool IsCoverImplied { get; init; }

    /// <summary>How the records were read.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init => field = Guard.Copy(value, nameof(Diagnostics)); } = [];

    /// <summary>Signs that the claims' costs are wrong. They are warnings, until an answer rests on those costs.</summary>
    public IReadOnlyList<Diagnostic> CostDoubts { get; init => field = Guard.Copy(value, nameof(CostDoubts)); } = [];

    /// <summary>How many units there are, failed or not.</summary>
    public abstract double Units { get; }

    /// <summary>The records as they stood at the end of an earlier day: later sales, failures and reports are left out.</summary>
    public virtual FieldRecords AsOf(DateOnly date) =>
        throw new InvalidInputException(Settings.AsOf.Key, "these records hold ages and no dates, so they cannot be cut at a date.");

    /// <summary>
    /// Some of the records. An attribute of the units picks units, with their claims. An attribute of the claims alone picks claims.
    /// </summary>
    /// <param name="attribute">Its name, in any case.</param>
    /// <param name="keeps">Whether to keep a unit or claim that has this value.</param>
    public abstract FieldRecords Where(string attribute, Func<string, bool> keeps);

    /// <summary>Whether only claims have the attribute, as they have the part that failed.</summary>
    internal virtual bool IsOfClaims(string attribute) => false;

    private protected static T[] Kept<T>(
        IReadOnlyList<T> items, Func<T, IReadOnlyDictionary<string, string>> attributesOf, string attribute, Func<string, bool> keeps) =>
        items.Count == 0 || items.Any(item => attributesOf(item).Find(attribute) is not null)
            ? [.. items.Where(item => keeps(attributesOf(item).Find(attribute) ?? ""))]
            : throw AttributeValues.Unknown(attribute, nameof(attribute));
}
