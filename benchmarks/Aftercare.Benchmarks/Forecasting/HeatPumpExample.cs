using System.Globalization;
using System.Text;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Trials;
using Aftercare.Warranties;

namespace Aftercare.Benchmarks;

/// <summary>
/// Simulates the data of examples/heat-pumps, and checks that the bundled files are what the seed gives.
/// Run it from the repository's root. It writes any file that is missing, so delete the two to make them afresh.
/// </summary>
internal sealed class HeatPumpExample : Measurement
{
    private const int Seed = 1;
    private const double DaysPerMonth = 365.25 / 12, MedianDelay = 14;

    private static readonly DateOnly FirstSale = new(2022, 7, 1), AsOf = new(2025, 6, 30), BadMonth = new(2024, 3, 1);
    private static readonly Weibull Sound = new(1.4, 200 * DaysPerMonth), Bad = new(1.4, 110 * DaysPerMonth);
    private static readonly ForecastPlan Terms = new(1) { Warranty = Warranty.FreeReplacement(24 * DaysPerMonth) };

    public override string Name => "heat-pump-example";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        var (sales, claims) = Simulate();
        foreach (var (name, text) in ((string, string)[])[("sales.csv", sales), ("claims.csv", claims)])
        {
            string path = Path.Combine("examples", "heat-pumps", name);
            if (!File.Exists(path) && Directory.Exists(Path.GetDirectoryName(path)))
            {
                File.WriteAllText(path, text);
            }

            bool same = File.Exists(path) && File.ReadAllText(path) == text;
            yield return new Finding($"{path} against its seed", same ? "the same" : "different, or not found", "the same", same);
        }
    }

    /// <summary>
    /// Sales grow by a quarter a year and peak in autumn. Claims name the day of sale, not the unit, so only first claims are written.
    /// </summary>
    private static (string Sales, string Claims) Simulate()
    {
        var random = new RandomSource(Seed);
        var sales = new StringBuilder("sold,count\n");
        List<(DateOnly Reported, DateOnly Failed, DateOnly Sold)> claims = [];
        for (var day = FirstSale; day <= AsOf; day = day.AddDays(1))
        {
            double years = (day.DayNumber - FirstSale.DayNumber) / 365.25,
                season = 1 + (0.3 * Math.Cos(2 * Math.PI * (day.DayOfYear - 290) / 365.25));
            int units = (int)Math.Round(60 * Math.Pow(1.25, years) * season * Math.Exp(0.2 * random.Normal()));
            if (day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday)
            {
                continue;
            }

            Claim Record(double age) => new(age, age, Math.Round(MedianDelay * Math.Exp(0.8 * random.Normal())));
            var lifetime = (day.Year, day.Month) == (BadMonth.Year, BadMonth.Month) ? Bad : Sound;
            var cohort = new SimulatedFleet([(AsOf.DayNumber - day.DayNumber, units, lifetime)], Terms, Record, random).Cohorts[0];
            sales.Append(CultureInfo.InvariantCulture, $"{day:O},{units}\n");
            foreach (var first in cohort.Histories.Select(history => history.Claims[0]))
            {
                var failed = day.AddDays((int)Math.Round(first.End));
                claims.Add((failed.AddDays((int)first.ReportDelay!), failed, day));
            }
        }

        return (sales.ToString(),
            "sold,failed,reported\n"
            + string.Concat(claims.Order().Select(claim => $"{claim.Sold:O},{claim.Failed:O},{claim.Reported:O}\n")));
    }
}
