using Aftercare.Fitting;
using Aftercare.Fitting.Repairs;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using static Aftercare.Severity;

namespace Aftercare.Estimation.Fits;

/// <summary>Fits imperfect repair to repair histories, and says when a fit that left it out should have it.</summary>
internal static class RepairFitting
{
    /// <summary>Imperfect repair is suggested if it gains so much log-likelihood. It is looked for in up to so many repairs.</summary>
    private const double WorthTrying = 3, MostRepairsUnasked = 5000;

    public static LifetimeEstimate Fit(Experience experience, RepairModel asked, LifeData life, CancellationToken cancellation)
    {
        var histories = experience.RepairHistories;
        string? obstacle = !AreWhole(histories) ? "units that were not watched from new, or with gaps, since their wear is unknown"
            : LifetimeFitting.ModelsFor(experience).Count > 1
                || experience.Specification.IsPhaseType ? "a phase-type or a choice among families"
            : experience.Specification.Prior is not null ? $"{Settings.Prior}"
            : null;
        if (obstacle is not null)
        {
            throw Warranties.Offer.NoModelOfRepairs(obstacle);
        }

        var stops = Stops(histories);
        var fit = new KijimaFit(stops, LifetimeFitting.ModelsFor(experience)[0], asked.Restores, asked.Memory, cancellation);
        var interval = fit.RestoresInterval(experience.Specification.Confidence);
        int merged = histories.Sum(unit => unit.Repairs.Count) - stops.Sum(unit => unit.Repairs.Count);
        double other = fit.Profiles.Single(profile => profile != fit.Profile).Top.LogLikelihood;
        bool isClose = asked is (null, null) && fit.LogLikelihood - other < 2 && fit.Repairs.Restores is > 0 and < 1;
        return new LifetimeEstimate(fit.Lifetime, experience) { Fits = [fit], Life = life, IsChecked = true }.With(
            merged > 0 ? new RepairsMerged(merged) : null,
            interval is var (lower, upper, _) && (upper - lower > 0.8) ? new RestoresUnknown(lower, upper) : null,
            isClose ? new MemoryUnknown(fit.LogLikelihood - other) : null);
    }

    public static Diagnostic? Suggestion(LifetimeEstimate estimate, CancellationToken cancellation)
    {
        var (data, histories) = (estimate.Experience!, estimate.Experience!.RepairHistories);
        if (data.Specification.Repairs is not null || estimate.Fit is not Fitting.Parametric.ModelFit { Fitted: { Law: not null } model }
            || !AreWhole(histories) || estimate.Life!.Failures > MostRepairsUnasked || histories.All(unit => unit.Repairs.Count < 2))
        {
            return null;
        }

        var stops = Stops(histories);
        var best = Enum.GetValues<RepairMemory>().Select(memory => new KijimaProfile(stops, model, memory, cancellation))
            .MaxBy(profile => profile.Top.LogLikelihood)!;
        return best.Top.LogLikelihood - best.Points[0].LogLikelihood is > WorthTrying and < double.PositiveInfinity and var gain
            ? new RepairsRestore(best.Top.Restores, gain)
            : null;
    }

    private static bool AreWhole(IReadOnlyList<RepairHistory> histories) => histories.All(unit => unit is { ObservedFrom: 0, Gaps: [] });

    /// <summary>A run of no length would make the likelihood of a renewal infinite, so repairs at one age are one stop.</summary>
    private static RepairHistory[] Stops(IReadOnlyList<RepairHistory> histories) =>
        [.. histories.Select(
            unit => unit with { Repairs = [.. unit.Repairs.Where(repair => repair.Age > 0).DistinctBy(repair => repair.Age)] })];
}

internal sealed record RepairsRestore(double Restores, double Gain) : Diagnostic(Warning,
    $"Repairs are taken to leave a unit as old as it was, but ones that restore {Numbers.Percent(Math.Round(Restores, 2))} of the wear fit "
    + $"much better (by {Numbers.General(Gain, 2)} in log-likelihood). Give {Settings.Restores.To("fit")}.");

internal sealed record RestoresUnknown(double Lower, double Upper) : Diagnostic(Warning,
    $"The data cannot tell how much a repair restores: anything from {Numbers.Percent(Math.Round(Lower, 2))} to "
    + $"{Numbers.Percent(Math.Round(Upper, 2))} fits. It takes wear, and several repairs of the same units, to show it.");

internal sealed record MemoryUnknown(double Gap) : Diagnostic(Warning,
    $"The data cannot tell whether a repair undoes only the latest wear or all of it (the log-likelihoods differ by "
    + $"{Numbers.General(Gap, 2)}). The two can give different plans, so try both with {Settings.Memory}.");

internal sealed record RepairsMerged(int Repairs) : Diagnostic(Warning,
    $"{Phrases.Count(Repairs, "repair")} came at age 0, or at the same age as another. Imperfect repair is fitted to the stops without "
    + "them, so give a cost for each stop.");
