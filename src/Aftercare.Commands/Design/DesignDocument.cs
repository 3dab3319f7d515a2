using Aftercare.Commands.Price;
using static Aftercare.Commands.Wording.Lists;

namespace Aftercare.Commands.Design;

/// <summary>The answer to <c>design</c>, for people.</summary>
/// <param name="Context">The lifetime and its unit.</param>
/// <param name="Designed">The warranty at the term found.</param>
/// <param name="Target">The warranty that it matches, if any.</param>
/// <param name="Budget">Per unit.</param>
/// <param name="Level">The quantile that the budget bounds; null for the mean.</param>
internal sealed record DesignDocument(Context Context, PricedOffer Designed, PricedOffer? Target, double Budget, double? Level)
{
    public Document Write()
    {
        var warranty = Designed.Offer.Warranty;
        Guide[] budgetLine = Level is null && Designed.Published is null ? [new Guide("budget", Budget, Horizontal: true)] : [];
        List<Block> blocks = [Figures(), TermChart.Of(Context, Designed.Offer, budgetLine)];
        blocks.Add(Target is null ? PriceCharts.Exceedance(Designed) : PriceCharts.Exceedances([Designed, Target]));
        return new Document("Warranty design", [.. Lead()], [new Section("The term that the budget buys", blocks)])
        {
            KeyFigures =
            [
                new("Affordable term", Context.Span(warranty.Term), $"for a budget of {Numbers.Money(Budget)} per unit"),
                new("Its mean cost", Numbers.Money(Designed.Price.Mean.Value),
                    $"spread {Numbers.Money(Designed.Price.StandardDeviation.Value)} between units"),
            ],
        };
    }

    public IEnumerable<(Column, Cell)> Summary()
    {
        yield return (new(Context.InTimeUnit("Term")), Designed.Offer.Warranty.Term);
        yield return (new("Mean cost per unit", NumberStyle.Money), Designed.Price.Mean.Value);
        yield return (new("Spread", NumberStyle.Money), Designed.Price.StandardDeviation.Value);
        if (Target is not null)
        {
            yield return (new("Spread of the matched", NumberStyle.Money), Target.Price.StandardDeviation.Value);
        }
    }

    private IEnumerable<string> Lead()
    {
        string terms = Context.Describe(Designed.Offer.Warranty), amount = Numbers.Money(Budget);
        string measure = Level is { } level
            ? $"at the {Numbers.Percent(level)} level for {Designed.Units:N0} unit{(Designed.Units > 1 ? "s" : "")}" : "on average";
        if (Target is null)
        {
            yield return $"A budget of {amount} per unit, {measure}, buys {terms}.";
        }
        else
        {
            var (spread, other) = (Designed.Price.StandardDeviation.Value, Target.Price.StandardDeviation.Value);
            yield return $"{Phrases.Capitalised(terms)} costs the same as {Context.Describe(Target.Offer.Warranty)}: "
                + $"{amount} per unit {measure}.";
            yield return $"Its spread is {Numbers.Money(spread)} against {Numbers.Money(other)}, so it is "
                + (Math.Abs(spread - other) <= 1e-3 * other ? "as risky."
                    : spread > other ? "the riskier of the two."
                    : "the safer of the two.");
        }

        if (Designed.MeanInterval is { } interval)
        {
            yield return "The lifetime is an estimate, so the true mean cost at that term is uncertain"
                + $"{Words.Bracketed(interval, NumberStyle.Money)}.";
        }
    }

    private Table Figures()
    {
        PricedOffer[] both = Target is null ? [Designed] : [Designed, Target];
        Cell[] Row(string name, Func<PricedOffer, double?> figure) => [name, .. both.Select(each => (Cell)figure(each))];
        double level = Level ?? 0.95;
        List<Cell[]> rows =
        [
            Row(Context.InTimeUnit("Term"), each => each.Offer.Warranty.Term),
            Row("Mean cost per unit", each => each.Price.Mean.Value),
            Row("Spread (standard deviation)", each => each.Price.StandardDeviation.Value),
            Row("Claims per unit", each => each.Price.Claims.Value),
            Row("Owner's mean cost", each => each.Price.OwnerCost.Value),
            Row($"{Numbers.Percent(level)} level per unit{(Designed.Units > 1 ? $", of {Designed.Units:N0}" : "")}", each =>
                each.Portfolio.Quantile(level).Value / each.Units),
        ];
        if (Designed.Simulation is not null)
        {
            rows.Add(Row("Simulated mean cost", each => each.Simulation?.Cost.Mean));
            rows.Add(Row("Its standard error", each => each.Simulation?.Cost.StandardError));
        }

        Column[] columns = [new("Figure"), new("Designed"), .. When(Target is not null, new Column("Matched"))];
        return new Table("The term that the budget buys", columns, rows) { IsMain = true };
    }
}
