using Aftercare.Data;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Reports;

namespace Aftercare.Commands;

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

        SurvivalCurve? curve = null;
        try
        {
            curve = SurvivalCurve.Of(outcome.Life, study.Cancellation);
        }
        catch (NoAnswerException failure)
        {
            warnings.Add($"The fit was not checked against the data. {failure.Message}");
        }

        bool misses = curve is not null && FitChecks.Misses(outcome.Life, outcome.Best, curve);
        if (Suggestion(study, outcome, misses) is var (suggestion, model, gain))
        {
            warnings.Add(suggestion);
            outcome = outcome with { MuchBetterModel = gain > MuchBetter ? model : null };
        }
        else if (misses)
        {
            warnings.Add($"The {FitWords.Name(outcome.Best)} lifetime misses the pattern of the failures by more than chance allows. "
                + "Look at the probability plot (--report), and try another family, --modes or --by.");
        }

        return outcome with { Curve = curve, Warnings = warnings };
    }

    private static IEnumerable<string> Cautions(Study study, FitOutcome outcome)
    {
        var (life, best) = (outcome.Life, outcome.Best);
        if (best is BoundFit bound)
        {
            yield return $"No unit has failed, so this lifetime is not an estimate: it is the shortest that the data allows at {Numbers.Percent(bound.Confidence)} "
                + "confidence. Costs and failure counts that follow from it are upper bounds.";
        }
        else if (life.Failures < FewFailures && best is ModelFit { Fitted: var model } && (outcome.Fits.Count > 1 || model.Estimates(model.Family.ShapeName)))
        {
            yield return $"With only {FitWords.Counted(life.Failures, "failure")}, the family and its shape are poorly known, and the intervals are approximate. "
                + "If similar products tell you the shape, fix it (--fix shape=2).";
        }

        if (life.FailuresOnArrival > 0 && best.Lifetime.CumulativeHazard(0) == 0)
        {
            yield return $"{FitWords.Counted(life.FailuresOnArrival, "unit")} failed at age 0, which this lifetime cannot do: that is read as a failure some time before "
                + $"{study.Span(life.YoungestAge)}, the youngest age in the data. To fit a share dead on arrival instead, add --set lifetime.dead_on_arrival=fit.";
        }

        if (best is GivenFit && double.IsNegativeInfinity(best.LogLikelihood))
        {
            yield return "The given lifetime cannot have produced this data: its likelihood is 0.";
        }

        foreach (var (name, value) in best.Parameters)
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

    /// <summary>The richer model that fits clearly better, if any. Only a fit with nothing fixed or added gets one.</summary>
    private static (string Warning, string Model, double Gain)? Suggestion(Study study, FitOutcome outcome, bool misses)
    {
        if (outcome.Best is not ModelFit fit || !LifetimeModel.Standard.Contains(fit.Fitted) || (outcome.Fits.Count == 1 && fit.Fitted != LifetimeModel.Weibull))
        {
            return null;
        }

        LifetimeModel[] models = [LifetimeModel.Weibull.WithDefective(), LifetimeModel.Weibull.WithThreshold(), .. misses ? [LifetimeModel.WeibullMixture] : Array.Empty<LifetimeModel>()];
        var (model, rival) = models.Select(model => (Model: model, Rival: FitChecks.Rival(outcome.Life, fit, model, study.Cancellation)))
            .MaxBy(entry => (entry.Rival?.Gain ?? double.NegativeInfinity) - (entry.Model.IsMixture ? MixtureWorthTrying : WorthTrying));
        if (rival is not var (lifetime, gain) || !(gain > (model.IsMixture ? MixtureWorthTrying : WorthTrying)))
        {
            return null;
        }

        string finding = lifetime switch
        {
            Defective defective => $"The failures level off, as if only about {Numbers.Percent(defective.Share)} of units can fail",
            Weibull weibull => $"The data looks as if nothing fails before about {study.Span(weibull.Threshold)}",
            _ => "The failures look like those of two kinds of unit",
        };
        string warning = $"{finding}: --family {model.Name} fits {(gain > MuchBetter ? "much " : "")}better than the {FitWords.Name(fit)} "
            + $"(AICc lower by {Numbers.General(gain, 2)}), and can give very different answers. Try it.";
        return (warning, model.Name, gain);
    }
}
