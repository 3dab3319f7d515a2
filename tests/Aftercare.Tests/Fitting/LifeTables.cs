using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Tests.Fitting;

/// <summary>
/// Life tables for the tests. The named ones are from R's survival package, after Nelson (1982) and Meeker and Escobar (1998).
/// </summary>
internal static class LifeTables
{
    /// <summary>genfan.</summary>
    public static LifeData Fans { get; } = Of(
        [450, 1150, 1150, 1600, 2070, 2070, 2080, 3100, 3450, 4600, 6100, 8750],
        [
            460,
            1560,
            1660,
            1850,
            1850,
            1850,
            1850,
            1850,
            2030,
            2030,
            2030,
            2200,
            3000,
            3000,
            3000,
            3000,
            3200,
            3750,
            3750,
            4150,
            4150,
            4150,
            4150,
            4300,
            4300,
            4300,
            4300,
            4850,
            4850,
            4850,
            4850,
            5000,
            5000,
            5000,
            6100,
            6100,
            6100,
            6300,
            6450,
            6450,
            6700,
            7450,
            7800,
            7800,
            8100,
            8100,
            8200,
            8500,
            8500,
            8500,
            8750,
            8750,
            9400,
            9900,
            10100,
            10100,
            10100,
            11500,
        ]);

    /// <summary>cracks: eight inspections of 167 parts.</summary>
    public static LifeData Cracks { get; } = new(
    [
        Observation.FailedBefore(186, 5), Observation.FailedBetween(186, 606, 16), Observation.FailedBetween(606, 902, 12),
        Observation.FailedBetween(902, 1077, 18), Observation.FailedBetween(1077, 1209, 18), Observation.FailedBetween(1209, 1377, 2),
        Observation.FailedBetween(1377, 1592, 6), Observation.FailedBetween(1592, 1932, 17), Observation.Survived(1932, 73),
    ]);

    /// <summary>turbine: each wheel inspected once.</summary>
    public static LifeData Wheels { get; } = new(new (double Age, int Seen, int Cracked)[]
    {
        (4, 39, 0), (10, 53, 4), (14, 33, 2), (18, 73, 7), (22, 30, 5), (26, 39, 9), (30, 42, 9), (34, 13, 6), (38, 34, 22), (42, 40, 21),
            (46, 36, 21),
    }.SelectMany(row => new[] { Observation.FailedBefore(row.Age, row.Cracked), Observation.Survived(row.Age, row.Seen - row.Cracked) }));

    /// <summary>A made-up table with late entry.</summary>
    public static LifeData LateEntry { get; } =
        new([
            Observation.Failed(4),
            Observation.Survived(7),
            Observation.Failed(3, entry: 2),
            Observation.Failed(8, entry: 3),
            Observation.Failed(6, entry: 3),
            Observation.Survived(9, entry: 5),
            Observation.Failed(10, entry: 6),
            Observation.Survived(5, entry: 1),
        ]);

    public static LifeData Of(IEnumerable<double> failed, IEnumerable<double>? survived = null) =>
        new([.. failed.Select(age => Observation.Failed(age)), .. (survived ?? []).Select(age => Observation.Survived(age))]);

    /// <summary>A sample with no chance in it: the middle of each of so many equal shares.</summary>
    public static IEnumerable<double> Quantiles(Lifetime lifetime, int count) =>
        Enumerable.Range(0, count).Select(i => lifetime.Quantile((i + 0.5) / count));

    /// <summary>Units that are each watched for a random time up to <paramref name="longest"/>.</summary>
    public static LifeData Simulated(Lifetime lifetime, int units, double longest, long seed)
    {
        var random = new RandomSource(seed);
        return new(Enumerable.Range(0, units).Select(_ => (Life: lifetime.Draw(random), Watched: longest * random.Uniform()))
            .Select(unit => unit.Life < unit.Watched ? Observation.Failed(unit.Life) : Observation.Survived(unit.Watched)));
    }

    /// <summary>The log-likelihood as it is defined, a row at a time.</summary>
    public static double LogLikelihood(LifeData data, Lifetime lifetime) =>
        data.Observations.Sum(row => row.Count * (lifetime.CumulativeHazard(row.Entry) + row.Censoring switch
        {
            Censoring.Exact => lifetime.LogDensity(row.Start),
            Censoring.Right => -lifetime.CumulativeHazard(row.Start),
            _ => Math.Log(lifetime.Distribution(row.End) - lifetime.Distribution(row.Start)),
        }));

    public static LifetimeModel Model(string name) => LifetimeModel.Standard.Single(model => model.Name == name);
}
