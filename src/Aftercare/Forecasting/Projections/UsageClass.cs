using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>Owners whose usage rates are alike.</summary>
/// <param name="Rate">The rate that stands for them.</param>
/// <param name="Below">The share of all owners who use less than any of them.</param>
/// <param name="Share">Their share of all owners.</param>
internal sealed record UsageClass(double Rate, double Below, double Share)
{
    /// <summary>Floors that keep a normal score, and the logarithm of a weight, finite.</summary>
    private const double LeastTail = 1e-9, LeastPrior = 1e-300, LeastLogHazard = -700;

    /// <summary>Classes of equal width in the rate's normal score, with an edge at the rate where the usage limit begins to bite.</summary>
    public static UsageClass[] Of(Usage usage, Warranty terms, Resolution resolution)
    {
        double step = (resolution.IsPrecise ? 0.5 : 0.75) / resolution.Refinement, reach = resolution.IsPrecise ? 5.5 : 3;
        double unlimited = 1 - usage.ShareLimitedByUsage(terms);
        double origin = unlimited == 1 ? 0 : StandardNormal.Quantile(Math.Clamp(unlimited, LeastTail, 1 - LeastTail));
        int first = (int)Math.Floor((-reach - origin) / step), count = (int)Math.Ceiling(2 * reach / step) + 2;
        double[] scores = [.. Enumerable.Range(first, count).Select(index => origin + ((index + 0.5) * step))];
        List<UsageClass> classes = [];
        double below = 0;
        foreach (double score in scores)
        {
            double upTo = score == scores[^1] ? 1 : StandardNormal.Distribution(score + (0.5 * step));
            var next = new UsageClass(usage.Rate.AgeAtCumulativeHazard(-StandardNormal.LogSurvival(score)), below, upTo - below);

            // Without acceleration, all who never reach the limit are alike.
            if (usage.Acceleration == 0 && classes.Count > 0 && !(next.Rate * terms.Term > terms.UsageLimit))
            {
                classes[0] = classes[0] with { Share = upTo };
            }
            else if (next.Share > 0 && next.Rate > 0 && double.IsFinite(next.Rate))
            {
                classes.Add(next);
            }

            below = upTo;
        }

        return [.. classes];
    }

    /// <summary>
    /// Splits units between the classes by Bayes' rule. Their record tells of their rate: a claim shows that they were still covered,
    /// and hints at heavy use; silence hints at light use, or at cover already used up.
    /// </summary>
    public static UnitState[][] Split(
        UnitState[] states, UsageClass[] classes, Usage usage, Lifetime lifetime, Warranty terms, CancellationToken cancellation)
    {
        var working = lifetime.WorkingOnArrival;
        double[] paces = [.. classes.Select(each => Math.Pow(each.Rate / usage.Nominal, usage.Acceleration))];
        var weights = new double[classes.Length];
        var hazard = new HazardTable(working, terms.Term * paces.Max(), precise: true);
        var split = classes.Select(_ => new UnitState[states.Length]).ToArray();
        for (int index = 0; index < states.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var state = states[index];
            double latest = state.Past.Length == 0 ? 0 : state.Past.Max(claim => claim.Clock);
            double covered = terms.UsageLimit is { } limit && latest > 0 ? usage.Rate.Distribution(limit / latest) : 1;
            for (int i = 0; i < classes.Length; i++)
            {
                double lapsed = Math.Max(0, state.Clock - Math.Min(terms.Term, terms.UsageLimit / classes[i].Rate ?? terms.Term));
                double prior = Math.Clamp(covered - classes[i].Below, i == 0 ? LeastPrior : 0, classes[i].Share);
                weights[i] = Math.Log(prior) - hazard.At(paces[i] * (state.Age - lapsed));
                foreach (var claim in usage.Acceleration > 0 ? state.Past : [])
                {
                    double age = paces[i] * claim.Age;
                    weights[i] += age > 0
                        ? Math.Max(LeastLogHazard, working.LogHazard(age)) + Math.Log(paces[i]) - (claim.Replaced ? hazard.At(age) : 0)
                        : 0;
                }
            }

            double largest = weights.Max(), total = weights.Sum(weight => Math.Exp(weight - largest));
            for (int i = 0; i < classes.Length; i++)
            {
                split[i][index] = state with { Units = state.Units * Math.Exp(weights[i] - largest) / total };
            }
        }

        return split;
    }
}
