using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>
/// The distribution of a product's age at failure. Immutable. A family supplies its cumulative hazard and its log hazard,
/// from which everything else follows without cancellation in either tail.
/// </summary>
public abstract class Lifetime
{
    /// <summary>Cumulative hazards that span a lifetime, from its first failures to its last.</summary>
    private static readonly double[] LandmarkHazards = [1e-12, 1e-9, 1e-6, 1e-4, 1e-2, 0.1, 0.5, 1.5, 4, 10, 22, 40];

    private protected Lifetime()
    {
    }

    /// <summary>The family's name, as a scenario spells it.</summary>
    public abstract string Family { get; }

    /// <summary>The mean life; infinite when some units never fail or the tail is too heavy.</summary>
    public double Mean => Moment(1);

    /// <summary>The value that the hazard approaches at great ages; it may be infinite.</summary>
    public abstract double LimitingHazard { get; }

    /// <summary>The ages above 0 at which the hazard is not smooth (thresholds), in rising order.</summary>
    internal virtual IReadOnlyList<double> Kinks => [];

    /// <summary>The lifetime of the units that are not dead on arrival.</summary>
    internal virtual Lifetime WorkingOnArrival => this;

    /// <summary>Whether units differ in a way that minimal repair, which uses the population's hazard, ignores.</summary>
    internal virtual bool IsMixedPopulation => false;

    /// <summary>A finite, positive age of the size at which failures happen, to start a search from.</summary>
    internal abstract double TypicalAge { get; }

    /// <summary>Its parameters, by their keys in a scenario. A threshold of 0 is left unsaid, and a phase-type names none.</summary>
    public IReadOnlyList<(string Name, double Value)> Parameters => [.. NamedParameters.Stated(this)];

    /// <summary>H(t) = -ln S(t): also the expected number of failures by this age under minimal repair.</summary>
    public double CumulativeHazard(double age) => age < 0 ? 0 : CumulativeHazardAt(NotNaN(age));

    /// <summary>ln h(t).</summary>
    public double LogHazard(double age) =>
        age < 0 ? double.NegativeInfinity : double.IsPositiveInfinity(age) ? Math.Log(LimitingHazard) : LogHazardAt(NotNaN(age));

    /// <summary>h(t): the failure rate among units that have reached this age.</summary>
    public double Hazard(double age) => Math.Exp(LogHazard(age));

    /// <summary>S(t): the share still working at this age.</summary>
    public double Survival(double age) => Math.Exp(-CumulativeHazard(age));

    /// <summary>F(t): the share failed by this age.</summary>
    public double Distribution(double age) => -Elementary.ExpMinusOne(-CumulativeHazard(age));

    /// <summary>f(t). Units dead on arrival are a mass at 0, and no part of it.</summary>
    public double Density(double age) => Math.Exp(LogDensity(age));

    /// <summary>ln f(t).</summary>
    public double LogDensity(double age)
    {
        double cumulativeHazard = CumulativeHazard(age);
        return double.IsPositiveInfinity(cumulativeHazard) ? double.NegativeInfinity : LogHazard(age) - cumulativeHazard;
    }

    /// <summary>The age by which this share has failed (0.1 gives the B10 life); infinite if so many never do.</summary>
    public double Quantile(double probability) =>
        AgeAtCumulativeHazard(-Elementary.LogOnePlus(-Guard.Share(probability, nameof(probability))));

    /// <summary>The inverse of <see cref="CumulativeHazard"/>; infinite if it never gets so high.</summary>
    public double AgeAtCumulativeHazard(double cumulativeHazard) =>
        NotNaN(cumulativeHazard) <= 0 ? 0
        : double.IsPositiveInfinity(cumulativeHazard) ? cumulativeHazard
        : InvertCumulativeHazard(cumulativeHazard);

    /// <summary>The mean of the life raised to this power; it may be infinite.</summary>
    public double Moment(int order) => MomentOf((int)Guard.Positive(order, nameof(order)));

