using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A population in which only a share of the units can ever fail: F(t) = share F_affected(t).</summary>
/// <param name="affected">The lifetime of the units that can fail.</param>
/// <param name="share">Their share of the population.</param>
public sealed class Defective(Lifetime affected, double share) : Lifetime
{
    /// <summary>The lifetime of the units that can fail.</summary>
    public Lifetime Affected { get; } = affected ?? throw new ArgumentNullException(nameof(affected));

    /// <summary>The share of units that can fail.</summary>
    public double Share { get; } = Guard.Require(share is > 0 and <= 1, share, "defective", "a share above 0, up to 1");

    /// <inheritdoc/>
    public override string Family => Affected.Family;

    /// <inheritdoc/>
    public override double LimitingHazard => Share < 1 ? 0 : Affected.LimitingHazard;

    internal override IReadOnlyList<double> Kinks => Affected.Kinks;

    internal override Lifetime WorkingOnArrival =>
        CumulativeHazardAt(0) == 0
            ? this
            : new Defective(Affected.WorkingOnArrival, Math.Min(1, Share * Affected.Survival(0) / Survival(0)));

    internal override bool IsMixedPopulation => Share < 1 || Affected.IsMixedPopulation;

    internal override double TypicalAge => Affected.TypicalAge;

    internal override double Draw(RandomSource random) => random.Uniform() < Share ? Affected.Draw(random) : double.PositiveInfinity;

    private protected override double CumulativeHazardAt(double age)
    {
        double affectedHazard = Affected.CumulativeHazard(age), failed = -Share * Elementary.ExpMinusOne(-affectedHazard);
        return failed < 0.5
            ? Math.Abs(Elementary.LogOnePlus(-failed))
            : -Elementary.LogAdd(Math.Log(1 - Share), Math.Log(Share) - affectedHazard);
    }

    private protected override double LogHazardAt(double age) =>
        Share == 1 ? Affected.LogHazard(age) : Math.Log(Share) + Affected.LogDensity(age) + CumulativeHazardAt(age);

    private protected override double InvertCumulativeHazard(double target)
    {
        double failed = -Elementary.ExpMinusOne(-target);
        return Share == 1 ? Affected.AgeAtCumulativeHazard(target)
            : failed < Share ? Affected.Quantile(failed / Share)
            : double.PositiveInfinity;
    }

    private protected override IEnumerable<double> OwnLandmarks() => Affected.Landmarks();

    private protected override double MomentOf(int order) => Share < 1 ? double.PositiveInfinity : Affected.Moment(order);

    private protected override Lifetime ScaledBy(double factor) => new Defective(Affected.Scaled(factor), Share);
}
