using Aftercare.Fitting.Repairs;
using Aftercare.Lifetimes;
using Aftercare.Warranties.VirtualAges;

namespace Aftercare.Analyses;

/// <summary>One model of repair, at its best fit.</summary>
/// <param name="Name">minimal repair, Kijima I, Kijima II or renewal.</param>
/// <param name="Repairs">What a repair does in it.</param>
/// <param name="Lifetime">The life of a new item.</param>
/// <param name="LogLikelihood">Its log-likelihood.</param>
public sealed record RepairCandidate(string Name, RepairEffect Repairs, Lifetime Lifetime, double LogLikelihood)
{
    /// <summary>The expected repairs of a new item by each of these ages.</summary>
    public IReadOnlyList<double> RepairsBy(IReadOnlyList<double> ages, CancellationToken cancellation = default)
    {
        ages = Guard.Copy(ages);
        ExpectedRepairs UpTo(double age) => new(Lifetime, Repairs, age, Fineness.Coarse, isOnlyAge: Repairs.FollowsRealAge, cancellation);
        var shared = Repairs.FollowsRealAge ? null : UpTo(ages.Max());
        return [.. ages.Select(age => Repairs.IsMinimal || age == 0 ? Lifetime.CumulativeHazard(age) : (shared ?? UpTo(age)).Within(age))];
    }
}

/// <summary>What repair histories say of what a repair does.</summary>
/// <param name="Repairs">The effect that was fitted, or given.</param>
/// <param name="Interval">The profile interval of what it restores; null where that was given.</param>
/// <param name="Figures">The life of a new item under it.</param>
/// <param name="Candidates">Minimal repair, both of Kijima's models and renewal; but none that has no estimate.</param>
/// <param name="Profiles">For each of Kijima's models, the log-likelihood against what a repair restores.</param>
public sealed record ImperfectRepairAnalysis(
    RepairEffect Repairs, Interval? Interval, FitFigures Figures, IReadOnlyList<RepairCandidate> Candidates,
    IReadOnlyList<(string Name, IReadOnlyList<(double Restores, double LogLikelihood)> Points)> Profiles)
{
    /// <summary>The log-likelihood at the ends of the interval.</summary>
    public double LeastLogLikelihood => Figures.Fit.LogLikelihood - (0.5 * KijimaFit.Deviance(Figures.Confidence));

    internal static ImperfectRepairAnalysis Of(KijimaFit fit, double confidence, CancellationToken cancellation)
    {
        static string NameOf(KijimaProfile profile) => profile.Memory == RepairMemory.Last ? "Kijima I" : "Kijima II";
        RepairCandidate? Fitted(string name, RepairEffect effect) => NoAnswerException.OrElse(() => fit.Given(effect, cancellation), null)
            is { } given ? new(name, effect, given.Lifetime, given.LogLikelihood) : null;
        RepairCandidate?[] candidates =
        [
            Fitted("minimal repair", RepairEffect.Minimal),
            .. fit.Profiles.Select(profile => Fitted(NameOf(profile), new RepairEffect(profile.Top.Restores, profile.Memory))),
            Fitted("renewal", RepairEffect.Renewal),
        ];
        return new(
            fit.Repairs, fit.RestoresInterval(confidence), FitFigures.Of(fit, confidence, cancellation),
            [.. candidates.OfType<RepairCandidate>()],
            [.. fit.Profiles.Select(profile => (NameOf(profile), (IReadOnlyList<(double, double)>)profile.Points))]);
    }
}
