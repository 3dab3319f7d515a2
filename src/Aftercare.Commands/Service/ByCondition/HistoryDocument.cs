using Aftercare.Numerics;

namespace Aftercare.Commands.Service.ByCondition;

/// <summary>What happens to a unit under a static rule.</summary>
internal sealed class HistoryDocument(ConditionAnalysis findings, Func<int, string> staticName)
{
    private const int LikeliestShown = 10;

    private readonly ServiceHistory history = findings.History;

    private string Undiscounted => findings.Costs.ForceOfInterest > 0 ? " before discounting" : "";

    public Section Write()
    {
        string rule = findings.HistoryRule is { } worst ? $"the static rule \"{staticName(worst)}\"" : "the warranty's own rules";
        string counts = $"Under {rule}, a unit averages {Numbers.Count(history.Repairs.Value)} repairs and "
            + $"{Numbers.Count(history.Replacements.Value)} replacements.";
        List<Block> blocks = [];
        if (history.CostChances.Count > 0)
        {
            counts += $" Its cost{Undiscounted} is at most {Numbers.Money(Quantile(0.5))} for half of the units, "
                + $"and at most {Numbers.Money(Quantile(0.95))} for 95%.";
            blocks.Add(
                new Figure("Distribution of cost", $"The share of units that cost more than a given amount{Undiscounted}.", Exceedance));
        }
        else if (!findings.HasFlatPayments)
        {
            counts += " With a sloping share or a renewing stage, the cost depends on when the failures happen, "
                + "so it has no distribution here; price gives its quantiles.";
        }

        string whyNone = findings.Warranty.Stages.Any(stage => stage.Renews)
            ? "A warranty that renews has no list of histories."
            : $"The histories are not listed: there are over {Numbers.Count(ServiceHistory.MostHistories)}, "
                + "or too many to follow in so fast a chain.";
        blocks.Add(history.Outcomes.Count > 0 ? Likeliest() : new Paragraph(whyNone) { ReportOnly = true });
        return new Section("Service history", [new Paragraph(counts), .. blocks]);
    }

    private double Quantile(double share) => Ordered.Quantile(history.CostChances, share);

    private XyChart Exceedance()
    {
        double above = 1, drawn = 1, last = Quantile(0.999);
        List<(double X, double Y)> points = history.CostChances[0].Cost > 0 ? [(0, 1)] : [];
        foreach (var (cost, probability) in history.CostChances.TakeWhile(outcome => outcome.Cost <= last))
        {
            above -= probability;
            if (drawn - above > 1e-3 * above || cost == last)
            {
                points.Add((cost, drawn = Math.Max(0, above)));
            }
        }

        return new XyChart(
            new Axis("Cost of one unit") { Style = NumberStyle.Money, Minimum = 0 },
            new Axis("Share of units that cost more") { Style = NumberStyle.Percent, Minimum = 0 },
            [new Line(null, points) { Stepped = true }]);
    }

    private Table Likeliest()
    {
        static string Failures(HistoryOutcome outcome) => string.Join(", ", outcome.FailuresByCondition.Index()
            .Where(count => count.Item > 0).Select(count => $"{count.Item} in condition {count.Index + 1}").DefaultIfEmpty("none"));
        var likeliest = history.Outcomes.OrderByDescending(outcome => outcome.Probability).Take(LikeliestShown);
        return new Table(
            "The likeliest histories",
            [new("Failures"), new("Probability", NumberStyle.Percent), new($"Cost{Undiscounted}", NumberStyle.Money)],
            [.. likeliest.Select(outcome => (Cell[])[Failures(outcome), outcome.Probability, outcome.Cost])])
        {
            ReportOnly = true,
            Note = $"The JSON lists all {Numbers.Count(history.Outcomes.Count)}, "
            + $"which hold all but {ServiceHistory.ErrorBound:0e0} of the probability."
        };
    }
}
