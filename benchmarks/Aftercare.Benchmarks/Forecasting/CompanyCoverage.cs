using Aftercare.Analyses;
using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>Forecasts by segment on simulated companies: whether the total's interval holds, and whether borrowing helps.</summary>
internal sealed class CompanyCoverage : Measurement
{
    private const int Companies = 30, ComparedAlone = 10, FewClaims = 30;

    public override string Name => "companies";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        List<Outcome> totals = [];
        List<(double Claims, Outcome Borrowing, Outcome? Alone)> products = [];
        foreach (var world in CompanyWorld.All)
        {
            for (int seed = 1; seed <= Companies; seed++)
            {
                var company = world.Play(seed);
                var analysis = CompanyTrial.BySegment(company, "model", "part");
                totals.Add(Outcome.Of(analysis.Forecast.Reserve.Cost, company.Reserve(world.LastDay)));
                foreach (var product in seed <= ComparedAlone ? analysis.Segments!.Segments.Where(segment => segment.Path.Count == 1) : [])
                {
                    double truth = company.Reserve(world.LastDay, product.Name);
                    var alone = CompanyTrial.Alone(company, product.Name) is { HasCosts: true } own
                        ? Outcome.Of(own.Forecast.Reserve.Cost, truth)
                        : null;
                    products.Add((product.ClaimsSoFar, Outcome.Of(product.Reserve!.Cost, truth), alone));
                }
            }

            yield return new Finding($"the total: {world.Name}", Describe(totals[^Companies..]), "", null);
        }

        double held = totals.Average(outcome => outcome.Held ? 1.0 : 0);
        yield return new Finding(
            $"the total: all {totals.Count} companies", Describe(totals), "held 85 to 98%", held is >= 0.85 and <= 0.98);
        foreach (var alike in products.Where(product => product.Alone is not null).GroupBy(product => product.Claims < FewClaims))
        {
            string name = $"{alike.Count()} products with {(alike.Key ? "under" : "at least")} {FewClaims} claims";
            List<Outcome> borrowing = [.. alike.Select(product => product.Borrowing)], alone = [.. alike.Select(product => product.Alone!)];
            yield return new Finding($"{name}, each alone", Describe(alone), "", null);
            yield return new Finding($"{name}, borrowing", Describe(borrowing), alike.Key ? "a smaller error" : "",
                alike.Key ? Error(borrowing) < Error(alone) : null);
        }

        var others = products.FindAll(product => product.Alone is null).ConvertAll(product => product.Borrowing);
        yield return new Finding($"{others.Count} products that have no answer alone, borrowing", Describe(others), "", null);
    }

    /// <summary>The sum of the errors over the sum of the outcomes.</summary>
    private static double Error(List<Outcome> outcomes) =>
        outcomes.Sum(each => Math.Abs(each.Mean - each.Truth)) / outcomes.Sum(each => each.Truth);

    private static string Describe(List<Outcome> outcomes) =>
        $"error {Error(outcomes):P1}, bias {(outcomes.Sum(each => each.Mean) / outcomes.Sum(each => each.Truth)) - 1:+0.0%;-0.0%}, "
        + $"90% interval held {(double)outcomes.Count(each => each.Held) / outcomes.Count:P0}";

    private sealed record Outcome(double Mean, double Truth, bool Held)
    {
        public static Outcome Of(Aftercare.Forecasting.Prediction reserve, double truth) =>
            new(reserve.Expected, truth, reserve.Interval(0.9) is var (lower, upper, _) && lower <= truth && truth <= upper);
    }
}

/// <summary>Twelve closes in a row on simulated companies: each must tie, and the changes in estimate must average about zero.</summary>
internal sealed class CloseDrift : Measurement
{
    private const int Companies = 12, Months = 12;

    public override string Name => "closes";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        CloseAnalysis[][] years = [.. Enumerable.Range(1, Companies).Select(seed =>
            CompanyTrial.Closes((CompanyWorld.All[seed % 3] with { Products = 4, Months = 48 }).Play(seed), Months, "model", "part")
                .ToArray())];
        int tied = years.Sum(closes => closes.Index().Count(each =>
            (each.Index == 0 || each.Item.Total.Opening == closes[each.Index - 1].Total.Closing)
            && Math.Abs((double)each.Item.Total.Closing - each.Item.Reserve.Cost.Expected) <= 0.005 * each.Item.Segments.Count));
        yield return new Finding("closes that open on the last closing, and close on the forecast", $"{tied} of {Companies * Months}",
            "all", tied == Companies * Months);

        double[] drifts = [.. years.Select(closes => closes.Average(close => (double)(close.Total.Change.Total / close.Total.Opening)))];
        double mean = drifts.Average();
        double error = Math.Sqrt(drifts.Sum(drift => (drift - mean) * (drift - mean)) / (Companies - 1) / Companies);
        yield return new Finding(
            "mean monthly change in estimate, over the opening", $"{mean:P2} ± {error:P2}", "within 1%", Math.Abs(mean) <= 0.01);

        var claims = years.SelectMany(closes => closes).Select(close => close.Total.Claims).ToList();
        double held = (double)claims.Count(month => month.Held) / claims.Count;
        yield return new Finding("months whose claims lay in the 95% interval", $"{held:P0}", "90% or more", held >= 0.9);
        yield return new Finding(
            "their claims over those expected", $"{claims.Sum(month => month.Actual) / claims.Sum(month => month.Expected):F3}", "", null);
    }
}

/// <summary>How often a sound company has any alert, and how often one part's bad batch is the first.</summary>
internal sealed class CompanyAlerts : Measurement
{
    private const int Companies = 60, WithBadBatch = 20;

    public override string Name => "alerts";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        static IReadOnlyList<Alert> Alerts(CompanyWorld world, int seed) =>
            CompanyTrial.BySegment(world.Play(seed), "model", "part").Segments!.Alerts;
        var world = CompanyWorld.All[0] with { Parts = 5 };
        int alarms = Enumerable.Range(1, Companies).Count(seed => Alerts(world, seed).Count > 0);
        yield return new Finding("sound companies with any alert", $"{alarms} of {Companies}", "5%", alarms <= 0.05 * Companies);

        var large = world with { Units = 400_000, BadBatch = 4 };
        int found = Enumerable.Range(1, WithBadBatch).Count(seed => Alerts(large, seed) is [{ Segment: "Model 001 / Part 01" }, ..]);
        yield return new Finding(
            "one part fails 4 times as often in 2 months of sales (8,000 units): first alert", $"{found} of {WithBadBatch}", "", null);
    }
}
