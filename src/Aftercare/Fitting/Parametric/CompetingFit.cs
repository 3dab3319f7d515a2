using Aftercare.Lifetimes;

namespace Aftercare.Fitting.Parametric;

/// <summary>
/// Independent failure modes, each fitted with the others' failures as survivors. The likelihood is the product of theirs.
/// </summary>
internal sealed class CompetingFit : SurfaceFit
{
    private readonly ModelFit[] modes;
    private readonly Range[] ranges;
    private readonly double units;

    public CompetingFit(IReadOnlyList<ModelFit> modes, double units)
    {
        (this.modes, this.units) = ([.. modes], units);
        Kinds = [.. modes.SelectMany(mode => mode.Kinds)];
        int next = 0;
        ranges = Array.ConvertAll(this.modes, mode => next..(next += mode.Kinds.Length));
        double[] Widened(double[] axis, Range range) =>
            [.. new double[range.Start.Value], .. axis, .. new double[Kinds.Length - range.End.Value]];
        Maximum = new LocalMaximum(
            [.. modes.SelectMany(mode => mode.Maximum.Point)],
            modes.Sum(mode => mode.Maximum.LogLikelihood),
            [.. modes.SelectMany((mode, i) => mode.Maximum.Axes.Select(axis => Widened(axis, ranges[i])))]);
        Lifetime = new CompetingRisks([.. modes.Select(mode => mode.Lifetime)]);
    }

    public IReadOnlyList<ModelFit> Modes => modes;

    public override string Model => "competing";

    public override Lifetime Lifetime { get; }

    public override double LogLikelihood => modes.Sum(mode => mode.LogLikelihood);

    public override double Aicc => CorrectedAkaike(LogLikelihood, Kinds.Length, units);

    internal override IReadOnlyList<(string Name, double Value)> Estimates =>
        [.. modes.SelectMany((mode, i) => NamedParameters.InPart(i, mode.Estimates))];

    public override LocalMaximum Maximum { get; }

    public override ParameterKind[] Kinds { get; }

    public override double Information => modes.Sum(mode => mode.Information);

    public override double OldestAge => modes[0].OldestAge;

    /// <summary>A mode's parameter depends on that mode's likelihood alone.</summary>
    public override Interval? IntervalOf(string parameter, double confidence = 0.95, CancellationToken cancellation = default) =>
        Estimates.Any(known => known.Name == parameter) && parameter.Split('.', 3) is [_, var index, var name]
            ? modes[int.Parse(index, System.Globalization.CultureInfo.InvariantCulture)].IntervalOf(name, confidence, cancellation)
            : base.IntervalOf(parameter, confidence, cancellation);

    public override Lifetime? LifetimeAt(double[] point)
    {
        Lifetime[] parts = [.. modes.Select((mode, i) => mode.LifetimeAt(point[ranges[i]])).OfType<Lifetime>()];
        return parts.Length == modes.Length ? new CompetingRisks(parts) : null;
    }

    public override double LogLikelihoodAt(double[] point) => modes.Select((mode, i) => mode.LogLikelihoodAt(point[ranges[i]])).Sum();

    public override double LogPriorAt(double[] point) => modes.Select((mode, i) => mode.LogPriorAt(point[ranges[i]])).Sum();
}
