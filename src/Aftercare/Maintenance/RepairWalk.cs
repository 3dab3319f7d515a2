using Aftercare.Numerics;

namespace Aftercare.Maintenance;

/// <summary>The expected repairs of an item after its warranty, and their cost, added up period by period.</summary>
internal sealed class RepairWalk(HazardProfile profile, RepairPricing pricing, double startAge, double interval, double restores)
{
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

    /// <summary>The mean cost of a repair never falls below this later.</summary>
    public double LowestLaterCost => pricing.LowestFrom(Age, Repairs);

    private double Age => startAge + (periods * interval);

    /// <summary>Whether any number of periods takes the same time to work out.</summary>
    public static bool HasClosedForm(HazardProfile profile, RepairPricing pricing, double restores) =>
        restores == 1 && profile.NeverFalls && pricing.Constant is not null;

    public void AdvanceTo(int count, CancellationToken cancellation)
    {
        var lifetime = profile.Lifetime;
        if (count > 1 && HasClosedForm(profile, pricing, restores))
        {
            // Every period repeats the first, raised by the hazard that the earlier ones added.
            double atStart = lifetime.Hazard(startAge), added = Math.Max(0, lifetime.Hazard(startAge + interval) - atStart);
            Repairs = count * (new HazardPiece(0, interval, startAge, 0).Failures(lifetime) + (0.5 * (count - 1) * added * interval));
            (hazard, periods) = (atStart + (count * added), count);
        }

        for (; periods < count && double.IsFinite(Repairs + costByFormula); periods++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (periods == 0 || restores == 0)
            {
                pieces.Clear();
                pieces.Add(new HazardPiece(0, interval, Age, 0));
            }
            else
            {
                ServicedHazard.Split(profile, startAge + (periods * interval * (1 - restores)), Age, hazard, interval, pieces);
            }

            foreach (var piece in pieces)
            {
                Add(piece);
            }

            hazard = pieces[^1].Hazard(lifetime, interval);
        }

        Repairs = double.IsNaN(Repairs) ? double.PositiveInfinity : Repairs;
    }

    private void Add(HazardPiece piece)
    {
        double failures = piece.Failures(profile.Lifetime);
        if (pricing.Constant is null && failures != 0)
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
        double age = Age, before = Repairs - piece.Integral(lifetime, piece.From), origin = piece.Origin ?? double.NaN;
        double MeanCost(double time) => pricing.Mean(age + time, pricing.DependsOnNumber ? before + piece.Integral(lifetime, time) : 0);

        var marks = (profile.NeverFalls ? profile.Turns : [.. profile.Turns, .. profile.Landmarks]).Select(mark => mark - origin);
        double[] edges = [piece.From, .. marks.Where(time => time > piece.From && time < piece.To).Order(), piece.To];

        // Where the hazard starts as a power of the time, and may be infinite, integrating over the fourth root of the time tames it.
        // Taking out the cost of the first repairs leaves a bounded integrand.
        double steepFrom = origin + piece.From == 0 ? piece.From : lifetime.Kinks.Select(kink => kink - origin).FirstOrDefault(edges[..^1].Contains, double.NaN);
        double level = steepFrom >= 0 && double.IsInfinity(lifetime.Hazard(origin + steepFrom)) ? MeanCost(steepFrom + (1e-9 * (piece.To - steepFrom))) : 0;
        double Integrand(double position)
        {
            int span = Math.Min((int)position, edges.Length - 2);
            double share = position - span, width = edges[span + 1] - edges[span], cube = share * share * share;
            var (time, stretch) = edges[span] == steepFrom ? (edges[span] + (width * cube * share), 4 * cube) : (edges[span] + (width * share), 1);
            double rate = piece.Hazard(lifetime, time);
            return rate is 0 or double.PositiveInfinity ? 0 : (MeanCost(time) - level) * rate * width * stretch;
        }

        var rest = Quadrature.Integrate(
            position => Integrand(position) + (level * failures / (edges.Length - 1)),
            [.. Enumerable.Range(0, edges.Length).Select(index => (double)index)],
            Math.Max(1e-11, pricing.Accuracy),
            order: 6,
            mostSplits: 80);
        return rest with { Error = rest.Error + (pricing.Accuracy * rest.Value) };
    }
}
