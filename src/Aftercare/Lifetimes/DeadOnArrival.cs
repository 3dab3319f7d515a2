using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A population in which a share of the units have failed at age 0: S(t) = (1 - share) S_working(t).</summary>
/// <param name="working">The lifetime of the other units.</param>
/// <param name="share">The share that is dead on arrival.</param>
public sealed class DeadOnArrival(Lifetime working, double share) : Lifetime
{
    /// <summary>The lifetime of the other units.</summary>
    public Lifetime Working { get; } = working ?? throw new ArgumentNullException(nameof(working));

    /// <summary>The share that is dead on arrival.</summary>
    public double Share { get; } = Guard.Require(share is >= 0 and < 1, share, "dead_on_arrival", "a share of 0 or more, below 1");

    /// <inheritdoc/>
    public override string Family => Working.Family;

    /// <inheritdoc/>
    public override double LimitingHazard => Working.LimitingHazard;

    internal override IReadOnlyList<double> Kinks => Working.Kinks;

    internal override Lifetime WorkingOnArrival => Working.WorkingOnArrival;

    internal override bool IsMixedPopulation => Working.IsMixedPopulation;

    internal override double TypicalAge => Working.TypicalAge;

    private double HazardAtArrival => -Elementary.LogOnePlus(-Share);

    internal override double Draw(RandomSource random) => random.Uniform() < Share ? 0 : Working.Draw(random);

    private protected override double CumulativeHazardAt(double age) => HazardAtArrival + Working.CumulativeHazard(age);

    private protected override double LogHazardAt(double age) => Working.LogHazard(age);

    private protected override double InvertCumulativeHazard(double target) => Working.AgeAtCumulativeHazard(target - HazardAtArrival);

    private protected override IEnumerable<double> OwnLandmarks() => Working.Landmarks();

    private protected override double MomentOf(int order) => (1 - Share) * Working.Moment(order);

    private protected override Lifetime ScaledBy(double factor) => new DeadOnArrival(Working.Scaled(factor), Share);
}
