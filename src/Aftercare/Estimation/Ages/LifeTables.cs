using Aftercare.Fitting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Numerics;
using Aftercare.Phrasing;
using Aftercare.Records;

namespace Aftercare.Estimation.Ages;

/// <summary>Pools and splits the strata of a life table, and stops their clocks at the end of cover.</summary>
internal static class LifeTables
{
    /// <summary>A cover that was converted from another unit may fall short of an age by a rounding error.</summary>
    public const double Slack = 1 + 1e-12;

    private const int MostGroups = 1_000;

    /// <summary>Each failure mode has its own copy of the life table.</summary>
    private const int MostRowsOfAllModes = 50_000_000;

    public static Experience Of(LifeRecords records, Specification specification)
    {
        double cover = records.CoveredFor ?? double.PositiveInfinity;
        Observation Covered(Observation row) =>
            row.End <= cover * Slack ? row : Observation.Survived(Math.Min(row.Start, cover), row.Count, Math.Min(row.Entry, cover));

        // Rows that have measurements must keep their places.
        LifeStratum Cut(LifeStratum stratum) => stratum with
        {
            Life = stratum.Measurements.Count > 0
                ? new LifeData(stratum.Life.Observations.Select(Covered))
                : Tabulated(stratum.Life.Observations.Select(Covered)),
        };

        var strata = records.CoveredFor is null
            ? records.Strata
            : [.. records.Strata.Select(Cut)];
        var costs = strata.SelectMany(stratum => stratum.Costs).Where(claim => claim.Age <= cover * Slack);
        double failuresPastCover = records.Strata.Sum(stratum => stratum.Life.Failures) - strata.Sum(stratum => stratum.Life.Failures);
        return new Experience(records, specification, strata)
        {
            MeanClaimCost = MeanCost(costs.Select(claim => (claim.Cost, claim.Count))),
            CostSpread = CostSpread.Of(costs.Select(claim => (claim.Cost, claim.Count))),
            Readings = [.. strata.SelectMany(stratum => stratum.Readings)],
            Diagnostics = CoverNote(records, failuresPastCover),
        };
    }

    public static Experience Of(RepairRecords records, Specification specification)
    {
        RepairHistory Covered(RepairHistory unit) => unit.CutAt(records.CoveredFor ?? double.PositiveInfinity);

        // The first repair may have come in a gap, so only the first window tells of it.
        static Observation FirstRepair(RepairHistory unit)
        {
            var (from, until) = unit.Windows.First();
            return unit.Repairs is [var first, ..] && first.Age <= until
                ? Observation.Failed(first.Age, entry: from)
                : Observation.Survived(until, entry: from);
        }

        RepairHistory[] histories = [.. records.Histories.Select(unit => Covered(unit.History))];
        var strata = records.Histories.GroupBy(unit => unit.Attributes, unit => FirstRepair(Covered(unit.History)))
            .Select(units => new LifeStratum(Tabulated(units)) { Attributes = units.Key });
        var repairs = histories.SelectMany(unit => unit.Repairs).ToList();
        int repairsPastCover = records.Histories.Sum(unit => unit.History.Repairs.Count) - repairs.Count;
        return new Experience(records, specification, [.. strata])
        {
            RepairHistories = histories,
            MeanClaimCost = MeanCost(repairs.Select(repair => (repair.Cost ?? double.NaN, 1.0))),
            CostSpread = CostSpread.Of(repairs.Select(repair => (repair.Cost ?? double.NaN, 1.0))),
            Diagnostics = [new RepairsCounted(repairs.Count), .. CoverNote(records, repairsPastCover)],
        };
    }

    public static LifeData Pooled(IEnumerable<LifeStratum> strata) =>
        strata.ToArray() is [var only] ? only.Life : Tabulated(strata.SelectMany(stratum => stratum.Life.Observations));

    public static (string Name, LifeData Life)[] ByGroup(IReadOnlyList<LifeStratum> strata, string attribute)
    {
        string GroupOf(LifeStratum stratum) => stratum.Attributes.Find(attribute) ?? throw new InvalidInputException(
            Settings.By.Key, $"a comparison needs {Spelling.Quote(attribute)} for every unit, failed or not; add it to the sales.");

        var groups = strata.Where(stratum => stratum.Life.Units > 0).ToLookup(GroupOf);
        return groups.Count <= MostGroups
            ? InOrder(groups.Select(group => (group.Key, Pooled(group))))
            : throw new InvalidInputException(
                Settings.By.Key, $"{Spelling.Quote(attribute)} has over {MostGroups:N0} values, which is the limit; use one with fewer.");
    }

    /// <summary>For one mode, a unit that failed in another way survived as long as it was known to work.</summary>
    public static (string Name, LifeData Life)[] ByMode(IReadOnlyList<LifeStratum> strata)
    {
        string[] modes = [.. strata.Where(stratum => stratum.Life.Failures > 0).Select(stratum => stratum.Mode
            ?? throw new InvalidInputException(Settings.Modes.Key, "the records do not say how each unit failed.")).Distinct()];
        long rows = strata.Sum(stratum => stratum.Life.Observations.Count);
        if (rows * modes.Length > MostRowsOfAllModes)
        {
            throw new InvalidInputException(Settings.Modes.Key, $"{modes.Length} modes times {rows:N0} different rows is over the limit "
                + $"of {MostRowsOfAllModes:N0}; round the ages, or join rare modes.");
        }

        IEnumerable<Observation> Rows(LifeStratum stratum, string mode) => stratum.Mode == mode
            ? stratum.Life.Observations
            : stratum.Life.Observations.Select(row => Observation.Survived(row.Start, row.Count, row.Entry));
        return InOrder(modes.Select(mode => (mode, Tabulated(strata.SelectMany(stratum => Rows(stratum, mode))))));
    }

    /// <summary>The mean over the claims whose cost is known; NaN is no cost.</summary>
    public static double? MeanCost(IEnumerable<(double Cost, double Count)> claims)
    {
        var (mean, count) = Bins.Centre(claims.Where(claim => !double.IsNaN(claim.Cost) && claim.Count > 0));
        return count > 0 ? mean : null;
    }

    private static Diagnostic[] CoverNote(FieldRecords records, double claimsPastCover) =>
        records.CoveredFor is < double.PositiveInfinity and var cover
            ? [new CoverApplied(new(cover, records.TimeUnit), claimsPastCover)]
            : [];

    private static LifeData Tabulated(IEnumerable<Observation> rows)
    {
        var builder = new LifeTableBuilder();
        foreach (var row in rows)
        {
            builder.Add(row.Start, row.End, row.Count, row.Entry);
        }

        return builder.Build();
    }

    private static (string Name, LifeData Life)[] InOrder(IEnumerable<(string Name, LifeData Life)> tables) =>
    [
        .. tables.OrderBy(table => double.TryParse(table.Name, out double number) ? number : double.PositiveInfinity)
            .ThenBy(table => table.Name, StringComparer.OrdinalIgnoreCase),
    ];
}
