using System.Globalization;
using Aftercare.Reports;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.Commands;

/// <summary>What the documents for rules by condition and by age have in common.</summary>
internal static class ServiceWords
{
    private const int MostRows = 16;

    public static string Verb(Remedy remedy) => remedy == Remedy.Replace ? "replace" : "repair";

    public static string Sentence(Study study, DeskDecision decision)
    {
        var (action, repair, replace) = decision.Choice;
        string item = decision.Key == "age" ? $"At an age of {study.Span(decision.Value)}" : $"In condition {decision.Value}";
        return $"{FitWords.Capital(Verb(action))} it. {item} with {study.Span(decision.Remaining)} left, repairing costs {Numbers.Money(repair)} "
            + $"and replacing {Numbers.Money(replace)}, counting the claims still to come.";
    }

    public static KeyFigure[] Figures(DeskDecision decision) =>
    [
        new("Decision", FitWords.Capital(Verb(decision.Choice.Action)),
            $"cheaper by {Numbers.Money(Math.Abs(decision.Choice.Repair - decision.Choice.Replace))}"),
        new("If repaired", Numbers.Money(decision.Choice.Repair), "this claim and later ones"),
        new("If replaced", Numbers.Money(decision.Choice.Replace), "this claim and later ones"),
    ];

    /// <summary>"6.23 (5.67%)", and the total for the scenario's units if it has any.</summary>
    public static string Saving(Study study, double saving, double from) =>
        $"{Numbers.Money(saving)} a unit ({Numbers.Percent(saving / from)}"
        + (study["units"].AsNumber is > 1 and var units ? $", or {Numbers.Money(saving * units)} on {Numbers.Count(units)} units)" : ")");

    public static string PerUnit(Costs costs) => costs.ForceOfInterest > 0 ? "per unit sold, discounted" : "per unit sold";

    public static IReadOnlyList<(Column Column, Cell Value)> Summary(DeskDecision? decision, params (string Header, double? Cost)[] costs)
    {
        static (Column, Cell) Money(string header, double? cost) => (new Column(header, NumberStyle.Money), cost);
        (Column, Cell)[] decided = decision?.Choice is { } choice
            ? [Money("Repair less replace", choice.Repair - choice.Replace), (new Column("Action"), Verb(choice.Action))]
            : [];
        return [.. decided, .. costs.Select(cost => Money(cost.Header, cost.Cost))];
    }

    /// <summary>Rules side by side, the optimal one first.</summary>
    public static Table Comparison(IReadOnlyList<(string Name, double Mean, double? Spread, SimulatedMean? Simulated)> rules, string note)
    {
        Column[] columns =
        [
            new("Rule"), new("Mean cost", NumberStyle.Money), new("Above optimal", NumberStyle.Percent),
                new("Standard deviation", NumberStyle.Money),
            new("Simulated", NumberStyle.Money), new("Standard error", NumberStyle.Money),
        ];
        Cell[][] rows =
        [
            .. rules.Select((rule, index) => new Cell[]
            {
                rule.Name, rule.Mean, index == 0 ? (double?)null : Math.Max(0, Math.Round((rule.Mean / rules[0].Mean) - 1, 5)), rule.Spread,
                rule.Simulated?.Mean, rule.Simulated?.StandardError,
            }),
        ];
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(column => rows.Any(row => row[column] != default))];
        return new Table("What each rule costs", [.. used.Select(column => columns[column])],
            [.. rows.Select(row => used.Select(column => row[column]).ToArray())])
        {
            HighlightedRow = 0,
            Note = note,
        };
    }

    /// <summary>Round times within the term, for the rows of a chart; the longest first.</summary>
    public static IEnumerable<double> RoundTimes(double term)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(term / MostRows)));
        double step = decade * ((double[])[1, 2, 3, 5, 10]).First(factor => term / (factor * decade) <= MostRows + 1e-9);

        // Through text, so that three tenths is 0.3.
        return Enumerable.Range(1, (int)Math.Ceiling((term / step) - 1e-9) - 1)
            .Select(row => double.Parse($"{row * step:G12}", CultureInfo.CurrentCulture)).Reverse();
    }

    /// <summary>The whole range from 0 to the end, cut into the given spans of replacement and the repairs between them.</summary>
    public static IEnumerable<(double From, double To, Remedy Remedy)> Cover(IEnumerable<(double From, double To)> replaced, double end)
    {
        double reached = 0;
        foreach (var (from, to) in replaced)
        {
            if (from > reached)
            {
                yield return (reached, from, Remedy.Repair);
            }

            yield return (from, reached = to, Remedy.Replace);
        }

        if (reached < end)
        {
            yield return (reached, end, Remedy.Repair);
        }
    }

    public static BarRow Bars(string name, IEnumerable<(double From, double To)> replaced, double end) => new(
        name,
        [
            .. Cover(replaced, end).Select(span => span.Remedy == Remedy.Replace
                ? new Bar(span.From, span.To, Colour.Orange, "Replace") { Label = span.From > 0
                    ? $"Replace from {Numbers.General(span.From, 3)}" : "Replace" }
                : new Bar(span.From, span.To, Colour.Blue, "Repair") { Label = "Repair" }),
        ]);

    /// <summary>"over 4.2", "under 3", "1 to 2 or over 5"; "always" or "never".</summary>
    public static string Ranges(IReadOnlyList<(double From, double To)> spans, double end) =>
        spans.Count == 0 ? "never" : string.Join(" or ", spans.Select(span =>
        (span.From > 0, span.To < end) switch
        {
            (true, true) => $"{Numbers.General(span.From, 3)} to {Numbers.General(span.To, 3)}",
            (true, false) => $"over {Numbers.General(span.From, 3)}",
            (false, true) => $"under {Numbers.General(span.To, 3)}",
            _ => "always",
        }));
}
