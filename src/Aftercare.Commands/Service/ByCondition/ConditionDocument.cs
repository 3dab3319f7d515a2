using static Aftercare.Commands.Service.RemedySpans;
using static Aftercare.Commands.Service.ServiceWords;

namespace Aftercare.Commands.Service.ByCondition;

/// <summary>The rules by condition, for the desk and for its manager.</summary>
internal sealed class ConditionDocument(Context context, ConditionAnalysis findings, double? units)
{
    /// <summary>The most rows that a table has in the terminal, and the most curves in a chart.</summary>
    private const int ShortTable = 16, MostCurves = 6;

    private readonly ConditionRules rules = findings.Rules;
    private readonly IReadOnlyList<(double FailureRate, double RepairCost)> conditions = findings.Conditions;
    private readonly double term = findings.Warranty.Term;

    private IEnumerable<int> Conditions => Enumerable.Range(1, conditions.Count);

    private IEnumerable<int> Failing => Conditions.Where(condition => conditions[condition - 1].FailureRate > 0);

    public Document Write() => new(
        "Repair or replace",
        findings.Decision is { } decision ? [Sentence(context, decision), Verdict()] : [Verdict(), .. Written()],
        [DecisionChart(), Costs(), new HistoryDocument(findings, StaticName).Write(), Details()])
    {
        KeyFigures = findings.Decision is { } decided ? Figures(decided) :
        [
            new("Optimal rule", Numbers.Money(rules.Optimal.Mean.Value), PerUnit(findings.Costs)),
            new("Best static rule", Numbers.Money(findings.BestStatic.Mean.Value), StaticName(rules.BestStatic)),
            new("Saving", Numbers.Money(findings.Saving), "from watching the time left"),
        ],
    };

    private string StaticName(int repairUpTo) =>
        repairUpTo == 0 ? "always replace" : repairUpTo == conditions.Count ? "always repair" : $"repair up to condition {repairUpTo}";

    private string Verdict()
    {
        string cost = $"Following the decision chart costs {Numbers.Money(rules.Optimal.Mean.Value)} {PerUnit(findings.Costs)}.";
        return findings.Saving > 0
            ? $"{cost} That is {Saving(units, findings.Saving, findings.BestStatic.Mean.Value)} less than the best static rule, "
                + $"which ignores the time left: {StaticName(rules.BestStatic)}."
            : $"{cost} A static rule, which ignores the time left, does as well: {StaticName(rules.BestStatic)}.";
    }

    private IEnumerable<string> Written()
    {
        if (findings.AsWritten?.Mean.Value is { } written && written > findings.BestStatic.Mean.Value * (1 + 1e-9))
        {
            yield return $"The warranty's own rule costs {Numbers.Money(written)}, "
                + $"so the chart saves {Saving(units, written - rules.Optimal.Mean.Value, written)} on that.";
        }
    }

    private Section DecisionChart()
    {
        var chart = new Figure(
            "Decision chart",
            "Find the row for the inspected condition, and read along to the time left on the warranty.",
            () => new BarChart(
                new Axis(context.InTimeUnit("Time left on the warranty")) { Minimum = 0, Maximum = term },
                [.. Failing.Select(condition => Bars($"Condition {condition}", rules.Optimal.ReplaceWhen(condition), term))]));
        var table = new Table(
            "When to replace",
            [new("Condition"), new("Repair cost", NumberStyle.Money), new(context.InTimeUnit("Replace if the time left is"))],
            [.. Failing.Select(j => (Cell[])[j, conditions[j - 1].RepairCost, Ranges(rules.Optimal.ReplaceWhen(j), term)])])
        {
            Note = $"Otherwise repair. A replacement costs {Numbers.Money(findings.Costs.Replace)}."
                + (Failing.Count() < conditions.Count ? " Items do not fail in the other conditions." : ""),
        };
        var turned = new Figure(
            "Decision chart", "Find the row nearest to the time left, and read along to the inspected condition.", ByTimeLeft);
        return Failing.Count() <= ShortTable
            ? new Section("Decision chart", [chart, table]) { OwnPage = true }
            : new Section("Decision chart", [turned, ReplacedByTimeLeft()]) { OwnPage = true };
    }

    /// <summary>With many conditions a row for each would not fit a page, so the rows are times left.</summary>
    private IEnumerable<(double Left, List<(double From, double To)> Replaced)> Slices()
    {
        foreach (double left in RoundTimes(term))
        {
            var replaces = findings.Replaces(left);
            List<(double From, double To)> runs = [];
            foreach (int condition in Failing.Where(condition => replaces[condition - 1]))
            {
                bool continues = runs.Count > 0 && runs[^1].To == Failing.Last(before => before < condition);
                runs = continues ? [.. runs[..^1], (runs[^1].From, condition)] : [.. runs, (condition, condition)];
            }

            yield return (left, runs);
        }
    }

