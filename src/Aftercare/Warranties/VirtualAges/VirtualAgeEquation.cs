using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties.Equation;

namespace Aftercare.Warranties.VirtualAges;

/// <summary>How finely an equation is solved.</summary>
/// <param name="ClockDegree">The degree of the polynomials in the clock.</param>
/// <param name="AgeDegree">That in the virtual age.</param>
/// <param name="Tolerance">The relative roughness allowed on a panel.</param>
internal sealed record Fineness(int ClockDegree, int AgeDegree, double Tolerance)
{
    public static Fineness Rough { get; } = new(5, 8, 1e-4);

    public static Fineness Coarse { get; } = new(6, 12, 3e-6);

    public static Fineness Fine { get; } = new(7, 18, 3e-7);
}

/// <summary>
/// A warranty whose repairs are imperfect. Just after a remedy at clock s, an item of virtual age v has the cost to go
/// W(s, v) = E[discount (payment + W(s + x, the age that the remedy leaves))], over its next run x. W is a polynomial on each panel of the
/// clock. The panels are solved back from the end of cover, and each is halved until it is smooth. A renewal ends a pass.
/// </summary>
internal sealed class VirtualAgeEquation
{
    private const int MostPanels = 150;

    /// <summary>The weights of a node's row: by discount powers 0, 1 and 2, and the last times twice the payment.</summary>
    private const int Plain = 0, Discounted = 1, Squared = 2, Paying = 3;

    private readonly Lifetime lifetime;
    private readonly Warranty warranty;
    private readonly Costs costs;
    private readonly RepairEffect repairs;
    private readonly Fineness resolution;
    private readonly VirtualAgeGrid ages;
    private readonly AgeMesh mesh;
    private readonly ChebyshevRule rule;
    private readonly Accrual[] wanted;
    private readonly List<ClockPanel> panels = [];
    private readonly (double Mean, double MeanSquare) repairCost;
    private readonly int size, kernels;

    /// <param name="offer">With no usage, none dead on arrival, and a repair cost that does not vary with the item.</param>
    /// <param name="wanted">What to solve for, in their own order. The first decides the panels.</param>
    /// <param name="resolution">How finely.</param>
    /// <param name="everyAge">Whether to solve also for items that are younger than the clock.</param>
    /// <param name="cancellation">Stops the work.</param>
    public VirtualAgeEquation(Offer offer, Accrual[] wanted, Fineness resolution, bool everyAge, CancellationToken cancellation)
    {
        (lifetime, warranty, costs) = offer;
        (repairs, this.wanted, this.resolution) = (offer.Repairs, wanted, resolution);
        bool keepsFirstItem = warranty.Stages.All(stage => !stage.InstallsNew);
        ages = repairs.FollowsRealAge && keepsFirstItem && !everyAge
            ? new(repairs)
            : new(repairs, lifetime, warranty.Term, resolution.AgeDegree);
        mesh = new AgeMesh(lifetime, warranty, costs, [], resolution.ClockDegree + 1, resolution.Tolerance);
        rule = new ChebyshevRule(resolution.ClockDegree);
        repairCost = costs.Repair.Moments(0, 0, 1);
        size = rule.Nodes.Length * ages.Count;
        kernels = wanted.Contains(Accrual.CostSquared) ? Paying + 1 : costs.ForceOfInterest > 0 ? Discounted + 1 : 1;
        for (int stage = warranty.Stages.Count - 1; stage >= 0; stage--)
        {
            Cover(stage, cancellation);
        }
    }

    /// <summary>The clocks at which the panels meet, from the end of cover back to 0.</summary>
    public IEnumerable<double> Cuts => panels.Select(panel => panel.From).Prepend(warranty.Term);

