using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Analyses.Segments;

/// <summary>A segment that is not split further.</summary>
/// <param name="Path">Its value of each attribute.</param>
/// <param name="Part">Those of the claims' attributes, as one name; empty where claims are not split.</param>
/// <param name="Settings">Its terms and its lifetime.</param>
/// <param name="Totals">Its claims so far.</param>
internal sealed record Leaf(string[] Path, string Part, SegmentSettings Settings, ClaimTotals Totals)
{
    public string Name { get; } = Segmentation.NameOf(Path);

    /// <summary>Its share of its product's claims in other products.</summary>
    public Credibility Prior { get; init; } = new(1, 1);

    /// <summary>Its share of the failures that its lifetime describes.</summary>
    public double Share { get; init; } = 1;
}

/// <summary>Claims, their cost, and how many of them have one.</summary>
internal readonly record struct ClaimTotals(double Claims, double Cost, double Costed)
{
    public static ClaimTotals operator +(ClaimTotals one, ClaimTotals two) =>
        new(one.Claims + two.Claims, one.Cost + two.Cost, one.Costed + two.Costed);

    public static ClaimTotals operator -(ClaimTotals one, ClaimTotals two) =>
        new(one.Claims - two.Claims, one.Cost - two.Cost, one.Costed - two.Costed);

    public static ClaimTotals Of(ClaimRecord claim) =>
        new(claim.Count, claim.Count * claim.Cost ?? 0, claim.Cost is null ? 0 : claim.Count);
}

/// <summary>The units that share their value of each attribute of the units: a product.</summary>
/// <param name="Path">Those values.</param>
/// <param name="Records">The units, with all their claims.</param>
internal sealed record Product(string[] Path, FieldRecords Records)
{
    public string Name { get; } = Segmentation.NameOf(Path);

    public double Units { get; } = Records.Units;

    /// <summary>Its weight among new sales: those of the last year. A trace of the others serves where no product has any.</summary>
    public double RecentUnits { get; } = Records is SalesRecords sales && sales.Chart?.IsDated != false
        ? sales.Batches.Sum(batch => batch.Units * (batch.Sold > batch.ObservedUntil.AddYears(-1) ? 1 : 1e-12))
        : Records.Units;
}

/// <summary>What is modelled as one: a product's claims for the parts that share a warranty and a lifetime.</summary>
/// <param name="Product">The units.</param>
/// <param name="Family">The part that it is kept apart for; empty for all others. Pools borrow only within their family.</param>
/// <param name="Records">The units, with those claims.</param>
/// <param name="Leaves">The parts.</param>
internal sealed record Pool(Product Product, string Family, FieldRecords Records, Leaf[] Leaves)
{
    public SegmentSettings Settings => Leaves[0].Settings;

    public string[] Path => Family.Length == 0 ? Product.Path : Leaves[0].Path;

    public string Name => Segmentation.NameOf(Path);
}
