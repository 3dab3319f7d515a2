using Aftercare.Data;
using Aftercare.Fitting.Comparisons;
using Aftercare.Fitting.Parametric;

namespace Aftercare.Commands.Fit;

/// <summary>Checks a fit against its data, and words what anyone who relies on it should know.</summary>
internal static class FitReview
{
    private const double FewFailures = 10;

    /// <summary>How much lower a richer model's AICc must be to earn a mention. A mixture's search finds more by chance.</summary>
    private const double WorthTrying = 3, MixtureWorthTrying = 10, MuchBetter = 10;

    /// <summary>The outcome with its curve and its warnings.</summary>
    public static FitOutcome Reviewed(Study study, FitOutcome outcome)
    {
        List<string> warnings = [.. outcome.Warnings, .. Cautions(study, outcome)];
        if (study.Data!.Layout == Layout.RepairHistories)
        {
            return outcome with { Warnings = warnings };
        }

        // On a large table the curve takes as long as the rival models, so it gets the other core.
        var estimating = Task.Run(() => SurvivalCurve.Of(outcome.Life, study.Cancellation), study.Cancellation);
        List<Rival> rivals = [.. Rivals(study, outcome, LifetimeModel.Weibull.WithDefective(), LifetimeModel.Weibull.WithThreshold())];
        SurvivalCurve? curve = null;
        try
        {
            curve = estimating.GetAwaiter().GetResult();
        }
        catch (NoAnswerException failure)
        {
            warnings.Add($"The fit was not checked against the data. {failure.Message}");
        }

        if (curve is { EarliestEntry: > 0 and var entry }
            && (entry > 0.2 * outcome.Life.OldestAge || outcome.Best.Lifetime.Distribution(entry) > 0.02))
        {
            warnings.Add(
                $"No unit was watched before the age of {study.Span(entry)}, "
                    + "so anything said of a new unit rests on the choice of family.");
        }

        bool misses = curve is not null && FitChecks.Misses(outcome.Life, outcome.Best, curve);
        rivals.AddRange(misses ? Rivals(study, outcome, LifetimeModel.WeibullMixture) : []);
        var rival = rivals.Where(rival => Margin(rival) > 0).MaxBy(Margin);
        if (rival is not null)
        {
            warnings.Add(Suggestion(study, outcome.Best, rival));
        }
        else if (misses)
        {
            warnings.Add($"The {FitWords.Name(outcome.Best)} lifetime misses the pattern of the failures by more than chance allows. "
                + $"Look at the probability plot, and try another family, {Settings.Modes} or {Settings.By}.");
        }

        return outcome with { Curve = curve, Warnings = warnings, MuchBetterModel = rival?.Gain > MuchBetter ? rival.Model.Name : null };
    }

    private static IEnumerable<string> Cautions(Study study, FitOutcome outcome)
    {
        var (life, best) = (outcome.Life, outcome.Best);
        if (best is BoundFit bound)
        {
            yield return "No unit has failed, so this lifetime is not an estimate: it is the shortest that the data allows at "
                + $"{Numbers.Percent(bound.Confidence)} confidence. Costs and failure counts that follow from it are upper bounds.";
        }
        else if (life.Failures < FewFailures && best is ModelFit { Fitted: var model }
            && (outcome.Fits.Count > 1 || model.Estimates(model.Family.ShapeName)))
        {
            yield return $"With only {Phrases.Count(life.Failures, "failure")}, the family and its shape are poorly known, "
                + $"and the intervals are approximate. If similar products tell you the shape, fix it ({Settings.Fix.To("shape=2")}).";
        }

        if (life.FailuresOnArrival > 0 && best.Lifetime.CumulativeHazard(0) == 0)
        {
            yield return $"{Phrases.Count(life.FailuresOnArrival, "unit")} failed at age 0, which this lifetime cannot do: "
                + $"that is read as a failure some time before {study.Span(life.YoungestAge)}, the youngest age in the data. "
                + $"To fit a share dead on arrival instead, give {Settings.DeadOnArrival.To("fit")}.";
        }

        if (best is GivenFit && double.IsNegativeInfinity(best.LogLikelihood))
        {
            yield return "The given lifetime cannot have produced this data: its likelihood is 0.";
        }

        foreach (var (name, value) in best.Estimates)
        {
            if ((name, value) is (NamedParameters.Threshold, 0) or (NamedParameters.Defective, 1) or (NamedParameters.DeadOnArrival, 0))
            {
                yield return $"The best value of {name} is {value}, the end of its range: the data gives no reason to include it.";
            }
        }

        if (best.Model == "weibull-threshold" && NamedParameters.Value(best.Lifetime, "shape") < 2)
        {
            yield return "With a threshold and a shape below 2, likelihood-ratio intervals are only a rough guide.";
        }
    }

    /// <summary>Only a ranking or a Weibull, with nothing fixed or added, is set against richer models.</summary>
    private static IEnumerable<Rival> Rivals(Study study, FitOutcome outcome, params LifetimeModel[] models) =>
        outcome.Best is ModelFit fit
            && (fit.Fitted == LifetimeModel.Weibull || (outcome.Fits.Count > 1 && LifetimeModel.Standard.Contains(fit.Fitted)))
            ? models.Select(model => FitChecks.Challenge(outcome.Life, fit, model, study.Cancellation)).OfType<Rival>()
            : [];

    private static double Margin(Rival rival) => rival.Gain - (rival.Model.IsMixture ? MixtureWorthTrying : WorthTrying);

    private static string Suggestion(Study study, LifetimeFit fit, Rival rival)
    {
        string finding = rival.Lifetime switch
        {
            Defective defective => $"The failures level off, as if only about {Numbers.Percent(defective.Share)} of units can fail",
            Weibull weibull => $"The data looks as if nothing fails before about {study.Span(weibull.Threshold)}",
            _ => "The failures look like those of two kinds of unit",
        };
        return $"{finding}: {Settings.Family.To(rival.Model.Name)} fits {(rival.Gain > MuchBetter ? "much " : "")}better than the "
            + $"{FitWords.Name(fit)} (AICc lower by {Numbers.General(rival.Gain, 2)}), and can give very different answers. "
            + (study.Data!.Doubts.Count > 0
                ? "A fault in the data can look the same, so settle the warnings about the data first."
                : "Try it.");
    }
}