    /// <summary>What is still to accrue in this pass, just after a remedy.</summary>
    public double At(Accrual accrual, double clock = 0, double virtualAge = 0)
    {
        var panel = panels.Find(each => each.From <= clock) ?? panels[^1];
        Span<double> byClock = stackalloc double[rule.Nodes.Length], byAge = stackalloc double[ages.Count];
        rule.Basis(Math.Clamp((clock - panel.From) / (panel.To - panel.From), 0, 1), byClock);
        ages.Basis(virtualAge, ages.Most(panel.From, clock), byAge);
        double sum = 0;
        for (int i = 0; i < byClock.Length; i++)
        {
            sum += byClock[i] * Cholesky.Dot(panel.Values[(int)accrual].AsSpan(i * ages.Count), byAge, ages.Count);
        }

        return sum;
    }

    private void Cover(int stage, CancellationToken cancellation)
    {
        double start = warranty.StartOf(stage), to = warranty.Stages[stage].Until, width = Math.Min(to - start, lifetime.TypicalAge);
        while (to > start)
        {
            cancellation.ThrowIfCancellationRequested();
            var panel = new ClockPanel(to - start < 1.2 * width ? start : to - width, to, stage);
            panels.Add(panel);
            Solve(panel);
            double excess = Excess(panel);
            if (!double.IsFinite(excess) || panels.Count > MostPanels)
            {
                throw new NoAnswerException(
                    "With imperfect repair, this spans too many lives, or too regular ones, to compute. Check the times and their unit.");
            }

            width = (to - panel.From) * Math.Clamp(0.8 * Math.Pow(excess, -1.0 / rule.Degree), 0.3, 3);
            if (excess > 1 && width > 1e-9 * warranty.Term)
            {
                panels.RemoveAt(panels.Count - 1);
            }
            else
            {
                to = panel.From;
            }
        }
    }

    /// <summary>The panel's roughness over what is allowed. A panel so short that few failures fall in it may be rougher.</summary>
    private double Excess(ClockPanel panel)
    {
        double[] values = panel.Values[(int)wanted[0]];
        double Roughness(int age) => rule.Roughness([.. rule.Nodes.Select((_, i) => values[(i * ages.Count) + age])]);
        double scale =
            Math.Max(values.Max(Math.Abs), Math.Min(1, lifetime.Distribution(warranty.Term)) * (wanted[0] == Accrual.Claims ? 1 : 0));
        double exposure = Math.Min(1, Math.Max(
            lifetime.Distribution(panel.To - panel.From) / lifetime.Distribution(warranty.Term), (panel.To - panel.From) / warranty.Term));
        return scale > 0 ? Math.Max(Roughness(0), Roughness(ages.Count / 3)) * exposure / (resolution.Tolerance * scale * 10) : 0;
    }

    private void Solve(ClockPanel panel)
    {
        var rows = new NodeRow[size];
        for (int node = 0; node < size; node++)
        {
            double clock = double.Lerp(panel.From, panel.To, rule.Nodes[node / ages.Count]);
            rows[node] = Row(clock, ages.Age(node % ages.Count, ages.Most(panel.From, clock)));
        }

        foreach (var accrual in wanted)
        {
            int kernel = Math.Min(kernels - 1, KernelOf(accrual));
            double Known(NodeRow row) => row.Rewards[(int)accrual] + Onward(row.Weights[kernel], accrual, panels.Count - 1) + accrual switch
            {
                Accrual.CostSquared => Onward(row.Weights[Paying], Accrual.Cost, panels.Count),
                Accrual.CostTimesRenewal => 0.5 * Onward(row.Weights[Paying], Accrual.Renewal, panels.Count),
                _ => 0,
            };
            double[] values = Array.ConvertAll(rows, Known), matrix = new double[size * size];
            for (int node = 0; node < size; node++)
            {
                Cholesky.AddScaled(
                    matrix.AsSpan(node * size, size), rows[node].Weights[kernel].AsSpan((panels.Count - 1) * size, size), -1);
                matrix[(node * size) + node] += 1;
            }

            SmallSystem.Solve(matrix, values);
            panel.Values[(int)accrual] = values;
        }
    }

    private static int KernelOf(Accrual accrual) => accrual switch
    {
        Accrual.Cost or Accrual.OwnerCost or Accrual.Renewal => Discounted,
        Accrual.CostSquared or Accrual.CostTimesRenewal or Accrual.RenewalSquared => Squared,
        _ => Plain,
    };

