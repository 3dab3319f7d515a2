using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.Trials;

/// <summary>A simulated fleet: its records on the as-of date, and what its units went on to claim.</summary>
/// <param name="Records">Sales and claims by day, with ages in months.</param>
/// <param name="Term">The months of free repair.</param>
/// <param name="CostInYear">The cost of the failures in the next 12 months.</param>
/// <param name="Reserve">The cost of all claims that are not yet reported.</param>
internal sealed record PlayedFleet(SalesRecords Records, double Term, double CostInYear, double Reserve);

/// <summary>
/// A kind of fleet that breaks a forecast's assumptions. Units are played one by one and day by day, so nothing here shares the model's
/// cells or priors. Each seed also picks the fleet's size, its term, its claim rate, its Weibull shape and its month of the year.
/// </summary>
internal sealed record FleetWorld(string Name)
{
    private const double Month = 365.25 / 12;
    private const int MonthsInStock = 12;

    public static FleetWorld[] All { get; } =
    [
        new("one Weibull, one cost"),
        new("scattered costs, 6% inflation") { CostSpread = 1, Inflation = 0.06 },
        new("a bathtub curve") { IsBathtub = true },
        new("a strong season") { Season = 0.5 },
        new("good and bad batches") { BatchSpread = 0.25 },
        new("quality improves by 15% a year") { Learning = 0.15 },
        new("one batch claims three times as much") { BadBatch = 3 },
        new("a redesign cuts claims by a third") { Redesign = 0.67 },
        new("some units are lemons") { Frailty = 1 },
        new("a rush before expiry") { Rush = 1 },
        new("monthly shocks") { ShockSpread = 0.15 },
        new("a drift of 10% a year") { Drift = 0.1 },
        new("a blend of these")
        {
            IsBathtub = true, CostSpread = 0.8, Inflation = 0.05, Season = 0.25, BatchSpread = 0.2, Learning = 0.08, Frailty = 0.5,
            Rush = 0.5, ShockSpread = 0.1, Drift = 0.05,
        },
        new("small: about 1,000 units") { Size = 0.04, CostSpread = 0.7, BatchSpread = 0.2, ShockSpread = 0.1 },
        new("young: a year of sales") { MonthsOfSales = 12, CostSpread = 0.7, BatchSpread = 0.15, ShockSpread = 0.1 },
    ];

    public double Size { get; init; } = 1;

    public int MonthsOfSales { get; init; } = 40;

    public bool IsBathtub { get; init; }

    /// <summary>The standard deviation of the log cost. The other spreads are those of log rates.</summary>
    public double CostSpread { get; init; }

    public double Inflation { get; init; }

    public double Season { get; init; }

    public double BatchSpread { get; init; }

    public double Learning { get; init; }

    public double BadBatch { get; init; } = 1;

    public double Redesign { get; init; } = 1;

    /// <summary>The variance of each unit's own factor.</summary>
    public double Frailty { get; init; }

    public double Rush { get; init; }

    public double ShockSpread { get; init; }

    public double Drift { get; init; }

    public PlayedFleet Play(int seed)
    {
        var random = new RandomSource(seed, Name.Sum(letter => letter));
        double Between(double low, double high) => low + ((high - low) * random.Uniform());
        int units = (int)(Size * Between(15_000, 35_000));
        double term = 12 * (seed % 4 == 0 ? 1 : seed % 4 == 1 ? 3 : 2);
        double claimsPerUnit = Between(0.06, 0.2);
        double[] shapes = IsBathtub ? [0.5, 1, 1, 3] : [Between(0.7, 1.8)];
        var start = new DateOnly(2020, 1 + (seed % 12), 1);
        var asOf = start.AddMonths(MonthsOfSales).AddDays(-1);
        int now = asOf.DayNumber - start.DayNumber;
        double[] quality = Quality(random), calendar = Calendar(random, MonthsOfSales + (int)term + 1);
        double highest = calendar.Max() * Math.Exp(Season) * (1 + Rush);

        var batches = Enumerable.Range(0, now + 1).Select(_ => (Units: new int[1], Claims: new List<ClaimRecord>())).ToArray();
        double costInYear = 0, reserve = 0;
        for (int unit = 1; unit <= units; unit++)
        {
            int sold = (int)Between(0, now + 1);
            int produced = (int)Math.Max(0, MonthsInStock + ((sold - (20 * random.Gamma(2))) / Month));
            double rate = claimsPerUnit * quality[produced] * (Frailty > 0 ? Frailty * random.Gamma(1 / Frailty) : 1);
            batches[sold].Units[0]++;
            for (double spent = random.Exponential(); spent < rate * highest; spent += random.Exponential())
            {
                double age = term * Math.Pow(random.Uniform(), 1 / shapes[(int)Between(0, shapes.Length)]);
                int failed = sold + (int)Math.Min(Math.Round(age * Month), Math.Floor(term * Month));
                double season = Season * Math.Cos(2 * Math.PI * (start.DayOfYear + failed - 200) / 365.25);
                if (random.Uniform() * highest > calendar[(int)(failed / Month)] * Math.Exp(season) * (1 + (Rush * Math.Exp(age - term))))
                {
                    continue;
                }

                int reported = failed + (int)(10 * random.Gamma(2));
                double cost = 150 * Math.Exp(CostSpread * random.Normal()) * Math.Pow(1 + Inflation, failed / 365.25);
                costInYear += failed > now && failed <= now + 365 ? cost : 0;
                reserve += reported > now ? cost : 0;
                if (reported <= now)
                {
                    batches[sold].Claims.Add(new(start.AddDays(failed)) { Unit = unit, Reported = start.AddDays(reported), Cost = cost });
                }
            }
        }

        Batch[] sales = [.. batches.Select((batch, day) => new Batch(start.AddDays(day), batch.Units[0], asOf) { Claims = batch.Claims })];
        return new PlayedFleet(
            new SalesRecords(Grain.Day, sales) { TimeUnit = TimeUnit.Month, CoveredFor = term }, term, costInYear, reserve);
    }

    /// <summary>By month of production.</summary>
    private double[] Quality(RandomSource random)
    {
        int months = MonthsInStock + MonthsOfSales + 1;
        int changed = months - 3 - (int)(15 * random.Uniform());
        double Of(int month) => Math.Exp((BatchSpread * random.Normal()) - (Learning * (month - (months / 2.0)) / 12))
            * (month == changed ? BadBatch : 1) * (month >= changed - 4 ? Redesign : 1);
        return [.. Enumerable.Range(0, months).Select(Of)];
    }

    private double[] Calendar(RandomSource random, int months)
    {
        double[] factors = new double[months];
        double walk = 0;
        for (int month = 0; month < months; month++)
        {
            walk += Drift * random.Normal() / Math.Sqrt(12);
            factors[month] = Math.Exp(walk + (ShockSpread * random.Normal()));
        }

        return factors;
    }
}
