using Aftercare.Fitting.Parametric;

namespace Aftercare.Commands.Fit.Repairs;

/// <summary>What is estimated from repair histories besides the lifetime.</summary>
internal sealed record RepairFindings(IReadOnlyList<CumulativeRepairs> Cumulative, TrendTest? Trend, RepairCostRegression? Costs);

/// <summary>What fitting does differently for repair histories.</summary>
internal static class RepairHistoryFitting
{
    /// <summary>
    /// The histories as a life table with the same likelihood under minimal repair: each span is entered at the repair before.
    /// </summary>
    public static LifeData Life(Study study)
    {
        var data = study.Data!;
        if (data.Modes.Count > 0)
        {
            throw study["data"]
                ["modes"]
                .Refuse($"{Settings.Modes} has no model for repair histories; leave it out, and fit a file with one mode's repairs at a time.");
        }

        study.Assume("A repair leaves a unit as likely to fail as it was just before, and all units share one repair rate.");
        int atZero = data.RepairHistories.Sum(history => history.Repairs.Count(repair => repair.Age == 0));
        if (atZero == 0)
        {
            return study.Shared("repair spans", FitSection.Keys, () => RepairAnalysis.AsLifeData(data.RepairHistories));
        }

        // A power law gives age 0 no density, or an infinite one.
        double[] ages =
        [
            .. data
                .RepairHistories.SelectMany(history => history.Repairs.Select(repair => repair.Age).Append(history.ObservedUntil))
                .Where(age => age > 0),
        ];
        double early =
            ages.Length > 0
                ? 0.5 * ages.Min()
                : throw new NoAnswerException("Every age in the data is 0, so there is no repair rate to fit.");
        study.Warn(
            $"For the fit, {Phrases.Count(atZero, "repair")} at age 0 moved to {study.Span(early)}, half the youngest other age; "
                + "give truer ages if you have them.");
        return RepairAnalysis.AsLifeData([
            .. data.RepairHistories.Select(history => new RepairHistory(
                [.. history.Repairs.Select(repair => repair with { Age = Math.Max(repair.Age, early) })],
                Math.Max(history.ObservedUntil, early))),
        ]);
    }

    /// <summary>The regression of the repairs' costs; null when the data has too few.</summary>
    public static RepairCostRegression? Costs(Study study) =>
        study.Once("repair costs", () =>
            study.Data is { RepairHistories: [_, ..] histories } ? RepairAnalysis.RegressCosts(histories, study.Confidence) : null);

    /// <summary>Warns when some units need more repairs than others by more than chance, which the fit does not allow for.</summary>
    public static void CheckUnitsAlike(Study study)
    {
        if (study.Data is { RepairHistories: { Count: >= 5 } histories }
            && study.FitOutcome is { Best: not (BoundFit or GivenFit) and var fit }
            && RepairAnalysis.Overdispersion(histories, fit.Lifetime) is ( > 1.2 and var ratio, > 2.33))
        {
            study.Warn(
                $"The units' repair counts vary {Numbers.General(ratio, 2)} times as much as one shared repair rate allows, "
                    + "so some units are worse than others. The fit describes the average unit, and its intervals are too narrow.");
        }
    }

    /// <summary>The fit command's answer, from the one that holds the data and fits keys.</summary>
    public static Answer Complete(Study study, Answer fitted)
    {
        var histories = study.Data!.RepairHistories;
        var findings = new RepairFindings(
            RepairAnalysis.MeanCumulative(histories, study.Confidence), RepairAnalysis.Trend(histories), Costs(study));
        CheckUnitsAlike(study);
        RepairHistoryJson.Complete(fitted.Json, findings);
        var (best, oldest) = (study.FitOutcome.Best, study.FitOutcome.Life.OldestAge);
        return fitted with
        {
            Document = new RepairHistoryDocument(study, FitFindings.Of(study), findings).Write(),
            Summary =
            [
                (new("Repairs per unit by the oldest age"), best.Lifetime.CumulativeHazard(oldest)),
                (new("Family"), best.Model),
                (new("Log-likelihood", NumberStyle.Fixed), best.LogLikelihood),
            ],
        };
    }
}