    private double Onward(double[] weights, Accrual accrual, int solvedPanels)
    {
        double sum = 0;
        for (int panel = 0; panel < solvedPanels; panel++)
        {
            sum += Cholesky.Dot(weights.AsSpan(panel * size), panels[panel].Values[(int)accrual], size);
        }

        return sum;
    }

    /// <summary>Integrates over the next failure, through this panel and the later ones.</summary>
    private NodeRow Row(double clock, double age)
    {
        var row = new NodeRow(new double[Accruals.Count], [.. Enumerable.Range(0, kernels).Select(_ => new double[panels.Count * size])]);
        var from = mesh.At(age);
        double atStart = from.CumulativeHazard;
        int index = panels.Count - 1;
        bool Visit(AgeSpan span)
        {
            double chance = -Math.Exp(atStart - span.From.CumulativeHazard) * Elementary.ExpMinusOne(-span.Hazard);
            for (int i = 0; i < span.Ages.Length; i++)
            {
                AddFailure(row, index, chance * span.FirstFailure[i], clock, age, span.Ages[i] - age);
            }

            return span.To.CumulativeHazard - atStart < AgeMesh.Exhausted * 0.6;
        }

        for (bool more = true; more && index >= 0; index--)
        {
            var end = mesh.At(age + panels[index].To - clock);
            more = mesh.VisitFirstFailures(from, end, Visit);
            from = end;
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFailure(NodeRow row, int index, double chance, double start, double age, double run)
    {
        var panel = panels[index];
        var stage = warranty.Stages[panel.Stage];
        double clock = start + run, share = warranty.ShareAt(panel.Stage, clock);
        double discount = costs.ForceOfInterest == 0 ? 1 : Math.Exp(-costs.ForceOfInterest * run);
        var (cost, costSquared) = stage.InstallsNew ? (costs.Replace, costs.Replace * costs.Replace) : repairCost;
        double payment = (share * cost) + costs.Claim, once = chance * discount, twice = once * discount;
        double[] rewards = row.Rewards;
        rewards[(int)Accrual.Claims] += chance;
        rewards[(int)Accrual.Cost] += once * payment;
        rewards[(int)Accrual.OwnerCost] += once * (1 - share) * cost;
        rewards[(int)Accrual.CostSquared] += twice * ((payment * payment) + (share * share * (costSquared - (cost * cost))));
        if (stage.Renews)
        {
            rewards[(int)Accrual.Renewals] += chance;
            rewards[(int)Accrual.ClockAtRenewal] += chance * clock;
            rewards[(int)Accrual.Renewal] += once;
            rewards[(int)Accrual.RenewalSquared] += twice;
            rewards[(int)Accrual.CostTimesRenewal] += twice * payment;
            return;
        }

        Span<double> byClock = stackalloc double[rule.Nodes.Length], byAge = stackalloc double[ages.Count], basis = stackalloc double[size];
        rule.Basis((clock - panel.From) / (panel.To - panel.From), byClock);
        ages.Basis(stage.EffectUnder(repairs).AgeAfter(age, run), ages.Most(panel.From, clock), byAge);
        for (int i = 0; i < byClock.Length; i++)
        {
            Cholesky.AddScaled(basis[(i * byAge.Length)..], byAge, byClock[i]);
        }

        ReadOnlySpan<double> weights = [chance, once, twice, 2 * twice * payment];
        for (int kernel = 0; kernel < kernels; kernel++)
        {
            Cholesky.AddScaled(row.Weights[kernel].AsSpan(index * size), basis, weights[kernel]);
        }
    }

    /// <summary>What the next failure itself brings, and the weight of each node in what follows it.</summary>
    private sealed record NodeRow(double[] Rewards, double[][] Weights);

    private sealed record ClockPanel(double From, double To, int Stage)
    {
        /// <summary>For each accrual, by clock and then by virtual age.</summary>
        public double[][] Values { get; } = new double[Accruals.Count][];
    }
}
