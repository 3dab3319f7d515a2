using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Servicing.ByAge;

/// <summary>
/// The optimal cost to go V of a working item, on one grid of ages and times left. An item ages as its time runs out, so along that line
/// <code>dV/ds = h(age) min(repair, replace + U(s) - V) - d V</code>
/// where U(s) is V for a new item. Each cell takes the cheaper remedy throughout, with the costs held at the mean time of failure
/// and the equation solved exactly in terms of the cumulative hazard.
/// That is of second order, and stable where the hazard is huge or infinite.
/// </summary>
internal sealed class AgeGrid
{
    private const double MostHazard = 1e100, Tie = 1e-10;

    private readonly Lifetime lifetime;
    private readonly Warranty warranty;
    private readonly Costs costs;
    private readonly double step, itemsPerReplacement;
    private readonly double[] newItemCosts;
    private readonly (double From, double To)[][] replacedAges;

    public AgeGrid(Lifetime lifetime, Warranty warranty, Costs costs, int steps, CancellationToken cancellation)
    {
        (this.lifetime, this.warranty, this.costs) = (lifetime, warranty, costs);
        step = warranty.Term / steps;
        itemsPerReplacement = 1 / lifetime.Survival(0);
        newItemCosts = new double[steps + 1];
        replacedAges = new (double, double)[steps + 1][];
        Cell[] cells = [.. Enumerable.Range(0, steps).Select(index => CellOf(index * step, step))];
        double[] repairCosts = [.. Enumerable.Range(0, steps + 1).Select(index => RepairCostAt(index * step))];

        // Entry i is for the item that will be i steps old when cover ends.
        var values = new double[steps + 1];
        replacedAges[0] = FindReplacedAges(values, repairCosts, 0);
        for (int left = 1; left <= steps; left++)
        {
            cancellation.ThrowIfCancellationRequested();
            var terms = TermsOver((left - 1) * step, left * step) with { NewAtEnd = newItemCosts[left - 1] };
            terms = terms with { NewAtStart = newItemCosts[left] = NewItemCost(values[left], cells[0], terms) };
            StepBack(values.AsSpan(left), cells, terms);
            replacedAges[left] = FindReplacedAges(values.AsSpan(left), repairCosts, left * step);
        }
    }

    public int Steps => newItemCosts.Length - 1;

    /// <summary>The cost of a unit sold, with any replacements of items dead on arrival.</summary>
    public double Cost => newItemCosts[^1] + ((itemsPerReplacement - 1) * (costs.Claim + (warranty.ShareAt(0, 0) * costs.Replace)));

    /// <summary>The ages at which a failure is replaced, at the grid's nearest time left.</summary>
    public (double From, double To)[] ReplacedAges(double left) => replacedAges[(int)Math.Round(left / step)];

    /// <summary>The cost of each remedy now, with all later claims.</summary>
    public (double Repair, double Replace) Remedies(double age, double left, CancellationToken cancellation) => (
        costs.Claim + (ShareAt(left) * RepairCostAt(age)) + CostToGo(age, left, cancellation),
        ReplacementAt(ShareAt(left)) + NewItemCostAt(left));

