using System.Globalization;
using Aftercare.Forecasting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Simulation.Players;

namespace Aftercare.Trials;

/// <summary>
/// A fleet played from its sales to the end of its cover: what is known of it on the as-of date, and what then really happens.
/// </summary>
internal sealed class SimulatedFleet
{
    private readonly List<Cohort> cohorts = [];
    private readonly double[] claims;
    private readonly ForecastPlan plan;

    /// <param name="sales">Each cohort's age on the as-of date, its units and their true lifetime.</param>
    /// <param name="plan">The terms and the periods ahead.</param>
    /// <param name="record">How a failure at some time since the sale is written down, with its report delay.</param>
    /// <param name="random">The source of chance.</param>
    public SimulatedFleet(
        IEnumerable<(double Age, int Units, Lifetime Lifetime)> sales, ForecastPlan plan, Func<double, Claim> record, RandomSource random)
    {
        this.plan = plan;
        claims = new double[plan.Periods];
        List<PlayedClaim> played = [];
        foreach (var (age, units, lifetime) in sales)
        {
            var player = new FieldUnitPlayer(lifetime, plan);
            List<ClaimHistory> histories = [];
            for (int sold = 0; sold < units; sold++)
            {
                var unit = player.NewUnit(random);
                played.Clear();
                player.PlayFromSale(ref unit, plan.Warranty is null ? age + plan.Horizon : double.PositiveInfinity, random, played);
                if (played.Count > 0 && Sort(played, age, record) is { Count: > 0 } known)
                {
                    histories.Add(new ClaimHistory(known));
                }
            }

            cohorts.Add(new Cohort(age.ToString(CultureInfo.InvariantCulture), age, units, histories));
        }
    }

    /// <summary>The data on the as-of date.</summary>
    public IReadOnlyList<Cohort> Cohorts => cohorts;

    /// <summary>The claims that come in each period.</summary>
    public IReadOnlyList<double> Claims => claims;

    /// <summary>The discounted cost of all claims not known on the as-of date.</summary>
    public double Liability { get; private set; }

    /// <summary>Records failures by the period that they fall in, as a Nevada chart does.</summary>
    public static Claim ByPeriod(double time) => new(Math.Floor(time), Math.Floor(time) + 1);

    /// <summary>Returns the claims that are known, and adds the others to the outcome.</summary>
    private List<Claim> Sort(List<PlayedClaim> played, double age, Func<double, Claim> record)
    {
        List<Claim> known = [];
        foreach (var (time, cost) in played)
        {
            if (time <= age && record(time) is var claim && time + (claim.ReportDelay ?? 0) <= age)
            {
                known.Add(claim);
                continue;
            }

            Liability += cost * Math.Exp(-plan.Costs.ForceOfInterest * Math.Max(0, time - age));
            if (time > age && time - age < plan.Horizon)
            {
                claims[(int)((time - age) / plan.Period)]++;
            }
        }

        return known;
    }
}
