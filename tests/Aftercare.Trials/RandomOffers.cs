using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Trials;

/// <summary>Seeded random warranties on random lifetimes, at time scales from a thousandth to a million.</summary>
internal static class RandomOffers
{
    public static Offer Draw(int seed)
    {
        var random = new RandomSource(seed, stream: 77);
        double Between(double from, double to) => from * Math.Pow(to / from, random.Uniform());
        bool Chance(double probability) => random.Uniform() < probability;
        Lifetime Family(int kinds) => (int)(random.Uniform() * kinds) switch
        {
            0 => new Weibull(Between(0.3, 12), 1),
            1 => Between(0.3, 20) is var shape ? new Gamma(shape, 1 / shape) : null!,
            2 => new Lognormal(0, Between(0.1, 2)),
            3 => new Loglogistic(Between(0.7, 8), 1),
            4 => new Gompertz(Between(0.01, 1), 0.7),
            5 => new Weibull(Between(0.6, 4), 0.7, Between(0.05, 0.6)),
            6 => new Exponential(1),
            7 => PhaseType.Hypoexponential([Between(0.01, 1), 0.5]),
            8 => new Mixture([0.3, 0.7], [Family(7).Scaled(Between(0.2, 1)), Family(7)]),
            _ => new CompetingRisks([Family(7).Scaled(2), Family(7).Scaled(2)]),
        };

        double scale = Between(1e-3, 1e6);
        var lifetime = Family(10).Scaled(scale);
        lifetime = Chance(0.12) ? new Defective(lifetime, Between(0.2, 0.9)) : lifetime;
        lifetime = Chance(0.15) ? new DeadOnArrival(lifetime, Between(0.01, 0.2)) : lifetime;

        // Repairs and renewals multiply with the cumulative hazard, so only a warranty of plain replacements runs for many lives.
        bool plain = Chance(0.25);
        double term = Math.Min(
            scale * (plain ? Between(1, 25) : Between(0.5, 3)), plain ? double.MaxValue : lifetime.AgeAtCumulativeHazard(3));
        term = Math.Max(term, lifetime.WorkingOnArrival.Quantile(0.05));
        double[] ends = [.. Enumerable.Range(0, (int)(random.Uniform() * 4)).Select(_ => term * random.Uniform()).Order(), term];
        Stage NewStage(double until)
        {
            var stage =
                !plain && Chance(0.4)
                    ? new Stage(until, Remedy.Repair)
                    : new Stage(until, Remedy.Replace) { Renews = !plain && Chance(0.4) };
            return Chance(0.5) ? stage : stage with { Share = Chance(0.5) ? Share.ProRata : new Share(random.Uniform(), random.Uniform()) };
        }

        var costs = new Costs
        {
            Replace = 100,
            Repair = Chance(0.2) ? RepairCost.Parse($"gamma(4, 3) + 5*j + {8 / scale:F12}*t + H") : 20,
            Claim = Chance(0.5) ? 4 : 0,
            ForceOfInterest = Chance(0.35) ? Between(0.05, 1) / term : 0,
        };
        bool limited = Chance(0.06);
        return new Offer(lifetime, new Warranty(ends.Select(NewStage), limited ? term * Between(0.5, 1.2) : null), costs)
        {
            Usage = limited ? new Usage(new Lognormal(0, 0.4), nominal: 1, acceleration: Chance(0.5) ? 1 : 0) : null,
        };
    }
}
