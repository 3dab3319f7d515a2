using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using MathNet.Numerics.Distributions;

namespace Aftercare.Fitting.Regression;

/// <summary>A line through a probability plot: least squares of the log age on the median of Johnson's adjusted rank.</summary>
internal sealed class RankRegression : GivenFit
{
    private const double MostFailures = 1e6;

    /// <summary>With so many ranks on each side, (rank - 1/3) / (n + 1/3) is the beta's median to about six digits.</summary>
    private const double ManyRanks = 200;

    private RankRegression(LifeData data, Lifetime lifetime, LifetimeModel model)
        : base(data, lifetime) => Estimates = [.. NamedParameters.Of(lifetime).Where(each => model.Estimates(each.Name))];

    internal override IReadOnlyList<(string Name, double Value)> Estimates { get; }

    public static RankRegression Of(LifeData data, LifetimeModel model)
    {
        var law = model.RequireLaw(Settings.Estimator);
        bool Suits(Observation row) => row.Entry == 0 && row.End > 0 && double.IsInteger(row.Count)
            && row.Censoring is Censoring.Exact or Censoring.Right;
        if (!data.Observations.All(Suits) || data.Failures > MostFailures)
        {
            throw new InvalidInputException(Settings.Estimator.Key, $"rank regression needs whole units, all watched from new, and up to "
                + $"{MostFailures:N0} failures at exact ages above 0; this data has others, so leave the estimator out.");
        }

        (double Position, double LogAge)[] points =
            [.. Ranks(data).Select(each => (law.Quantile(Median(each.Rank, data.Units)), Math.Log(each.Age)))];
        double position = points.Select(point => point.Position).DefaultIfEmpty().Average();
        double logAge = points.Select(point => point.LogAge).DefaultIfEmpty(double.NaN).Average();
        double sigma = 1 / model.FixedSteepness ?? points.Sum(point => (point.Position - position) * (point.LogAge - logAge))
            / points.Sum(point => Math.Pow(point.Position - position, 2));
        return new RankRegression(data, StandardLaw.Make(model.Family, logAge - (sigma * position), 1 / sigma)
            ?? throw new NoAnswerException("Rank regression needs failures at two or more different ages."), model);
    }

    /// <summary>At one age, the failures come before the survivors.</summary>
    private static IEnumerable<(double Age, double Rank)> Ranks(LifeData data)
    {
        double rank = 0, left = data.Units;
        foreach (var row in data.Observations.OrderBy(row => row.Start).ThenBy(row => row.End))
        {
            for (int unit = 0; unit < row.Count && row.IsFailure; unit++)
            {
                rank += (data.Units + 1 - rank) / (left - unit + 1);
                yield return (row.Start, rank);
            }

            left -= row.Count;
        }
    }

    private static double Median(double rank, double units) => Math.Min(rank, units + 1 - rank) > ManyRanks
        ? (rank - (1.0 / 3)) / (units + (1.0 / 3))
        : Numerics.Roots.Between(
            share => Beta.CDF(rank, units + 1 - rank, share) - 0.5, Math.Max(0, rank - 1) / (units + 1),
            Math.Min(1, (rank + 1) / (units + 1)), 1e-10);
}
