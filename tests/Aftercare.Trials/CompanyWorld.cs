using Aftercare.Analyses;
using Aftercare.Numerics;
using Aftercare.Records;
using Aftercare.Warranties;

namespace Aftercare.Trials;

/// <summary>A claim of a simulated company, whether or not it has happened yet.</summary>
internal sealed record CompanyClaim(string Product, string Part, DateOnly Sold, DateOnly Reported, double Cost);

/// <summary>A simulated company: its records on its last day, the products' warranties, and every claim that its units will make.</summary>
internal sealed record PlayedCompany(SalesRecords Records, IReadOnlyDictionary<string, SegmentSettings> Own, CompanyClaim[] Claims)
{
    public Segmentation By(params string[] attributes) => new(attributes) { Own = Own };

    /// <summary>What the units sold by a day went on to claim after it, in all or for one product.</summary>
    public double Reserve(DateOnly day, string? product = null) => Claims
        .Where(claim => claim.Sold <= day && claim.Reported > day && (product ?? claim.Product) == claim.Product).Sum(claim => claim.Cost);
}

/// <summary>
/// A kind of company whose products differ in size, age, term and claim rate, and whose parts differ in wear and cost. Claims are
/// played one by one, so nothing here shares the model's cells or priors.
/// </summary>
internal sealed record CompanyWorld(string Name)
{
    private const double Month = 365.25 / 12;
    private const int LongestTerm = 36;

    private static readonly DateOnly Start = new(2022, 1, 1);

    public static CompanyWorld[] All { get; } =
    [
        new("products and parts differ"),
        new("good and bad batches, 5% inflation") { BatchSpread = 0.2, Inflation = 0.05 },
        new("a season, shocks and drift that all products share") { Season = 0.3, ShockSpread = 0.12, Drift = 0.1 },
        new("twenty small products that share them") { Products = 20, Units = 30_000, Season = 0.3, ShockSpread = 0.12, Drift = 0.1 },
    ];

    public int Products { get; init; } = 8;

    public int Parts { get; init; } = 3;

    public int Units { get; init; } = 50_000;

    public int Months { get; init; } = 36;

    /// <summary>Whether every fourth product was launched in the last half year.</summary>
    public bool HasLaunches { get; init; } = true;

    /// <summary>Standard deviations of log rates: of a product's month of sale, of a calendar month, and of a year's drift.</summary>
    public double BatchSpread { get; init; }

    public double ShockSpread { get; init; }

    public double Drift { get; init; }

    public double Season { get; init; }

    public double Inflation { get; init; }

    /// <summary>How many times as often the first product's first part fails, in units sold 8 and 9 months before the end.</summary>
    public double BadBatch { get; init; } = 1;

    public DateOnly LastDay => Start.AddMonths(Months).AddDays(-1);

    /// <summary>Products get smaller down the list.</summary>
    public PlayedCompany Play(int seed)
    {
        var random = new RandomSource(seed, Name.Sum(letter => letter));
        double walk = 0;
        double[] calendar = [.. Enumerable.Range(0, Months + LongestTerm + 1).Select(month => Math.Exp(
            (walk += Drift * random.Normal() / Math.Sqrt(12)) + (ShockSpread * random.Normal())
                + (Season * Math.Cos(month * Math.PI / 6))))];
        Part[] parts = [.. Enumerable.Range(1, Parts).Select(part =>
            new Part($"Part {part:00}", random.Gamma(3) / 3 / Parts, 0.7 + (1.2 * random.Uniform()), 100 * Math.Exp(random.Normal())))];
        double weights = Enumerable.Range(1, Products).Sum(rank => 1.0 / rank);

        List<Batch> batches = [];
        List<CompanyClaim> claims = [];
        Dictionary<string, SegmentSettings> own = [];
        for (int product = 0; product < Products; product++)
        {
            string name = $"Model {product + 1:000}";
            int term = 12 * (1 + ((product + seed) % 3));
            double level = 0.05 * term / 12 * Math.Exp(0.8 * random.Normal());
            Part[] itsParts = [.. parts.Select(part => part with
            {
                Claims = level * part.Claims * Math.Exp(0.4 * random.Normal()),
                Shape = part.Shape * Math.Exp(0.1 * random.Normal()),
                Cost = part.Cost * Math.Exp(0.3 * random.Normal()),
            })];
            own[name] = new SegmentSettings { Warranty = Warranty.FreeRepair(term) };
            int launch = HasLaunches && product % 4 == 3 ? Months - 2 - (int)(5 * random.Uniform()) : 0;
            var seller = new Seller(this, name, term, itsParts, calendar, product == 0 ? BadBatch : 1, random);
            batches.AddRange(seller.Sell(Start.AddMonths(launch), Units / weights / (product + 1) / (Months * Month), claims));
        }

        return new PlayedCompany(new SalesRecords(Grain.Day, batches) { TimeUnit = TimeUnit.Month }, own, [.. claims]);
    }

    /// <summary>A part's claims per unit over the whole term, their Weibull shape, and their typical cost.</summary>
    private sealed record Part(string Name, double Claims, double Shape, double Cost)
    {
        public Dictionary<string, string> Attributes { get; } = new() { ["part"] = Name };
    }

    private sealed class Seller(CompanyWorld world, string name, int term, Part[] parts, double[] calendar, double bad, RandomSource random)
    {
        private readonly Dictionary<string, string> attributes = new() { ["model"] = name };
        private readonly double[] quality =
            [.. Enumerable.Range(0, world.Months).Select(_ => Math.Exp(world.BatchSpread * random.Normal()))];
        private readonly double highest = calendar.Max();

        public IEnumerable<Batch> Sell(DateOnly launch, double unitsPerDay, List<CompanyClaim> all)
        {
            for (var day = launch; day <= world.LastDay; day = day.AddDays(1))
            {
                int units = (int)(unitsPerDay + random.Uniform());
                List<ClaimRecord> claims = [.. parts.SelectMany(part => Claims(day, units, part))];
                all.AddRange(claims.Select(
                    claim => new CompanyClaim(name, claim.Attributes["part"], day, claim.Reported!.Value, claim.Cost!.Value)));
                if (units > 0)
                {
                    yield return new Batch(day, units, world.LastDay)
                    {
                        Attributes = attributes,
                        Claims = claims.FindAll(claim => claim.Reported <= world.LastDay)
                    };
                }
            }
        }

        private static int MonthOf(DateOnly day) => (12 * (day.Year - Start.Year)) + day.Month - 1;

        private IEnumerable<ClaimRecord> Claims(DateOnly sold, int units, Part part)
        {
            bool isBad = part == parts[0] && world.Months - MonthOf(sold) is 9 or 10;
            double mean = units * part.Claims * quality[MonthOf(sold)] * (isBad ? bad : 1) * highest;
            for (double spent = random.Exponential(); spent < mean; spent += random.Exponential())
            {
                double age = term * Month * Math.Pow(random.Uniform(), 1 / part.Shape);
                var failed = sold.AddDays((int)Math.Min(Math.Round(age), Math.Floor(term * Month)));
                if (random.Uniform() * highest < calendar[MonthOf(failed)])
                {
                    yield return new ClaimRecord(failed)
                    {
                        Unit = 1 + (int)(units * random.Uniform()),
                        Reported = failed.AddDays((int)(7 * random.Gamma(2))),
                        Cost = Math.Round(
                            part.Cost * Math.Exp(0.5 * random.Normal()) * Math.Pow(1 + world.Inflation, MonthOf(failed) / 12.0), 2),
                        Attributes = part.Attributes,
                    };
                }
            }
        }
    }
}