    /// <summary>V at any age, on the grid or off it.</summary>
    public double CostToGo(double age, double left, CancellationToken cancellation)
    {
        double value = 0;
        for (int index = 0; index * step < left; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            double from = index * step, to = Math.Min(left, (index + 1) * step);
            var terms = TermsOver(from, to) with { NewAtEnd = NewItemCostAt(from), NewAtStart = NewItemCostAt(to) };
            value = Before(value, CellOf(age + (left - to), to - from), terms);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(Span<double> byAge, Cell[] cells, Terms terms)
    {
        for (int index = 0; index < byAge.Length; index++)
        {
            byAge[index] = Before(byAge[index], cells[index], terms);
        }
    }

    /// <summary>The cost to go at a cell's start, from that at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Before(double after, in Cell cell, in Terms terms)
    {
        double share = terms.ShareAtStart + (cell.Centre * (terms.ShareAtEnd - terms.ShareAtStart));
        double repair = costs.Claim + (share * cell.RepairCost);
        double replace = ReplacementAt(share) + terms.NewAtStart + (cell.Centre * (terms.NewAtEnd - terms.NewAtStart));
        double value = after * cell.DiscountAfter;
        return (value + double.MinNative(repair * cell.Hazard, (replace - value) * cell.Chance)) * cell.DiscountBefore;
    }

    /// <summary>A new item may be replaced within its own first cell, so U is on both sides of its equation.</summary>
    private double NewItemCost(double after, Cell first, Terms terms)
    {
        double Excess(double cost) => cost - Before(after, first, terms with { NewAtStart = cost });
        double least = -Excess(0);
        return least > 0 ? Roots.OfIncreasing(Excess, least) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double From, double To)[] FindReplacedAges(ReadOnlySpan<double> byAge, double[] repairCosts, double left)
    {
        // Where the maker's share is 0 at the end of cover, the remedies tie, and the cheaper one is named.
        double share = left == 0 ? Math.Max(ShareAt(0), 1e-6) : ShareAt(left);
        double limit = (ReplacementAt(share) + byAge[0] - costs.Claim) * (1 + Tie), previous = 0, start = 0;
        List<(double From, double To)> spans = [];
        for (int index = 0; index < byAge.Length; index++)
        {
            double gap = (share * repairCosts[index]) + byAge[index] - limit;
            if (index > 0 && gap > 0 != previous > 0)
            {
                double crossing = (index - (gap / (gap - previous))) * step;
                if (previous > 0)
                {
                    spans.Add((start, crossing));
                }

                start = crossing;
            }

            previous = gap;
        }

        return previous > 0 ? [.. spans, (start, double.PositiveInfinity)] : [.. spans];
    }

    private double ReplacementAt(double share) => itemsPerReplacement * (costs.Claim + (share * costs.Replace));

    private double RepairCostAt(double age)
    {
        // A formula may have no value at exactly age 0, where no repair happens.
        age = Math.Max(age, 1e-9 * step);
        return costs.Repair.Amount ?? costs.Repair.Moments(age, Math.Min(lifetime.CumulativeHazard(age), MostHazard), 1).Mean;
    }

    private double NewItemCostAt(double left)
    {
        int below = Math.Min((int)(left / step), newItemCosts.Length - 2);
        return double.Lerp(newItemCosts[below], newItemCosts[below + 1], (left / step) - below);
    }

    private double ShareAt(double left)
    {
        double clock = Math.Max(0, warranty.Term - left);
        return warranty.ShareAt(warranty.StageAt(clock), clock);
    }

    /// <summary>The share across a span of time left. Where a stage ends within it, its average.</summary>
    private Terms TermsOver(double from, double to)
    {
        double start = Math.Max(0, warranty.Term - to), end = warranty.Term - from, average = 0;
        int first = warranty.StageAt(start), last = warranty.StageAt(end);
        if (first == last)
        {
            return new Terms(warranty.ShareAt(first, start), warranty.ShareAt(first, end));
        }

        for (int stage = first; stage <= last; stage++)
        {
            double opens = Math.Max(start, warranty.StartOf(stage)), closes = Math.Min(end, warranty.Stages[stage].Until);
            average += (closes - opens) / (end - start) * warranty.ShareAt(stage, (opens + closes) / 2);
        }

        return new Terms(average, average);
    }

    private Cell CellOf(double age, double width)
    {
        double before = lifetime.CumulativeHazard(age), hazard = lifetime.CumulativeHazard(age + width) - before;
        hazard = hazard < MostHazard ? Math.Max(0, hazard) : MostHazard;
        double chance = -Elementary.ExpMinusOne(-hazard);
        double FailedBy(double part) => -Elementary.ExpMinusOne(before - lifetime.CumulativeHazard(age + (part * width))) / chance;
        bool smooth = age > 4 * width && hazard < 1 && !lifetime.Kinks.Any(kink => kink < age + width && kink > age - (4 * width));

        // The mean of a failure's position is 1 less the integral of its distribution. Past a hazard of 1e6, rounding hides that.
        double Integral() =>
            smooth ? GaussRule.Of(2).Integrate(FailedBy, 0, 1) : Quadrature.Integrate(FailedBy, [0, 0.001, 0.03, 1], 1e-7, 4, 40).Value;
        double atConstantHazard = hazard < 1e-4 ? 0.5 : (1 / hazard) - ((1 - chance) / chance);
        double centre = chance == 0 ? 0.5
            : before > 1e6 ? atConstantHazard
            : 1 - Integral();
        centre = Math.Clamp(centre, 0, 1);
        double discount = costs.ForceOfInterest * width;
        return new Cell(
            hazard, chance, centre, RepairCostAt(age + (centre * width)), Math.Exp(-discount * centre), Math.Exp(-discount * (1 - centre)));
    }

    /// <summary>
    /// A span of age: its cumulative hazard, the chance of a failure in it, and where in it that falls on average, from 0 to 1.
    /// </summary>
    private readonly record struct Cell(
        double Hazard, double Chance, double Centre, double RepairCost, double DiscountBefore, double DiscountAfter);

    /// <summary>The share and a new item's cost to go, at the earlier and later ends of a cell.</summary>
    private readonly record struct Terms(double ShareAtStart, double ShareAtEnd, double NewAtStart = 0, double NewAtEnd = 0);
}
