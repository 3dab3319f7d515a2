using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

/// <summary>
/// The expected repairs of an item after its warranty, and their cost, added up period by period. A rough walk is good to four digits.
/// </summary>
internal sealed class RepairWalk(
    HazardProfile profile, RepairPricing pricing, double startAge, double interval, double restores, bool rough)
{
    /// <summary>From this period on, the mean cost of a repair changes little within a period.</summary>
    private const int Late = 16;

    private readonly List<HazardPiece> pieces = [];
    private int periods;
    private double hazard, costByFormula;

    public double Repairs { get; private set; }

    /// <summary>What the repairs cost, without the cost of the failures themselves.</summary>
    public double Cost => pricing.Constant is { } each ? Rate.Times(each, Repairs) : costByFormula;

    /// <summary>The quadrature's estimate of its error in <see cref="Cost"/>.</summary>
    public double CostError { get; private set; }

    /// <summary>The hazard never falls below this in a later period.</summary>
    public double LowestLaterHazard => profile.NeverFalls ? hazard : Math.Min(hazard, profile.LowestFrom(Age));

    private double Age => startAge + (periods * interval);

    /// <summary>The least cost per unit of time that later failures can have, when each costs this much besides its repair.</summary>
    public double LowestLaterCostRate(double besides)
    {
        if (pricing.Constant is not null || profile.LastPeak is not { } peak)
        {
            return Rate.Times(LowestLaterHazard, pricing.LowestFrom(Age, Repairs) + besides);
        }

        // In a falling tail a rising cost can outrun the hazard. Their product is smooth there,
        // so a few ages far apart show its least value.
        double lowest = Rate.Times(Math.Min(hazard, profile.LowestFrom(Age, peak)), pricing.LowestFrom(Age, Repairs) + besides);
        foreach (double factor in (ReadOnlySpan<double>)[2, 8, 100, 1e4, 1e8])
        {
            double later = factor * Math.Max(Age, peak), then = Math.Min(hazard, profile.LowestFrom(Age, later));
            lowest = Math.Min(lowest, Rate.Times(then, pricing.LowestFrom(later, Repairs + (then * (later - Age))) + besides));
        }

        return lowest;
    }

    public void AdvanceTo(int count, CancellationToken cancellation)
    {
        while (periods < count && double.IsFinite(Repairs + costByFormula))
        {
            cancellation.ThrowIfCancellationRequested();
            bool serviced = periods > 0 && restores > 0;
            if (serviced)
            {
                ServicedHazard.Split(profile, startAge + (periods * interval * (1 - restores)), Age, hazard, interval, pieces);
            }
            else
            {
                pieces.Clear();
                pieces.Add(new HazardPiece(0, interval, Age, 0));
            }

            double atEnd = pieces[^1].Hazard(profile.Lifetime, interval), rise = Math.Max(0, atEnd - hazard);
            int repeats = serviced && restores == 1 ? Repeats(rise, count - periods - 1) : 0;
            AddPeriods(1 + repeats, repeats > 0 ? rise : 0, cancellation);
            hazard = repeats > 0 ? atEnd + (repeats * rise) : atEnd;
        }

        Repairs = double.IsNaN(Repairs) ? double.PositiveInfinity : Repairs;
    }

    /// <summary>
    /// After a service that restores everything, the next periods repeat this one, each raised by the hazard that it added,
    /// for as long as the unserviced hazard cannot come into the floor.
    /// </summary>
    private int Repeats(double rise, int most)
    {
        if (most == 0 || !profile.FallsWithin(startAge, startAge + interval))
        {
            return most;
        }

        double room = profile.LowestFrom(Age) - hazard;
        return !(room >= 0) ? 0 : room >= rise * most ? most : (int)(room / rise);
    }

    private void AddPeriods(int count, double rise, CancellationToken cancellation)
    {
        if (pricing.Constant is not null)
        {
            double failures = 0.5 * (count - 1) * rise * interval;
            foreach (var piece in pieces)
            {
                failures += piece.Failures(profile.Lifetime);
            }

            (Repairs, periods) = (Repairs + (count * failures), periods + count);
        }
        else if (pieces is [{ Origin: null } level])
        {
            Add(level with { To = count * interval });
            periods += count;
        }
        else
        {
            for (int repeat = 0; repeat < count; repeat++, periods++)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var piece in pieces)
                {
                    Add(piece with { Offset = piece.Offset + (repeat * rise) });
                }
            }
        }
    }

    private void Add(HazardPiece piece)
    {
        double failures = piece.Failures(profile.Lifetime);
        if (failures != 0)
        {
            var cost = failures < RepairPricing.MostRepairs ? CostOf(piece, failures) : new Estimate(double.PositiveInfinity, 0);
            costByFormula += double.IsNaN(cost.Value) ? double.PositiveInfinity : cost.Value;
            CostError += cost.Error;
        }

        Repairs += failures;
    }

    /// <summary>The integral of b(t) times the hazard, where b is the mean cost of a repair given the expected repairs so far.</summary>
    private Estimate CostOf(HazardPiece piece, double failures)
    {
        var lifetime = profile.Lifetime;
        double age = Age, before = pricing.DependsOnNumber ? Repairs - piece.Integral(lifetime, piece.From) : 0;
        double MeanCost(double time) => pricing.Mean(age + time, pricing.DependsOnNumber ? before + piece.Integral(lifetime, time) : 0);
        if (periods >= Late && piece.To <= interval && !pricing.Bends.Any(bend => bend > age + piece.From && bend < age + piece.To))
        {
            double middle = MeanCost(0.5 * (piece.From + piece.To));
            double Departure(double time) => (MeanCost(time) - middle) * piece.Hazard(lifetime, time);
            if (rough)
            {
                return new Estimate(middle * failures, 0);
            }

            double fine = GaussRule.Of(4).Integrate(Departure, piece.From, piece.To),
                gap = Math.Abs(fine - GaussRule.Of(3).Integrate(Departure, piece.From, piece.To));
            if (gap < 1e-7 * middle * failures)
            {
                return new Estimate((middle * failures) + fine, gap);
            }
        }

        return Adaptively(piece, failures, MeanCost);
    }

    private Estimate Adaptively(HazardPiece piece, double failures, Func<double, double> meanCost)
    {
        // A long piece could hide a narrow peak of the hazard between its nodes.
        var lifetime = profile.Lifetime;
        double origin = piece.Origin ?? double.NaN;
        bool mayHide = !profile.NeverFalls && piece.To - piece.From > 4 * lifetime.TypicalAge;
        var marks = (mayHide ? [.. profile.Turns, .. profile.Landmarks] : profile.Turns).Select(mark => mark - origin)
            .Concat(pricing.Bends.Select(bend => bend - Age));
        double[] edges = Ordered.Cuts(piece.From, [.. marks], piece.To);

        // Where the hazard starts as a power of the time, integrating over the fourth root of the time tames it.
        // Where it starts infinite, only the cost's departure from its first value is integrated.
        double steepFrom = origin + piece.From == 0
            ? piece.From
            : lifetime.Kinks.Select(kink => kink - origin).FirstOrDefault(edges[..^1].Contains, double.NaN);
        double level = steepFrom >= 0 && double.IsInfinity(lifetime.Hazard(origin + steepFrom))
            ? meanCost(steepFrom + (1e-9 * (piece.To - steepFrom)))
            : 0;
        double Integrand(double position)
        {
            int span = Math.Min((int)position, edges.Length - 2);
            double share = position - span, width = edges[span + 1] - edges[span], cube = share * share * share;
            var (time, stretch) =
                edges[span] == steepFrom ? (edges[span] + (width * cube * share), 4 * cube) : (edges[span] + (width * share), 1);
            double rate = piece.Hazard(lifetime, time);
            return (level * failures / (edges.Length - 1))
                + (rate is 0 or double.PositiveInfinity ? 0 : (meanCost(time) - level) * rate * width * stretch);
        }

        double[] positions = [.. Enumerable.Range(0, edges.Length).Select(index => (double)index)];
        return Quadrature.Integrate(
            Integrand, positions, rough ? 1e-4 : Math.Max(1e-11, pricing.Accuracy), order: rough ? 3 : 6, mostSplits: 80);
    }
}
