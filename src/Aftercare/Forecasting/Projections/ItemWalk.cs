namespace Aftercare.Forecasting.Projections;

/// <summary>
/// Follows items that share a warranty clock up to their first replacement. It adds up their repairs and that replacement, and leaves
/// a <see cref="RenewalKernel"/> in each cell for what their successors will claim. Values are per unit, discounted to the start.
/// </summary>
internal sealed class ItemWalk(Cover cover)
{
    /// <summary>Past this cumulative hazard, or below this chance of being alive, an item has failed for certain.</summary>
    private const double FatalHazard = 700, NegligibleSurvival = 1e-20;

    private readonly double[] nodes = cover.Mesh.Nodes;
    private readonly HazardTable hazard = cover.Hazard;
    private readonly RenewalKernel[] kernels = new RenewalKernel[cover.Mesh.Cells];
    private readonly double tolerance = cover.IsPrecise ? 1e-6 : 1e-2;
    private ItemState[] states = [];
    private int count, cell;
    private double start, clock;
    private Moments own;

    /// <summary>What these items have claimed so far.</summary>
    public Moments Own => own;

    public int FirstCell { get; private set; }

    /// <summary>Of the cells entered so far, from <see cref="FirstCell"/> on.</summary>
    public ReadOnlySpan<RenewalKernel> Kernels => kernels.AsSpan(FirstCell, Math.Min(cell + 1, kernels.Length) - FirstCell);

    /// <summary>Steps taken by all items since this walk was made, as a measure of work.</summary>
    public long Steps { get; private set; }

    public void Start(double startClock, ReadOnlySpan<Item> items)
    {
        start = clock = startClock;
        own = default;
        count = items.Length;
        FirstCell = cell = ClockMesh.Locate(nodes, startClock);
        Array.Clear(kernels);
        states = states.Length < count ? new ItemState[2 * count] : states;
        for (int i = 0; i < count; i++)
        {
            var (age, repairs, share) = items[i];
            states[i] = new ItemState { Age = age, KnownRepairs = repairs, Alive = share, Hazard = hazard.At(age) };
        }
    }

    /// <summary>Walks on to a clock, or to the end of cover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceTo(double target)
    {
        while (clock < target && cell < kernels.Length)
        {
            double end = Math.Min(target, nodes[cell + 1]);
            int stage = cover.Mesh.StageOf[cell];
            if (cover.Stages[stage].InstallsNew)
            {
                Replace(stage, end - clock);
            }
            else
            {
                Repair(stage, end - clock);
            }

            Steps += count;
            clock = end;
            cell += end == nodes[cell + 1] ? 1 : 0;
        }
    }

    /// <summary>What is left when most fail, where a subtraction would lose its digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Surviving(double alive, double rise) =>
        rise < FatalHazard && alive > NegligibleSurvival ? alive * Math.Exp(-rise) : 0;

    /// <summary>1 - exp(-x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Failing(double x) =>
        x < 0.02 ? x * (1 - (x * (0.5 - (x * ((1.0 / 6) - (x * ((1.0 / 24) - (x * ((1.0 / 120) - (x / 720))))))))))
        : x < 40 ? 1 - Math.Exp(-x)
        : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replace(int stage, double width)
    {
        double chance = 0, waited = 0;
        var repaired = Measures.Zero;
        foreach (ref var item in states.AsSpan(0, count))
        {
            double atEnd = hazard.At(item.Age + width), rise = atEnd - item.Hazard;
            double failing = Failing(rise), mass = item.Alive * failing;
            if (mass > 0)
            {
                chance += mass;
                waited += mass * MeanWait(item, width, failing, survival: true);
                repaired += item.Repaired * mass;
                item.Alive = failing < 0.5 ? item.Alive - mass : Surviving(item.Alive, rise);
            }

            item.Age += width;
            item.Hazard = atEnd;
        }

        if (chance > 0)
        {
            AddReplacement(stage, clock + (waited / chance), chance, repaired);
        }
    }

    /// <summary>With R the repairs so far, d the discount and p the payment, the unit's total is R + d (p + its successor's).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddReplacement(int stage, double when, double chance, Measures repaired)
    {
        var paid = cover.Replacement(stage, when);
        var discount = Measure.Discount(cover.Costs.ForceOfInterest, when - start);
        Measures weight = discount * chance, squareWeight = weight * discount;
        own.Mean += weight * paid.Mean;
        own.Square += (squareWeight * paid.Square) + (2 * repaired * discount * paid.Mean);

        ref var kernel = ref kernels[cell];
        kernel.Weight += weight;
        kernel.SquareWeight += squareWeight;
        kernel.Cross += 2 * ((repaired * discount) + (squareWeight * paid.Mean));
        kernel.Chance += chance;
        double position = (when - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
        kernel.Position += chance / kernel.Chance * (position - kernel.Position);
    }

    /// <summary>Repairs are a Poisson process, so a step adds an independent compound Poisson sum to those before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Repair(int stage, double width)
    {
        bool even = cover.PaysEvenly(stage);
        foreach (ref var item in states.AsSpan(0, count))
        {
            double atEnd = hazard.At(item.Age + width), repairs = atEnd - item.Hazard;
            if (item.Alive > 0 && !(repairs <= 0))
            {
                double wait = even ? 0 : MeanWait(item, width, repairs, survival: false);
                var paid = cover.Repair(
                    stage, clock + wait, item.Age + wait, item.KnownRepairs, item.ExpectedRepairs + (0.5 * repairs));
                var discount = Measure.Discount(cover.Costs.ForceOfInterest, clock + wait - start);
                var added = paid.Mean * discount * repairs;
                own.Mean += added * item.Alive;
                own.Square += ((paid.Square * discount * discount * repairs) + (added * (added + (2 * item.Repaired)))) * item.Alive;
                item.Repaired += added;
                item.ExpectedRepairs += repairs;
            }

            item.Age += width;
            item.Hazard = atEnd;
        }
    }

    /// <summary>
    /// The mean time into a step of the failures in it: width - (integral of G) / G(width), where G is the chance of having failed
    /// since the step began if <paramref name="survival"/> is set, and otherwise the expected repairs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeanWait(in ItemState item, double width, double total, bool survival) =>
        Math.Clamp(width - (Area(item.Age, width, item.Hazard, 0, total, tolerance * total * width, survival) / total), 0, width);

    /// <summary>Simpson's rule, halved where G bends sharply: at an infinite hazard, or in a step of many lives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Area(double age, double width, double origin, double atStart, double atEnd, double negligible, bool survival)
    {
        double half = 0.5 * width, rise = hazard.At(age + half) - origin, middle = survival ? Failing(rise) : rise;
        bool bends = Math.Abs(middle - (0.5 * (atStart + atEnd))) > 0.03 * (atEnd - atStart) || (survival && atEnd - atStart > 0.15);
        return bends && (atEnd - atStart) * width > negligible && negligible > 0
            ? Area(age, half, origin, atStart, middle, negligible, survival)
                + Area(age + half, half, origin, middle, atEnd, negligible, survival)
            : width * (atStart + (4 * middle) + atEnd) / 6;
    }

    private struct ItemState
    {
        public Measures Repaired;
        public double Age, Hazard, Alive, ExpectedRepairs;
        public int KnownRepairs;
    }
}
