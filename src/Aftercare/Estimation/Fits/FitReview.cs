using Aftercare.Fitting;
using Aftercare.Fitting.Comparisons;
using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Regression;
using Aftercare.Lifetimes;
using Aftercare.Records;

namespace Aftercare.Estimation.Fits;

/// <summary>Checks a fit against its data.</summary>
internal static class FitReview
{
    private const double FewFailures = 10;

    /// <summary>How much lower a richer model's AICc must be to earn a mention. A threshold and a mixture gain more by chance.</summary>
    private const double WorthTrying = 3, ThresholdWorthTrying = 5, MixtureWorthTrying = 10, MuchBetter = 10;

    /// <summary>A mixture that expects so many times the failures of a plain fit, just past the data, is never suggested.</summary>
    private const double SteepLeap = 3;

    /// <summary>The estimate with its curve and its diagnostics.</summary>
    public static LifetimeEstimate Reviewed(LifetimeEstimate estimate, CancellationToken cancellation)
    {
        if (estimate.Fit is RegressionFit regression)
        {
            return CovariateFitting.Reviewed(estimate, regression, cancellation);
        }

        var (life, best) = (estimate.Life!, estimate.Fit!);
        estimate = estimate.With(Cautions(estimate, life, best));
        if (estimate.Experience!.Records is RepairRecords or LifeRecords { HasTotalsOnly: true })
        {
            return estimate.Experience.Records is RepairRecords
                ? estimate.With(RepairFitting.Suggestion(estimate, cancellation))
                : estimate;
        }

        // Only a ranking or a Weibull, with nothing fixed or added, is set against richer models.
        bool isPlain = best is ModelFit { Fitted: var fitted }
            && (fitted.Equals(LifetimeModel.Weibull) || (estimate.Fits.Count > 1 && LifetimeModel.Standard.Contains(fitted)));
        Rival? Challenge(LifetimeModel model) => isPlain ? FitChecks.Challenge(life, best, model, cancellation) : null;

        // On a large table the curve takes as long as the rival models, so it gets the other core.
        var estimating = Task.Run(() => SurvivalCurve.Of(life, cancellation), cancellation);
        List<Rival?> rivals = [Challenge(LifetimeModel.Weibull.WithDefective()), Challenge(LifetimeModel.Weibull.WithThreshold())];
        SurvivalCurve? curve = null;
        try
        {
            curve = estimating.GetAwaiter().GetResult();
        }
        catch (NoAnswerException failure)
        {
            estimate = estimate.With(new FitNotChecked(failure.Unworded));
        }

        bool misses = curve is not null && FitChecks.Misses(life, best, curve);
        var mixture = misses ? Challenge(LifetimeModel.WeibullMixture) : null;
        rivals.Add(mixture is not null && FitChecks.Leap(life, mixture.Lifetime, best.Lifetime) < SteepLeap ? mixture : null);
        var rival = rivals.OfType<Rival>().Where(each => Margin(each) > 0 && !FitChecks.FitsRounding(life, each.Lifetime)).MaxBy(Margin);
        double entry = curve?.EarliestEntry ?? 0;
        bool isYouthUnseen = entry > 0 && (entry > 0.2 * life.OldestAge || best.Lifetime.Distribution(entry) > 0.02);
        estimate = estimate.With(
            best is ModelFit { Fitted.IsMixture: true } ? Leap(life, best, cancellation) : null,
            isYouthUnseen ? new YoungUnitsUnseen(estimate.Span(entry)) : null,
            rival is not null ? Suggestion(estimate, rival) : misses ? new FitMissesData(best.Model) : null);
        return estimate with { Curve = curve, MuchBetterModel = rival?.Gain > MuchBetter ? rival.Model.Name : null };
    }

    private static Diagnostic?[] Cautions(LifetimeEstimate estimate, LifeData life, LifetimeFit best)
    {
        bool isShapeOpen = best is ModelFit { Fitted: var model } && (estimate.Fits.Count > 1 || model.Estimates(model.Family.ShapeName));
        bool cannotFailAtOnce = life.FailuresOnArrival > 0 && best.Lifetime.CumulativeHazard(0) == 0;
        var atLimits = best.Estimates.Where(
            held => held is (NamedParameters.Threshold, 0) or (NamedParameters.Defective, 1) or (NamedParameters.DeadOnArrival, 0));
        return
        [
            best is BoundFit bound ? new NoFailures(bound.Confidence) : null,
            isShapeOpen && life.Failures < FewFailures ? new FewFailures(life.Failures) : null,
            cannotFailAtOnce ? new FailuresAtAgeZero(life.FailuresOnArrival, estimate.Span(life.YoungestAge)) : null,
            best is GivenFit && double.IsNegativeInfinity(best.LogLikelihood) ? new LifetimeImpossible() : null,
            .. atLimits.Select(parameter => new ParameterAtLimit(parameter.Name, parameter.Value)),
            best.Model == "weibull-threshold" && NamedParameters.Value(best.Lifetime, "shape") < 2 ? new ThresholdIntervalsRough() : null,
        ];
    }

    private static MixtureLeaps? Leap(LifeData life, LifetimeFit mixture, CancellationToken cancellation)
    {
        var plain = NoAnswerException.OrElse(() => LifetimeFitter.Fit(life, LifetimeModel.Weibull, cancellation), null);
        return plain is not null && FitChecks.Leap(life, mixture.Lifetime, plain.Lifetime) is >= SteepLeap and var leap ? new(leap) : null;
    }

    private static double Margin(Rival rival) => rival.Gain
        - (rival.Model.IsMixture ? MixtureWorthTrying : rival.Lifetime is Weibull ? ThresholdWorthTrying : WorthTrying);

    private static BetterModel Suggestion(LifetimeEstimate estimate, Rival rival) => new(
        rival.Model.Name,
        estimate.Fit!.Model,
        rival.Gain,
        ShareThatCanFail: (rival.Lifetime as Defective)?.Share,
        Threshold: rival.Lifetime is Weibull weibull ? estimate.Span(weibull.Threshold) : null,
        DataIsInDoubt: estimate.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Doubt));
}