    /// <summary>The lifetime with every age multiplied by <paramref name="factor"/>: a longer life, or a change of time unit.</summary>
    public Lifetime Scaled(double factor) => Guard.Positive(factor, nameof(factor)) == 1 ? this : ScaledBy(factor);

    /// <summary>The family and its parameters: "weibull (shape 1.5, scale 100)".</summary>
    public override string ToString()
    {
        var parameters = NamedParameters.Stated(this).Select(each => FormattableString.Invariant($"{each.Name} {each.Value:G6}"));
        return $"{Family} ({string.Join(", ", parameters.DefaultIfEmpty(FormattableString.Invariant($"mean {Mean:G6}")))})";
    }

    /// <summary>
    /// Ages in rising order that between them bracket every part of the distribution, kinks included.
    /// A search or an integral that stops at each will not step over a narrow peak.
    /// </summary>
    internal IReadOnlyList<double> Landmarks() => Ordered.Cuts(0, [.. OwnLandmarks(), .. Kinks], double.PositiveInfinity)[1..^1];

    /// <summary>H and h together, for inner loops: a family overrides this where the two share their work.</summary>
    internal virtual (double Cumulative, double Rate) Hazards(double age) => (CumulativeHazardAt(age), Math.Exp(LogHazardAt(age)));

    /// <summary>The life of a new unit, drawn at random.</summary>
    internal virtual double Draw(RandomSource random) => InvertCumulativeHazard(random.Exponential());

    /// <summary>The same, except that a life past this cumulative hazard may come back as infinite, where that saves work.</summary>
    internal virtual double DrawUnlessPast(double cumulativeHazard, RandomSource random) => Draw(random);

    private protected abstract double CumulativeHazardAt(double age);

    private protected abstract double LogHazardAt(double age);

    private protected abstract Lifetime ScaledBy(double factor);

    private protected virtual IEnumerable<double> OwnLandmarks() => LandmarkHazards.Select(InvertCumulativeHazard);

    /// <summary>
    /// On logarithmic axes a cumulative hazard is nearly straight, so Newton's method usually lands in a few steps, which simulation
    /// depends on. Where it strays (a threshold, a plateau), a bracketed search takes over.
    /// </summary>
    private protected virtual double InvertCumulativeHazard(double target)
    {
        double age = TypicalAge;
        for (int steps = 0; steps < 9 && double.IsNormal(age); steps++)
        {
            var (cumulative, rate) = Hazards(age);
            double gap = Math.Log(target / cumulative);
            age *= Math.Exp(gap * cumulative / (age * rate));
            if (Math.Abs(gap) < 1e-8 && double.IsNormal(age) && age * rate > 1e-3 * cumulative)
            {
                return age;
            }
        }

        return target <= CumulativeHazardAt(0) ? 0
            : target >= CumulativeHazardAt(double.PositiveInfinity) ? double.PositiveInfinity
            : Roots.OfIncreasing(trial => Math.Log(CumulativeHazardAt(trial) / target), TypicalAge);
    }

    /// <summary>The integral of k t^k S(t) over ln t, carried on until the rest of the tail no longer counts.</summary>
    private protected virtual double MomentOf(int order)
    {
        double Integrand(double logAge) => order * Math.Exp((order * logAge) - CumulativeHazardAt(Math.Exp(logAge)));
        List<double> points = [.. Landmarks().Append(TypicalAge).Order().Select(age => Math.Log(age))];
        points.Insert(0, points[0] - 36);
        double peak = points.Max(Integrand);
        while (!(Integrand(points[^1]) < 1e-17 * peak))
        {
            if (points[^1] > 700 || double.IsInfinity(Integrand(points[^1])))
            {
                return double.PositiveInfinity;
            }

            points.Add(points[^1] + 4);
        }

        return Quadrature.Integrate(Integrand, points, 1e-13).Value;
    }

    private static double NotNaN(double age) => Guard.Require(!double.IsNaN(age), age, nameof(age), "a number");
}
