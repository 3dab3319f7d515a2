using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>
/// Another lifetime with every age multiplied by a factor. Unlike <see cref="Lifetime.Scaled"/>, it costs nothing to make.
/// </summary>
internal sealed class Accelerated(Lifetime nominal, double factor) : Lifetime
{
    public override string Family => nominal.Family;

    public override double LimitingHazard => nominal.LimitingHazard / factor;

    internal override IReadOnlyList<double> Kinks => [.. nominal.Kinks.Select(age => age * factor)];

    internal override Lifetime WorkingOnArrival => new Accelerated(nominal.WorkingOnArrival, factor);

    internal override bool IsMixedPopulation => nominal.IsMixedPopulation;

    internal override double TypicalAge => nominal.TypicalAge * factor;

    internal override (double Cumulative, double Rate) Hazards(double age)
    {
        var (cumulative, rate) = nominal.Hazards(age / factor);
        return (cumulative, rate / factor);
    }

    internal override double Draw(RandomSource random) => nominal.Draw(random) * factor;

    private protected override double CumulativeHazardAt(double age) => nominal.CumulativeHazard(age / factor);

    private protected override double LogHazardAt(double age) => nominal.LogHazard(age / factor) - Math.Log(factor);

    private protected override double InvertCumulativeHazard(double target) => nominal.AgeAtCumulativeHazard(target) * factor;

    private protected override IEnumerable<double> OwnLandmarks() => nominal.Landmarks().Select(age => age * factor);

    private protected override double MomentOf(int order) => nominal.Moment(order) * Math.Pow(factor, order);

    private protected override Lifetime ScaledBy(double factor) => new Accelerated(this, factor);
}
