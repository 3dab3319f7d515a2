namespace Aftercare.Commands.Service;

/// <summary>What the documents for rules by condition and by age have in common.</summary>
internal static class ServiceWords
{
    public static string Verb(Remedy remedy) => remedy == Remedy.Replace ? "replace" : "repair";

    public static string Sentence(Context context, DeskDecision decision)
    {
        var (action, repair, replace) = decision.Choice;
        string item = decision.Key == "age" ? $"At an age of {context.Span(decision.Value)}" : $"In condition {decision.Value}";
        return $"{Phrases.Capitalised(Verb(action))} it. {item} with {context.Span(decision.Remaining)} left, "
            + $"repairing costs {Numbers.Money(repair)} and replacing {Numbers.Money(replace)}, counting the claims still to come.";
    }

    public static KeyFigure[] Figures(DeskDecision decision) =>
    [
        new("Decision", Phrases.Capitalised(Verb(decision.Choice.Action)),
            $"cheaper by {Numbers.Money(Math.Abs(decision.Choice.Repair - decision.Choice.Replace))}"),
        new("If repaired", Numbers.Money(decision.Choice.Repair), "this claim and later ones"),
        new("If replaced", Numbers.Money(decision.Choice.Replace), "this claim and later ones"),
    ];

    /// <summary>"6.23 (5.67%)", and the total for the scenario's units if it has any.</summary>
    public static string Saving(double? units, double saving, double from) =>
        $"{Numbers.Money(saving)} a unit ({Numbers.Percent(saving / from)}"
        + (units > 1 ? $", or {Numbers.Money(saving * units.Value)} on {Numbers.Count(units.Value)} units)" : ")");

    public static string PerUnit(Costs costs) => costs.ForceOfInterest > 0 ? "per unit sold, discounted" : "per unit sold";

    public static IReadOnlyList<(Column Column, Cell Value)> Summary(DeskDecision? decision, params (string Header, double? Cost)[] costs)
    {
        static (Column, Cell) Money(string header, double? cost) => (new Column(header, NumberStyle.Money), cost);
        (Column, Cell)[] decided = decision?.Choice is { } choice
            ? [Money("Repair less replace", choice.Repair - choice.Replace), (new Column("Action"), Verb(choice.Action))]
            : [];
        return [.. decided, .. costs.Select(cost => Money(cost.Header, cost.Cost))];
    }

    public static XyChart CostToGoChart(Context context, IReadOnlyList<Series> curves) => new(
        new Axis(context.InTimeUnit("Time left on the warranty")),
        new Axis("Expected cost to go") { Style = NumberStyle.Money, Minimum = 0 },
        curves);

    /// <summary>Rules side by side, the optimal one first.</summary>
    public static Table Comparison(IReadOnlyList<(string Name, double Mean, double? Spread, SimulatedMean? Simulated)> rules, string note)
    {
        Column[] columns =
        [
            new("Rule"), new("Mean cost", NumberStyle.Money), new("Above optimal", NumberStyle.Percent),
                new("Standard deviation", NumberStyle.Money), new("Simulated", NumberStyle.Money), new("Standard error", NumberStyle.Money),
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
}
