using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A unit that fails by the first of several independent modes: the parts' hazards add.</summary>
public sealed class CompetingRisks : Lifetime
{
    private readonly Lifetime[] parts;

    /// <summary>Combines one lifetime per failure mode.</summary>
    public CompetingRisks(IReadOnlyList<Lifetime> parts)
    {
        this.parts = Guard.Copy(parts) is { Length: > 0 } copy
            ? copy
            : throw new InvalidInputException(nameof(parts), "found none; give a lifetime for each failure mode.");
    }

    /// <summary>The lifetime of each mode, were it the only one.</summary>
    public IReadOnlyList<Lifetime> Parts => parts;

    /// <inheritdoc/>
    public override string Family => "competing";

    /// <inheritdoc/>
    public override double LimitingHazard => parts.Sum(part => part.LimitingHazard);

    internal override IReadOnlyList<double> Kinks => [.. parts.SelectMany(part => part.Kinks).Distinct().Order()];

    internal override Lifetime WorkingOnArrival =>
        CumulativeHazardAt(0) == 0 ? this : new CompetingRisks([.. parts.Select(part => part.WorkingOnArrival)]);

    internal override bool IsMixedPopulation => parts.Any(part => part.IsMixedPopulation);

    internal override double TypicalAge => field > 0 ? field : field = parts.Min(part => part.TypicalAge);

    internal override (double Cumulative, double Rate) Hazards(double age)
    {
        double cumulative = 0, rate = 0;
        foreach (var part in parts)
        {
            var own = part.Hazards(age);
            (cumulative, rate) = (cumulative + own.Cumulative, rate + own.Rate);
        }

        return (cumulative, rate);
    }

    internal override double Draw(RandomSource random) => parts.Min(part => part.Draw(random));

    private protected override double CumulativeHazardAt(double age) => parts.Sum(part => part.CumulativeHazard(age));

    private protected override double LogHazardAt(double age) =>
        parts.Aggregate(double.NegativeInfinity, (sum, part) => Elementary.LogAdd(sum, part.LogHazard(age)));

    private protected override IEnumerable<double> OwnLandmarks() => parts.SelectMany(part => part.Landmarks());

    private protected override Lifetime ScaledBy(double factor) => new CompetingRisks([.. parts.Select(part => part.Scaled(factor))]);
}
