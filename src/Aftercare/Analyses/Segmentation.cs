using Aftercare.Estimation;
using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Analyses;

/// <summary>How a business is split into products and parts, and what differs between them.</summary>
/// <param name="By">
/// The attributes, outermost first. One that the units have splits the units. One that only claims have, such as the part, splits claims.
/// </param>
public sealed record Segmentation(IReadOnlyList<string> By)
{
    /// <summary>What stands between the values in a segment's name, as in "Pump / Seal".</summary>
    public const string Separator = " / ";

    /// <summary>The attributes, outermost first.</summary>
    public IReadOnlyList<string> By { get; init => field = Guard.Copy(value, nameof(By)); } = Guard.Copy(By);

    /// <summary>The lifetime of every segment that has none of its own; null to estimate it.</summary>
    public Lifetime? Lifetime { get; init; }

    /// <summary>
    /// What differs from the request, by the segment's name in any case. A value of a later attribute alone, such as "Seal", means that
    /// part of every product. Of several that apply, the one for the later attribute wins, and then the full name.
    /// </summary>
    public IReadOnlyDictionary<string, SegmentSettings> Own { get; init; } = new Dictionary<string, SegmentSettings>();

    internal static string NameOf(IEnumerable<string> path) => string.Join(Separator, path);

    /// <summary>The names that apply to a segment, weakest first. A null value in its path matches none.</summary>
    internal static IEnumerable<string> NamesFor(IReadOnlyList<string?> path) => path.SelectMany((value, depth) => value is null ? []
        : path.Take(depth).Contains(null) ? [value]
        : new[] { value, NameOf(path.Take(depth + 1)!) });

    /// <summary>All that applies to each segment, over the request's terms.</summary>
    internal Func<IReadOnlyList<string?>, SegmentSettings> Over(Terms terms)
    {
        var named = Own.ToLookup(own => own.Key.Trim(), own => own.Value, StringComparer.OrdinalIgnoreCase);
        var usual = new SegmentSettings { Warranty = terms.Warranty, Costs = terms.Costs, Lifetime = Lifetime };
        return path => NamesFor(path).SelectMany(name => named[name]).Aggregate(usual, (soFar, own) => own.Over(soFar));
    }
}

/// <summary>What is special about a segment. Whatever is null comes from the segment that it is a part of.</summary>
public sealed record SegmentSettings
{
    /// <summary>The warranty that it was sold under.</summary>
    public Warranty? Warranty { get; init; }

    /// <summary>What its remedies cost.</summary>
    public Costs? Costs { get; init; }

    /// <summary>Its lifetime, where that is known. The parts that have none of their own share its failures.</summary>
    public Lifetime? Lifetime { get; init; }

    /// <summary>Instead of a lifetime, what to fit to its failures.</summary>
    public Specification? Specification { get; init; }

    internal SegmentSettings Over(SegmentSettings usual)
    {
        var life = Lifetime is not null || Specification is not null ? this : usual;
        return life with { Warranty = Warranty ?? usual.Warranty, Costs = Costs ?? usual.Costs };
    }
}