    private BarChart ByTimeLeft()
    {
        // A condition's bar is centred on its number.
        static Bar Centred(Bar bar) =>
            bar with { From = bar.From + 0.5, To = bar.To + 0.5, Label = $"{bar.Legend} {bar.From + 1} to {bar.To}" };
        var rows = Slices().Select(slice =>
            Bars($"{context.Span(slice.Left)} left", slice.Replaced.Select(run => (run.From - 1, run.To)), conditions.Count));
        var axis = new Axis("Condition") { Minimum = 0.5, Maximum = conditions.Count + 0.5 };
        return new BarChart(axis, [.. rows.Select(row => row with { Bars = [.. row.Bars.Select(Centred)] })]);
    }

    private Table ReplacedByTimeLeft()
    {
        static string Run((double From, double To) run) => run.From == run.To ? $"{run.From}" : $"{run.From} to {run.To}";
        var rows = Slices().Select(slice => (Cell[])[slice.Left, string.Join(", ", slice.Replaced.Select(Run).DefaultIfEmpty("none"))]);
        return new Table("When to replace", [new(context.InTimeUnit("Time left")), new("Replace in conditions")], [.. rows])
        {
            Note = "Otherwise repair. The CSV has each condition's exact switching times.",
        };
    }

    private Section Costs()
    {
        (string, double, double?, SimulatedMean?) Row(string name, ServiceRule rule, int index) =>
            (name, rule.Mean.Value, rule.StandardDeviation.Value, index < 0 ? null : findings.Simulated?[index]);
        string lookAhead = rules.LookAheadFrom == rules.BestStatic ? "Look-ahead" : $"Look-ahead from {StaticName(rules.LookAheadFrom)}";
        bool IsShown(int worst) => conditions.Count < ShortTable / 2 || worst == rules.BestStatic || worst % conditions.Count == 0;
        var statics = Enumerable.Range(0, rules.Static.Count).Where(IsShown)
            .Select(worst => Row(Phrases.Capitalised(StaticName(worst)), rules.Static[worst], worst == rules.BestStatic ? 2 : -1));
        var asWritten = findings.AsWritten is { } written ? new[] { Row("As the warranty is written", written, -1) } : [];
        var comparison = Comparison(
            [Row("Optimal", rules.Optimal, 0), Row(lookAhead, rules.LookAhead, 1), .. statics, .. asWritten],
            $"The maker's cost {PerUnit(findings.Costs)}. Look-ahead takes the remedy that would be cheaper if a static rule followed.");
        const string Caption =
            "The expected cost of the claims still to come under the optimal rule, for a working item in each condition.";
        return new Section("What each rule costs", [comparison, new Figure("Cost to go", Caption, CostToGo)]);
    }

    private XyChart CostToGo()
    {
        double[] times = [.. Enumerable.Range(0, 161).Select(step => term * (step / 160.0))];
        var costs = findings.CostsToGo(times, context.Cancellation);
        int curves = Math.Min(conditions.Count, MostCurves);
        Line Curve(int curve)
        {
            int condition = curve * (conditions.Count - 1) / Math.Max(1, curves - 1);
            var points = times.Zip(costs.Select(cost => cost.ByCondition[condition]));
            return new($"Condition {condition + 1}", [.. points]) { Colour = (Colour)curve };
        }

        var whenNew = new Line("New", [.. times.Zip(costs.Select(cost => cost.WhenNew))]) { Colour = Colour.Black, Dashed = true };
        return CostToGoChart(context, [.. Enumerable.Range(0, curves).Select(Curve), whenNew]);
    }

    private Section Details()
    {
        var byCondition = new Table(
            "Conditions",
            [
                new("Condition"), new("Share of new items", NumberStyle.Percent), new($"Failures per {context.PerTime}"),
                    new(context.InTimeUnit("Mean life left")),
                new("Optimal cost from here", NumberStyle.Money), new("Best static cost from here", NumberStyle.Money),
            ],
            [.. conditions.Select((condition, j) => (Cell[])
            [
                j + 1, findings.Lifetime.Initial[j], condition.FailureRate, findings.Lifetime.MeanLifeByPhase[j],
                rules.Optimal.MeanByCondition[j], findings.BestStatic.MeanByCondition[j],
            ])])
        { ReportOnly = true, Note = $"A new item's mean life is {context.Span(findings.Lifetime.Mean)}. Costs are for the whole term." };
        int[] shown = [.. Conditions.Where(_ => conditions.Count <= MostCurves)];
        var statics = new Table(
            "Every static rule",
            [new("Repair up to"), new("Mean cost", NumberStyle.Money), new("Standard deviation", NumberStyle.Money),
                .. shown.Select(j => new Column($"From condition {j}", NumberStyle.Money))],
            [.. rules.Static.Select((rule, worst) =>
                (Cell[])[worst, rule.Mean.Value, rule.StandardDeviation.Value, .. shown.Select(j => (Cell)rule.MeanByCondition[j - 1])])])
        { ReportOnly = true, HighlightedRow = rules.BestStatic };
        var chart = new Table(
            "The decision chart as a table",
            [new("Condition"), new(context.InTimeUnit("Time left from")), new(context.InTimeUnit("Time left to")), new("Action")],
            [.. Failing.SelectMany(
                j => Cover(rules.Optimal.ReplaceWhen(j), term).Select(span => new Cell[] { j, span.From, span.To, Verb(span.Remedy) }))])
        { ReportOnly = true, IsMain = true };
        return new Section("Details", [byCondition, statics, chart]);
    }
}
