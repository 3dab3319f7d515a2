using static Aftercare.Commands.Wording.Lists;

namespace Aftercare.Commands.Price;

/// <summary>Tables of priced warranties.</summary>
internal static class PriceTables
{
    public static Table Figures(Context context, PricedOffer priced, SimulationPlan? simulation)
    {
        var (price, simulated) = (priced.Price, priced.Simulation);
        Cell[] Row(string name, Estimate figure, SimulatedMean? check) =>
            [name, figure.Value, .. simulated is null ? [] : (Cell[])[check?.Mean, check?.StandardError]];
        Column[] columns =
        [new("Per unit sold"), new("Value"), .. simulated is null ? [] : (Column[])[new("Simulated"), new("Standard error")]];
        SimulatedMean? spread = simulated is null ? null : new(simulated.StandardDeviation, double.NaN);
        Cell[][] rows =
        [
            Row("Maker's mean cost", price.Mean, simulated?.Cost),
            Row("Spread (standard deviation)", price.StandardDeviation, spread),
            Row("Claims", price.Claims, simulated?.Claims),
            Row(context.InTimeUnit("Length of cover"), price.Length, simulated?.Length),
            Row("Owner's mean cost", price.OwnerCost, simulated?.OwnerCost),
        ];
        return new Table("What it costs", columns, rows)
        {
            Note = $"Method: {price.Method}. Numerical error of the mean: {Numbers.General(price.Mean.Error, 1)}."
                + (simulated is null ? "" : $" Simulated: {simulation!.Runs:N0} units."),
        };
    }

    public static Table Risk(PricedOffer priced, bool usesMeanCost)
    {
        var (unit, portfolio, risk, many) = (priced.PerUnit, priced.Portfolio, priced.EstimationRisk, priced.Units > 1);
        var uncertain = many ? risk : null;
        Cell[] Row(string name, double one, double all, double? withFit) =>
            [name, one, .. When<Cell>(many, all), .. When<Cell>(uncertain is not null, withFit)];
        Column[] columns =
        [
            new("Cost"), new("One unit", NumberStyle.Money),
            .. When(many, new Column($"{priced.Units:N0} units", NumberStyle.Money)),
            .. When(uncertain is not null, new Column("With the fit's uncertainty", NumberStyle.Money)),
        ];
        double error = PriceJson.Levels.Max(level => portfolio.Quantile(level).Error);
        string note = portfolio.Method == "exact"
            ? "The levels are exact"
            : $"The levels are by {portfolio.Method}, to within about {Numbers.General(error, 2)}";
        note = (usesMeanCost ? "Every claim is taken to cost the data's mean, so the spread of claim costs is left out. " : "") + note;
        Cell[][] rows =
        [
            Row("Mean", priced.Exact.Mean.Value, priced.PortfolioMean, uncertain?.Mean),
            Row("Spread (standard deviation)", priced.Exact.StandardDeviation.Value, priced.PortfolioSpread, uncertain?.StandardDeviation),
            .. PriceJson.Levels.Select(level => Row($"{Numbers.Percent(level)} stay within",
                unit.Quantile(level).Value, portfolio.Quantile(level).Value, uncertain?.Quantile(level))),
            Row("Mean of the worst 5%", unit.MeanOfWorst(PriceJson.WorstShare), portfolio.MeanOfWorst(PriceJson.WorstShare), null),
        ];
        note += uncertain is not null
            ? " for the fitted lifetime. Its uncertainty, which does not average out, "
                + $"makes up {Numbers.Percent(Math.Max(0, 1 - Math.Pow(priced.PortfolioSpread / uncertain.StandardDeviation, 2)))} of "
                + "the variance; that column is approximate."
            : many || risk is not null ? "."
            : $". Give {Settings.Units} for the risk of a whole portfolio.";
        return new Table("How bad it can get", columns, rows) { Note = note };
    }

    public static Table Comparison(Context context, IReadOnlyList<PricedOffer> offers)
    {
        string whose = offers[0].Units > 1 ? "Portfolio " : "";
        Column[] columns =
        [
            new("Offer"), new("Mean", NumberStyle.Money), new("Spread", NumberStyle.Money), new("Units that claim", NumberStyle.Percent),
            new($"{whose}95% level", NumberStyle.Money), new(Phrases.Capitalised($"{whose}worst 5%"), NumberStyle.Money),
            new("Owner pays", NumberStyle.Money), new("Owner's share", NumberStyle.Percent),
        ];
        return new Table("The offers side by side", columns, [.. offers.Select(each => (Cell[])
        [
            each.Name, each.Price.Mean.Value, each.Price.StandardDeviation.Value, each.PerUnit.ChanceOfAnyClaim,
            each.Portfolio.Quantile(0.95).Value, each.Portfolio.MeanOfWorst(PriceJson.WorstShare),
            each.Exact.OwnerCost.Value, each.Exact.OwnerCost.Value / (each.Exact.OwnerCost.Value + each.Exact.Mean.Value),
        ])])
        {
            Note = string.Join(" ", offers.Select(each => $"{Phrases.Capitalised(each.Name)}: {context.Describe(each.Offer.Warranty)}.")),
        };
    }
}
