using Aftercare.Fitting;
using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Posteriors;
using Aftercare.Fitting.Regression;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using Aftercare.Records;

namespace Aftercare.Estimation.Fits;

/// <summary>Fits what a specification asks for.</summary>
internal static class LifetimeFitting
{
    /// <summary>A phase this many times longer than the greatest age in the data stands for units that were not seen to fail.</summary>
    private const double EndlessPhase = 100;

    /// <summary>A prior and data that disagree with a chance below this are said to conflict.</summary>
    private const double Conflicting = 0.02;

    public static IReadOnlyList<LifetimeModel> ModelsFor(Experience experience) =>
        experience.Specification.Models is { Count: > 0 } named ? named
        : experience.Specification.Prior is { } prior ? [ModelOf(prior)]
        : experience.Records is RepairRecords || experience.Specification.UsesRankRegression ? [LifetimeModel.Weibull]
        : experience.Records is LifeRecords { HasTotalsOnly: true } ? [LifetimeModel.Exponential]
        : LifetimeModel.Standard;

    public static LifetimeModel ModelOf(LifetimePrior prior) =>
        LifetimeModel.Standard.FirstOrDefault(model => model.Name == prior.From?.Family) ?? LifetimeModel.Weibull;

    public static LifetimeEstimate Fit(Experience experience, IProgress<double>? progress, CancellationToken cancellation)
    {
        var (specification, models) = (experience.Specification, ModelsFor(experience));
        if (experience.Records is LifeRecords { HasTotalsOnly: true }
            && (specification.IsPhaseType || !models.SequenceEqual([LifetimeModel.Exponential])))
        {
            throw new InvalidInputException(
                Settings.Family.Key, "total times in service say nothing of the ages at failure; give exponential, or leave it out.");
        }

        RefuseCombinations(experience);
        if (specification.Covariates.Count > 0)
        {
            return CovariateFitting.Fit(experience, cancellation);
        }

        var (life, moved) = TableToFit(experience, hasFamily: !specification.IsPhaseType);
        LifetimeEstimate From(params IReadOnlyList<LifetimeFit> fits) =>
            new LifetimeEstimate(fits[0].Lifetime, experience) { Fits = fits, Life = life }.With(moved);

        if (specification.Repairs is { Restores: not 0 } repairs && experience.Records is RepairRecords)
        {
            return RepairFitting.Fit(experience, repairs, life, cancellation);
        }

        if (experience.Modes.Count > 0)
        {
            var competing = new CompetingFit([.. experience.Modes.Select(mode => FitMode(mode, models, cancellation))], life.Units);
            return From(competing).With(
                experience.Modes.Where(mode => IsTooRareToRank(mode.Life, models)).Select(mode => new ModeWithOneFailure(mode.Name)));
        }

        NoEstimate.ThrowIfAgeless(life);
        if (specification.Prior is { } prior)
        {
            var posterior = new PosteriorFit(new PriorDensity(prior, models[0]), life, cancellation);
            return From(posterior).With(posterior.Conflict is { PValue: < Conflicting and var chance } ? new PriorConflicts(chance) : null);
        }

        if (specification.UsesRankRegression)
        {
            var byLikelihood = NoAnswerException.OrElse(() => FitOne(life, models[0], cancellation), null);
            return From(RankRegression.Of(life, models[0])).With(new RankRegressionUsed(byLikelihood?.Lifetime.ToString()));
        }

        if (specification.IsPhaseType)
        {
            var table = life.WithoutFailuresOnArrival();
            var fit = Guard.Under("lifetime", () => PhaseTypeFitter.Fit(table, specification.Phases, progress, cancellation));
            return From(fit).With(Review(fit, life, experience.Records.TimeUnit));
        }

        if (models is [var model])
        {
            bool isBound = life.Failures == 0 && BoundFit.Suits(model);
            return From(isBound ? LifetimeFitter.LowerBound(life, model, specification.Confidence) : FitOne(life, model, cancellation));
        }

        var ranking = LifetimeFitter.Rank(life, models, cancellation);
        return From(ranking.Fits) with { Skipped = ranking.Skipped };
    }

    /// <summary>A given lifetime as a fit with nothing to estimate, so that it can be checked against the data.</summary>
    public static LifetimeEstimate Check(Lifetime lifetime, Experience experience)
    {
        var (life, moved) = TableToFit(experience, hasFamily: false);
        NoEstimate.ThrowIfAgeless(life);
        return new LifetimeEstimate(lifetime, experience) { Fits = [new GivenFit(life, lifetime)], Life = life }.With(moved);
    }

