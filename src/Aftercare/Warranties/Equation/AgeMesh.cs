using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// Cuts the ages that an item can reach under a warranty into spans on which a Gauss rule integrates the hazard and the density.
/// </summary>
internal sealed class AgeMesh
{
    /// <summary>Past this much cumulative hazard, the survivors are below rounding.</summary>
    public const double Exhausted = 38;

    private const double MostHazardPerSpan = 3;
    private const int MostSpans = 20_000;

    private readonly Lifetime lifetime;
    private readonly GaussRule rule;
    private readonly List<AgeSpan> spans = [];
    private readonly AgeSpan scratch;
    private readonly double[] ends;

    /// <param name="lifetime">With none dead on arrival.</param>
    /// <param name="warranty">Its stages set the scales of time and of probability that matter.</param>
    /// <param name="costs">Discount factors and repair costs must be smooth on a span too.</param>
    /// <param name="bends">Where a repair's cost is not smooth.</param>
    /// <param name="nodes">Gauss nodes per span.</param>
    /// <param name="tolerance">The relative error allowed on one span.</param>
    public AgeMesh(Lifetime lifetime, Warranty warranty, Costs costs, IReadOnlyList<double> bends, int nodes, double tolerance)
    {
        (this.lifetime, rule, scratch) = (lifetime, GaussRule.Of(nodes), new AgeSpan(nodes));
        double timeScale = lifetime.TypicalAge, chanceScale = 1;
        for (int stage = 0; stage < warranty.Stages.Count; stage++)
        {
            double until = warranty.Stages[stage].Until, hazard = lifetime.CumulativeHazard(until);
            timeScale = Math.Min(timeScale, until - warranty.StartOf(stage));
            chanceScale = hazard > 0 ? Math.Min(chanceScale, hazard) : chanceScale;
        }

        bool outlivesFailures = warranty.Has(Remedy.Repair);
        var kinks = lifetime.Kinks;

        // The scaled weights keep a span's total, so a misfit only misplaces failures within the span: its harm shrinks with the width.
        // A repair formula may follow H instead of the age, and then the span must be short in that too.
        bool Resolved(AgeSpan span)
        {
            double width = span.To.Age - span.From.Age,
                extent = Math.Max(width / timeScale, costs.Repair.Amount is null ? span.Hazard / chanceScale : 0);
            double allowed = tolerance * Math.Max(span.Hazard, chanceScale) / Math.Min(1, extent);
            bool reachable = span.From.CumulativeHazard < Exhausted;
            return width < 1e-13 * span.To.Age || span.To.Age < 1e-280
                || !(reachable || (outlivesFailures && double.IsFinite(span.To.CumulativeHazard)))
                || (span.HazardMisfit <= allowed + (1e-13 * span.To.CumulativeHazard)
                    && (!reachable || (span.Hazard <= MostHazardPerSpan && span.DensityMisfit <= allowed))
                    && (costs.ForceOfInterest * width <= 1 || costs.ForceOfInterest * span.From.Age > Exhausted));
        }

        void Cover(AgeMark from, AgeMark to)
        {
            var span = new AgeSpan(nodes).Set(lifetime, rule, from, to);
            if (Resolved(span))
            {
                spans.Add(spans.Count < MostSpans
                    ? span
                    : throw new NoAnswerException("The lifetime is too irregular to integrate to the accuracy promised."));
                return;
            }

            // A density is singular only just after 0 or a threshold, and a geometric approach reaches those in fewer spans.
            double fraction = from.Age == 0 || kinks.Contains(from.Age) ? 0.25 : 0.5;
            var middle = AgeMark.At(lifetime, from.Age > 0 && to.Age > 16 * from.Age ? Math.Sqrt(from.Age) * Math.Sqrt(to.Age)
                : double.Lerp(from.Age, to.Age, fraction));
            Cover(from, middle);
            Cover(middle, to);
        }

        // The hazard's total over a span is known, so a span cannot hide a peak, and only kinks and bends need to be ends.
        var start = AgeMark.At(lifetime, 0);
        foreach (double age in Ordered.Cuts(0, [.. kinks, .. bends], warranty.Term)[1..])
        {
            var end = AgeMark.At(lifetime, age);
            Cover(start, end);
            start = end;
        }

        ends = [.. spans.Select(span => span.To.Age)];
    }

    /// <summary>Receives spans in order of age, and says whether to go on. The span may be reused after the call.</summary>
    public delegate bool Visitor(AgeSpan span);

    public int Nodes => rule.Nodes.Length;

    public AgeMark At(double age) => AgeMark.At(lifetime, age);

    /// <summary>Visits the ages between two marks, in spans of at most the given hazard. False if the visitor stopped.</summary>
    public bool Visit(AgeMark from, AgeMark to, double mostHazard, Visitor visit)
    {
        int index = Array.BinarySearch(ends, from.Age);
        for (index = index < 0 ? ~index : index + 1; index < spans.Count && from.Age < to.Age; index++)
        {
            var span = spans[index];
            var end = span.To.Age <= to.Age ? span.To : to;
            bool whole = from.Age == span.From.Age && end.Age == span.To.Age && span.Hazard <= mostHazard;
            if (!(whole ? span.Hazard <= 0 || visit(span) : VisitPart(from, end, mostHazard, visit)))
            {
                return false;
            }

            from = end;
        }

        return true;
    }

    public bool VisitFirstFailures(AgeMark from, AgeMark to, Visitor visit) => Visit(from, to, MostHazardPerSpan, visit);

    private bool VisitPart(AgeMark from, AgeMark to, double mostHazard, Visitor visit)
    {
        double hazard = to.CumulativeHazard - from.CumulativeHazard;
        if (hazard > mostHazard && to.Age - from.Age > 1e-14 * to.Age)
        {
            var middle = At(0.5 * (from.Age + to.Age));
            return VisitPart(from, middle, mostHazard, visit) && VisitPart(middle, to, mostHazard, visit);
        }

        return !(hazard > 0) || visit(scratch.Set(lifetime, rule, from, to));
    }
}
