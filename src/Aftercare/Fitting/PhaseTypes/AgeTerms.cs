using Aftercare.Fitting.Likelihoods;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>
/// A log-likelihood gathered on its distinct ages, in rising order: the sum of DensityWeights ln f + SurvivalWeights ln S,
/// and of weight ln(1 - S(end) / S(start)) over the spans. A span's start is -1 where it is age 0.
/// </summary>
internal sealed class AgeTerms
{
    /// <summary>
    /// A span narrower than this part of its age would lose its chance in the rounding of S, and is taken as its width times f.
    /// </summary>
    private const double NarrowSpan = 1e-6;

    public AgeTerms(Likelihood likelihood, double units)
    {
        Units = units;
        List<(double Age, double Density, double Survival, double Entering)> terms = [];
        List<(double Start, double End, double Weight)> spans = [];
        static IEnumerable<(double Age, double Weight)> Points(WeightedAges ages) => ages.Ages.ToArray().Zip(ages.Weights.ToArray());
        terms.AddRange(Points(likelihood.Exact).Select(point => (point.Age, point.Weight, -point.Weight, 0.0)));
        terms.AddRange(Points(likelihood.Exits).Select(point => (point.Age, 0.0, point.Weight, 0.0)));
        terms.AddRange(Points(likelihood.Entries).Select(point => (point.Age, 0.0, -point.Weight, point.Weight)));
        foreach (var (start, end, weight) in Points(likelihood.Before).Select(point => (0.0, point.Age, point.Weight))
            .Concat(likelihood.Between.All.ToArray()))
        {
            if (end - start < NarrowSpan * end)
            {
                terms.AddRange(((start + end) / 2, weight, 0, 0), (start, 0, -weight, 0));
                Constant += weight * Math.Log(end - start);
                continue;
            }

            terms.AddRange((start, 0, 0, 0), (end, 0, 0, 0));
            spans.Add((start, end, weight));
        }

        Ages = [.. terms.Select(term => term.Age).Where(age => age > 0).Distinct().Order()];
        (DensityWeights, SurvivalWeights, Entering) = (new double[Ages.Length], new double[Ages.Length], new double[Ages.Length]);
        foreach (var (age, density, survival, entering) in terms.Where(term => term.Age > 0))
        {
            int index = Array.BinarySearch(Ages, age);
            DensityWeights[index] += density;
            SurvivalWeights[index] += survival;
            Entering[index] += entering;
        }

        Spans = [.. spans.Select(span => (Array.BinarySearch(Ages, span.Start), Array.BinarySearch(Ages, span.End), span.Weight))];
        Failures = likelihood.Failures;
    }

    public double[] Ages { get; }

    public double[] DensityWeights { get; }

    public double[] SurvivalWeights { get; }

    /// <summary>The units that come under observation at each age.</summary>
    public double[] Entering { get; }

    public (int Start, int End, double Weight)[] Spans { get; }

    public double Constant { get; }

    public double Units { get; }

    public double Failures { get; }
}
