using Aftercare.Numerics;

namespace Aftercare.Warranties.Formulas;

/// <summary>
/// Integrates a term's powers over its random terms, one inside another. Gauss panels march out from the centre of each until they no
/// longer count, which also shows when a mean is infinite. A panel is split where min, max or abs has its corner.
/// </summary>
internal sealed class TermIntegral
{
    private const double Negligible = 1e-11;

    /// <summary>The march covers at least the density down to exp(-20) of its peak, and gives up where that underflows.</summary>
    private const double LeastDrop = 20, GreatestDrop = 700;

    private static readonly GaussRule Panel = GaussRule.Of(10), BesideCorner = GaussRule.Of(20);

    private readonly Term term;

    /// <summary>For each random term, the corners and divisions that its value is the last to settle.</summary>
    private readonly Term[][] corners;

    public TermIntegral(Term term)
    {
        this.term = term;
        Term[] all = [.. term.AllTerms().Where(part =>
            part.IsRandom && part.Operation is Operation.Min or Operation.Max or Operation.Abs or Operation.Divide)];
        corners = [.. term.RandomTerms.Select(random => all.Where(corner => corner.RandomTerms[^1] == random).ToArray())];

        // A corner between two random terms is smoothed by the inner integral, but can stay too sharp for the outer rule.
        Accuracy = Array.Exists(all, corner => corner.RandomTerms.Length > 1) ? 1e-4 : 1e-8;
    }

    public double Accuracy { get; }

    public void Write(Repair repair, Span<double> moments)
    {
        Integrate(0, ref repair, moments);
        moments[0] = 1;
    }

    /// <summary>A quantity that changes sign at the corner.</summary>
    private static double Side(Term corner, in Repair repair) => corner.Operation switch
    {
        Operation.Abs => corner.Left.Value(repair),
        Operation.Divide => corner.Right.Value(repair),
        _ => corner.Left.Value(repair) - corner.Right.Value(repair),
    };

    private void Integrate(int level, ref Repair repair, scoped Span<double> moments)
    {
        if (level == corners.Length)
        {
            double value = term.Value(repair);
            moments[0] = 1;
            for (int k = 1; k < moments.Length; k++)
            {
                moments[k] = moments[k - 1] * value;
            }

            return;
        }

        var random = RandomTerm.Of(term.RandomTerms[level], repair);
        if (random.IsCertain || !double.IsFinite(random.First + random.Second))
        {
            repair.Drawn[term.RandomTerms[level].Slot] = random.ValueAt(0);
            Integrate(level + 1, ref repair, moments);
            return;
        }

        moments.Clear();
        March(level, random, 1, ref repair, moments);
        March(level, random, -1, ref repair, moments);
    }

    private void March(int level, RandomTerm random, int direction, ref Repair repair, scoped Span<double> moments)
    {
        for (double from = 0; double.IsFinite(moments[^1]);)
        {
            double to = from + (direction * random.PanelWidth(from)), before = moments[^1], start = from;
            if (corners[level].Length > 0 && CornersBetween(level, random, from, to, repair) is { } cuts)
            {
                foreach (double cut in cuts.Append(to).OrderBy(Math.Abs))
                {
                    Add(level, random, (start, cut), BesideCorner, ref repair, moments);
                    start = cut;
                }
            }
            else
            {
                Add(level, random, (from, to), Panel, ref repair, moments);
            }

            if (random.Drop(to) > LeastDrop && Math.Abs(moments[^1] - before) <= Negligible * Math.Abs(moments[^1]))
            {
                return;
            }

            if (random.Drop(to) > GreatestDrop)
            {
                moments.Fill(double.PositiveInfinity);
            }

            from = to;
        }
    }

    private List<double>? CornersBetween(int level, RandomTerm random, double from, double to, Repair repair)
    {
        List<double>? cuts = null;
        foreach (var corner in corners[level])
        {
            double SideAt(double variable)
            {
                repair.Drawn[term.RandomTerms[level].Slot] = random.ValueAt(variable);
                return Side(corner, repair);
            }

            // Four looks at each panel find the pairs of corners that a curved argument has.
            (double X, double Y) last = (from, SideAt(from));
            for (int look = 1; look <= 4; look++)
            {
                double x = from + ((to - from) * look / 4), y = SideAt(x);
                if ((last.Y <= 0 && y > 0) || (last.Y >= 0 && y < 0) || (y == 0 && last.Y != 0))
                {
                    if (corner.Operation != Operation.Divide)
                    {
                        (cuts ??= []).Add(Roots.Between(SideAt, last, (x, y), 1e-9));
                    }
                    else if (y != 0)
                    {
                        throw RepairFormula.Refusal(
                            repair, "divides by a random term that can be 0, so it has no mean", "keep the divisor above 0");
                    }
                }

                last = (x, y);
            }
        }

        return cuts;
    }

    private void Add(
        int level, RandomTerm random, (double From, double To) span, GaussRule rule, ref Repair repair, scoped Span<double> moments)
    {
        Span<double> inner = stackalloc double[moments.Length];
        double width = span.To - span.From, logPeak = random.LogPeak();
        for (int i = 0; i < rule.Nodes.Length; i++)
        {
            // Beside a corner the nodes crowd to the ends, where a square root of the part cut off would be steep.
            double node = rule.Nodes[i];
            var (share, stretch) = rule == Panel ? (node, 1) : (node * node * (3 - (2 * node)), 6 * node * (1 - node));
            double variable = span.From + (share * width);
            double weight = rule.Weights[i] * stretch * Math.Abs(width) * Math.Exp(logPeak - random.Drop(variable));
            repair.Drawn[term.RandomTerms[level].Slot] = random.ValueAt(variable);
            Integrate(level + 1, ref repair, inner);
            for (int k = 1; k < moments.Length; k++)
            {
                moments[k] += weight * inner[k];
            }
        }
    }
}