    private static void RefuseCombinations(Experience experience)
    {
        var asked = experience.Specification;
        string? other = asked.Methods is [_, var second, ..] ? $"{second}"
            : asked.ByMode ? $"{Settings.Modes}"
            : asked.By is not null ? $"{Settings.By}"
            : asked.IsPhaseType ? "a phase-type"
            : experience.Records is RepairRecords && asked.Prior is null ? "repair histories"
            : asked.Models.Count > 1 && asked.Covariates.Count == 0 ? "a choice among families"
            : null;
        if (other is not null)
        {
            asked.RefuseMethodsWith(other);
        }

        if (asked.Repairs is { Restores: null } && experience.Records is not RepairRecords)
        {
            throw new InvalidInputException(Settings.Restores.Key, "only repair histories can show what a repair restores; give a number.");
        }

        if (asked is { At.Count: > 0, Covariates.Count: 0 })
        {
            throw new InvalidInputException(Settings.At.Key, $"there are no covariates to set; give them with {Settings.Covariates}.");
        }
    }

    /// <summary>
    /// Under minimal repair, histories have the likelihood of a life table in which each span starts at the repair before.
    /// </summary>
    private static (LifeData Life, Diagnostic? Moved) TableToFit(Experience experience, bool hasFamily)
    {
        var histories = experience.RepairHistories;
        if (experience.Specification.ByMode && histories.Count > 0)
        {
            throw new InvalidInputException(Settings.Modes.Key,
                $"{Settings.Modes} has no model for repair histories; leave it out, and fit a file with one mode's repairs at a time.");
        }

        if (experience.Modes.Count > 0 && !hasFamily)
        {
            throw new InvalidInputException("lifetime",
                $"{Settings.Modes} fits a family to each mode, but this lifetime is a phase-type or is given in full; leave one out.");
        }

        int atZero = histories.Sum(history => history.Repairs.Count(repair => repair.Age == 0));
        if (atZero == 0)
        {
            return (histories.Count > 0 ? RepairAnalysis.AsLifeData(histories) : experience.Life, null);
        }

        // A power law gives age 0 no density, or an infinite one.
        var ages = histories.SelectMany(history =>
            history.Repairs.Select(repair => repair.Age).Concat(history.Windows.Select(window => window.Until)));
        double early = 0.5 * ages.Where(age => age > 0).DefaultIfEmpty().Min();
        RepairHistory Moved(RepairHistory history) => history with
        {
            Repairs = [.. history.Repairs.Select(repair => repair with { Age = Math.Max(repair.Age, early) })],
            ObservedUntil = Math.Max(history.ObservedUntil, early),
        };
        return early > 0
            ? (RepairAnalysis.AsLifeData([.. histories.Select(Moved)]),
                new RepairsAtAgeZero(atZero, new(early, experience.Records.TimeUnit)))
            : throw new NoAnswerException("Every age in the data is 0, so there is no repair rate to fit.");
    }

    private static LifetimeFit FitOne(LifeData life, LifetimeModel model, CancellationToken cancellation) =>
        Guard.Under("lifetime", () => LifetimeFitter.Fit(life, model, cancellation));

    private static bool IsTooRareToRank(LifeData life, IReadOnlyList<LifetimeModel> models) => models.Count > 1 && life.Failures <= 1;

    private static ModelFit FitMode((string Name, LifeData Life) mode, IReadOnlyList<LifetimeModel> models, CancellationToken cancellation)
    {
        try
        {
            var only = IsTooRareToRank(mode.Life, models) ? models.FirstOrDefault(model => model.Family == Family.Exponential)
                : models.Count == 1 ? models[0]
                : null;
            return (ModelFit)(only is null
                ? LifetimeFitter.Rank(mode.Life, models, cancellation).Fits[0]
                : FitOne(mode.Life, only, cancellation));
        }
        catch (NoAnswerException failure)
        {
            throw new NoAnswerException($"The mode {Spelling.Quote(mode.Name)}: {failure.Unworded}");
        }
    }

    private static Diagnostic?[] Review(PhaseTypeFit fit, LifeData life, TimeUnit? unit)
    {
        int phases = fit.Lifetime.Phases;
        int parameters = (2 * phases) - 1;
        bool hasEndlessPhase = phases > 1 && fit.Lifetime.LimitingHazard * life.OldestAge * EndlessPhase < 1;
        return
        [
            fit.Converged ? null : new PhaseTypeNotConverged(),
            fit.OrdersTried.Count > 0
                ? new PhasesChosen(phases, [.. fit.OrdersTried.Select(order => $"{order.Phases}: {order.Bic:N2}")])
                : null,
            parameters >= life.Failures ? new TooManyPhases(phases, parameters, life.Failures) : null,
            hasEndlessPhase ? new PhaseBeyondData(new(life.OldestAge, unit)) : null,
            fit.GivesIntervals ? new PhaseTypeIntervals() : new PhaseTypeWithoutIntervals(),
        ];
    }
}
