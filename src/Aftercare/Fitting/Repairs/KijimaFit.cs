using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Repairs;

/// <summary>
/// A lifetime fitted together with what a repair does. Its confidence region is the union, over what a repair may restore, of the
/// lifetime's regions given that, each smaller by what that restoration has already lost.
/// </summary>
internal sealed class KijimaFit : LifetimeFit
{
    private readonly IReadOnlyList<RepairHistory> histories;
    private readonly LifetimeModel model;
    private readonly LifetimeFit best;

    /// <param name="histories">As <see cref="KijimaProfile"/> needs them.</param>
    /// <param name="model">The family.</param>
    /// <param name="restores">Null to estimate it.</param>
    /// <param name="memory">Null to take the one that fits better.</param>
    /// <param name="cancellation">Stops the work.</param>
    public KijimaFit(
        IReadOnlyList<RepairHistory> histories, LifetimeModel model, double? restores, RepairMemory? memory, CancellationToken cancellation)
    {
        (this.histories, this.model, IsEstimated) = (histories, model, restores is null);
        Fitting.Parametric.NoEstimate.ThrowIfHopeless(KijimaProfile.Runs(histories, RepairEffect.Minimal), model);
        Profiles = [.. Enum.GetValues<RepairMemory>().Select(each => new KijimaProfile(histories, model, each, cancellation))];
        Profile = Profiles.Where(each => memory is null || each.Memory == memory)
            .MaxBy(each => restores is { } known ? each.At(known) : each.Top.LogLikelihood)!;
        Repairs = new RepairEffect(restores ?? Profile.Top.Restores, Profile.Memory);
        best = Given(Repairs, cancellation);
    }

    public RepairEffect Repairs { get; }

    public bool IsEstimated { get; }

    /// <summary>Those of both models.</summary>
    public KijimaProfile[] Profiles { get; }

    public KijimaProfile Profile { get; }

    public override string Model => best.Model;

    public override Lifetime Lifetime => best.Lifetime;

    public override double LogLikelihood => best.LogLikelihood;

    public override double Aicc =>
        CorrectedAkaike(LogLikelihood, Estimates.Count + (IsEstimated ? 1 : 0), histories.Sum(unit => unit.Repairs.Count + 1));

    internal override IReadOnlyList<(string Name, double Value)> Estimates => best.Estimates;

    public static double Deviance(double confidence) => Math.Pow(StandardNormal.Quantile(0.5 * (1 - confidence)), 2);

    public LifetimeFit Given(RepairEffect effect, CancellationToken cancellation) =>
        LifetimeFitter.Fit(KijimaProfile.Runs(histories, effect), model, cancellation);

    /// <summary>The profile interval of what a repair restores; null where that was given.</summary>
    public Interval? RestoresInterval(double confidence) =>
        IsEstimated && Profile.Above(Profile.Top.LogLikelihood - (0.5 * Deviance(confidence))) is var (lower, upper)
            ? new(lower, upper, confidence)
            : null;

    public override Interval? IntervalOf(
        Func<Lifetime, double> quantity, double confidence = 0.95, CancellationToken cancellation = default) =>
        JointIntervalOf((lifetime, _) => quantity(lifetime), Guard.Confidence(confidence, nameof(confidence)), cancellation);

    public override IReadOnlyList<(Lifetime Lifetime, double Weight)> Plausible(int count, CancellationToken cancellation = default) =>
        [.. JointPlausible(count, cancellation).Select(point => (point.Lifetime, point.Weight))];

    internal override Interval? JointIntervalOf(
        Func<Lifetime, RepairEffect?, double> quantity, double confidence, CancellationToken cancellation)
    {
        double[] shares = [0.03, 0.3, 0.6];
        var (lower, upper, _) = RestoresInterval(confidence) ?? new(Repairs.Restores, Repairs.Restores, confidence);
        double[] tried = [.. shares.SelectMany(share => new[] { lower, upper }.Select(end => double.Lerp(end, Repairs.Restores, share)))
            .Append(Repairs.Restores).Distinct()];
        Interval? Within(int index)
        {
            var effect = Repairs with { Restores = tried[index] };
            var fit = NoAnswerException.OrElse(() => Given(effect, cancellation), null);
            double left = Deviance(confidence) - (2 * (LogLikelihood - fit?.LogLikelihood)) ?? 0;
            return left > 1e-3
                ? fit!.IntervalOf(
                    lifetime => quantity(lifetime, effect), 1 - (2 * StandardNormal.Distribution(-Math.Sqrt(left))), cancellation)
                : null;
        }

        var parts = Cores.Map(tried.Length, Within, cancellation: cancellation).OfType<Interval>().ToList();
        return parts.Count == 0 ? null : new Interval(parts.Min(part => part.Lower), parts.Max(part => part.Upper), confidence);
    }

    /// <summary>The restorations are even quantiles of the profile likelihood, taken as a density.</summary>
    internal override IReadOnlyList<(Lifetime Lifetime, RepairEffect? Repairs, double Weight)> JointPlausible(
        int count, CancellationToken cancellation)
    {
        const int EachHas = 6, Parts = 8;
        var points = Profile.Points;
        (double Restores, double Mass)[] masses = [.. points.Zip(points.Skip(1))
            .SelectMany(span => Enumerable.Range(0, Parts).Select(part => (part + 0.5) / Parts).Select(along => (
            double.Lerp(span.First.Restores, span.Second.Restores, along),
            (span.Second.Restores - span.First.Restores) * Math.Exp(
                double.Lerp(span.First.LogLikelihood, span.Second.LogLikelihood, along) - Profile.Top.LogLikelihood))))];
        int levels = IsEstimated ? Math.Max(1, count / EachHas) : 1;
        return [.. Enumerable.Range(0, levels).SelectMany(level =>
        {
            var effect = IsEstimated
                ? Repairs with { Restores = Ordered.Quantile(masses, masses.Sum(each => each.Mass) * (level + 0.5) / levels) } : Repairs;
            return Given(effect, cancellation).Plausible(count / levels, cancellation)
                .Select(point => (point.Lifetime, (RepairEffect?)effect, point.Weight / levels));
        })];
    }
}
