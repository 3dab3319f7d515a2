using Aftercare.Estimation.Ages;
using Aftercare.Forecasting;
using Aftercare.Records;

namespace Aftercare.ClaimRates.Cells;

/// <summary>The claims of one cohort, at one band of age, in one calendar period.</summary>
/// <param name="Age">The band of age.</param>
/// <param name="Cohort">The cohort.</param>
/// <param name="Calendar">The calendar period.</param>
/// <param name="Exposure">The periods that units spent in it under cover, times the chance that a claim is reported by now.</param>
/// <param name="Claims">The claims reported.</param>
internal readonly record struct RateCell(int Age, int Cohort, int Calendar, double Exposure, double Claims);

/// <summary>Equal claims in their cell, and the calendar period of their report. A cost that is not known is NaN.</summary>
internal readonly record struct PlacedClaim(
    int Age, int Cohort, int Calendar, int Reported, double Count, double Cost, IReadOnlyDictionary<string, string> Attributes);

/// <summary>
/// The records as cells of cohort by age by calendar period. Ages and times are in the records' own periods, and the as-of date is time 0.
/// </summary>
internal sealed record ClaimGrid
{
    /// <summary>A longer history is counted in longer steps. That bounds the size of the model.</summary>
    private const int MostSteps = 84;

    /// <summary>A history shorter than this, in years, is counted by the week where the records allow.</summary>
    private const double ShortHistory = 0.4;

    private readonly double[] reportedBy;

    /// <param name="sales">The records.</param>
    /// <param name="delay">How long reports take.</param>
    /// <param name="countsRepeats">Whether all claims count, or each unit's first alone.</param>
    /// <param name="reach">The greatest age and the latest time that a forecast will ask for.</param>
    /// <param name="longestHistory">The periods in the longest history of any grid that must have the same steps as this one.</param>
    public ClaimGrid(SalesAges sales, ReportDelay? delay, bool countsRepeats, (double Age, double Time) reach, int longestHistory = 0)
    {
        Sales = sales;
        CountsRepeats = countsRepeats;
        int history = sales.Batches[0].Age + 1;
        longestHistory = Math.Max(history, longestHistory);
        var grain = sales.Records.Chart?.IsDated == false ? (Grain?)null : StepGrain(longestHistory);
        Step = grain?.Unit.In(sales.Period!) ?? Math.Ceiling((double)longestHistory / MostSteps);
        Expiry = sales.Expiry;
        Cohorts = new CohortAxis(sales, grain, Step);

        double part = sales.PartOfFirstPeriod;
        OldestAge = Math.Min(sales.RecordedAge, history - 1 + part);
        Ages = new Bands([0, .. AgeEdges(part, Math.Max(OldestAge, reach.Age))]);
        double[] past = [.. Bands.Steps(Step, history).Select(time => Math.Round(time)).TakeWhile(time => time < history), history];
        Calendar = new Bands([.. past.Reverse().Select(time => -time), 0, .. Bands.Steps(Step, Math.Max(reach.Time, Year))]);
        PastPeriods = past.Length;

        reportedBy = new double[history + 1];
        foreach (var (time, share) in delay?.Distribution ?? [(0, 1)])
        {
            reportedBy[Math.Min(history, (int)Math.Round(time / sales.Length))] += share;
        }

        for (int ago = 1; ago <= history; ago++)
        {
            reportedBy[ago] = Math.Min(1, reportedBy[ago] + reportedBy[ago - 1]);
        }

        Cells = Tabulate();
        Claims = Cells.Sum(cell => cell.Claims);
    }

    public SalesAges Sales { get; }

    public bool CountsRepeats { get; }

    /// <summary>The periods in a year.</summary>
    public double Year => Sales.PeriodsInYear;

    /// <summary>The periods in a cohort, a calendar period or a band of age: a month's, as a rule.</summary>
    public double Step { get; }

    public Bands Ages { get; private init; }

    public CohortAxis Cohorts { get; private init; }

    public Bands Calendar { get; private init; }

    /// <summary>The age at which all cover ends; infinite where there is no one such age.</summary>
    public double Expiry { get; private init; }

    /// <summary>The greatest age at which claims are recorded.</summary>
    public double OldestAge { get; private init; }

    /// <summary>How many bands of age have been seen.</summary>
    public int SeenAges => Ages.IndexOf(OldestAge) + 1;

    /// <summary>How many calendar periods lie before the as-of date.</summary>
    public int PastPeriods { get; }

    public RateCell[] Cells { get; private init; }

    public double Claims { get; private init; }

    /// <summary>One grid for several, with each one's exposure multiplied by its weight.</summary>
    public static ClaimGrid Pooled(IReadOnlyList<ClaimGrid> grids, IReadOnlyList<double> weights)
    {
        var oldest = grids.MaxBy(grid => grid.Sales.Batches[0].Age)!;
        var furthest = grids.MaxBy(grid => grid.Calendar.Count - grid.PastPeriods)!;
        var pooled = oldest with
        {
            Ages = grids.MaxBy(grid => grid.Ages.Count)!.Ages,
            Cohorts = new CohortAxis([.. grids.Select(grid => grid.Cohorts)]),
            Calendar = new Bands([.. oldest.Calendar.Edges.Where(time => time < 0), .. furthest.Calendar.Edges.Where(time => time >= 0)]),
            OldestAge = grids.Max(grid => grid.OldestAge),
            Expiry = grids.All(grid => grid.Expiry == oldest.Expiry) ? oldest.Expiry : double.PositiveInfinity,
        };
        OrderedDictionary<(int Age, int Cohort, int Calendar), (double Exposure, double Claims)> sums = [];
        foreach (var (grid, weight) in grids.Zip(weights))
        {
            int[] ages = grid.Ages.Within(pooled.Ages), periods = grid.Calendar.Within(pooled.Calendar);
            foreach (var cell in grid.Cells)
            {
                int age = Math.Min(ages[cell.Age], pooled.SeenAges - 1);
                var key = (age, pooled.Cohorts.IndexOf(grid.Cohorts.Number(cell.Cohort)), periods[cell.Calendar]);
                var (exposure, claims) = sums.GetValueOrDefault(key);
                sums[key] = (exposure + (weight * cell.Exposure), claims + cell.Claims);
            }
        }

        return pooled with
        {
            Cells = [.. sums.Select(
                sum => new RateCell(sum.Key.Age, sum.Key.Cohort, sum.Key.Calendar, sum.Value.Exposure, sum.Value.Claims))],
            Claims = grids.Sum(grid => grid.Claims),
        };
    }

    /// <summary>The same claims, with each cell's exposure multiplied by a rate that is known already.</summary>
    public ClaimGrid Offset(Func<RateCell, double> rate) =>
        this with { Cells = Array.ConvertAll(Cells, cell => cell with { Exposure = cell.Exposure * rate(cell) }) };

    /// <summary>The chance that a failure so many whole periods before the last one has been reported.</summary>
    public double Reported(int ago) => reportedBy[Math.Min(ago, reportedBy.Length - 1)];

    /// <summary>A unit's claims that count.</summary>
    public IEnumerable<AgedClaim> Counted(AgedBatch batch, AgedHistory history) => Sales.Counted(batch, history, CountsRepeats);

    /// <summary>All the claims that count, each in its cell.</summary>
    public IEnumerable<PlacedClaim> Placed() => Sales.Batches.Where(batch => batch.Units > 0).SelectMany(Placed);

    /// <summary>Units that can make no more claims that count, by the periods from their sale.</summary>
    public IEnumerable<(int Lag, double Units)> Departures(AgedBatch batch, bool afterFirstClaim) => batch.Histories
        .Select(history =>
            (Lag: afterFirstClaim && Sales.IsCovered(batch, history.First) ? history.First.Lag : history.ExitLag, history.Units))
        .Where(history => history.Lag is not null)
        .Select(history => (history.Lag!.Value, history.Units))
        .Concat(batch.Exits);

    private Grain StepGrain(int history)
    {
        var own = Sales.Records.Grain;
        var finest = own <= Grain.Week && history < ShortHistory * Year ? Grain.Week : Grains.Coarser(Grain.Month, own);
        return Enum.GetValues<Grain>().First(grain =>
            grain == Grain.Year || (grain >= finest && history <= MostSteps * grain.Unit.In(own.Unit)));
    }

    /// <summary>Edges fall between whole periods. The first step is cut finer, since early failures crowd into its start.</summary>
    private IEnumerable<double> AgeEdges(double part, double oldest) => Bands.Steps(Step, oldest).Prepend(Step / 3).Prepend(Step / 10)
        .Select(age => Math.Floor(age - part + 0.25) + part).Where(edge => edge > 0).Distinct();

    private IEnumerable<PlacedClaim> Placed(AgedBatch batch)
    {
        int cohort = batch.Histories.Count > 0 ? Cohorts.IndexOf(batch) : 0;
        double recorded = Sales.RecordedAgeOf(batch);
        foreach (var history in batch.Histories)
        {
            foreach (var claim in Counted(batch, history))
            {
                double start = Math.Max(0, claim.Lag - 1 + Sales.PartOfFirstPeriod);
                double age = Math.Min((start + Math.Min(claim.Lag + Sales.PartOfFirstPeriod, recorded)) / 2, OldestAge);
                double time = claim.Lag - batch.Age - 0.5;
                int reported = Calendar.IndexOf(Math.Min(-0.5, time + (claim.Delay ?? 0)));
                yield return new PlacedClaim(
                    Ages.IndexOf(age), cohort, Calendar.IndexOf(time), reported, history.Units, claim.Cost, claim.Attributes);
            }
        }
    }

    private RateCell[] Tabulate()
    {
        int ages = SeenAges;
        List<RateCell> cells = [];
        foreach (var cohort in Sales.Batches.Where(batch => batch.Units > 0).GroupBy(Cohorts.IndexOf).OrderBy(cohort => cohort.Key))
        {
            double[,] exposure = new double[ages, PastPeriods], claims = new double[ages, PastPeriods];
            foreach (var batches in cohort.GroupBy(batch => (batch.Age, batch.Entry, batch.Source.Term)))
            {
                Expose([.. batches], exposure);
            }

            foreach (var claim in cohort.SelectMany(Placed))
            {
                claims[claim.Age, claim.Calendar] += claim.Count;
            }

            cells.AddRange(
                from age in Enumerable.Range(0, ages)
                from calendar in Enumerable.Range(0, PastPeriods)
                where exposure[age, calendar] > 0
                select new RateCell(age, cohort.Key, calendar, exposure[age, calendar], claims[age, calendar]));
        }

        return [.. cells];
    }

    /// <summary>Follows batches of one age through each period since their sale. A unit leaves in the middle of a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expose(AgedBatch[] batches, double[,] exposure)
    {
        var (periods, entry, part) = (batches[0].Age, batches[0].Entry, Sales.PartOfFirstPeriod);
        double recorded = Sales.RecordedAgeOf(batches[0]);
        int lastLag = (int)Math.Min(periods, Math.Ceiling(recorded - part));
        double[] leaving = new double[lastLag + 1];
        foreach (var (lag, units) in batches.SelectMany(batch => Departures(batch, !CountsRepeats)).Where(exit => exit.Lag <= lastLag))
        {
            leaving[lag] += units;
        }

        double atRisk = batches.Sum(batch => batch.Units);
        int age = 0;
        int calendar = Calendar.IndexOf(-periods - 0.5);
        for (int lag = 0; lag <= lastLag; lag++)
        {
            double from = Math.Max(0, lag - 1 + part);
            double to = Math.Min(lag + part, recorded);
            age += from >= Ages.End(age) && to > from ? 1 : 0;
            calendar += lag - periods - 0.5 > Calendar.End(calendar) ? 1 : 0;
            if (to > from && (entry == 0 || lag > entry))
            {
                exposure[age, calendar] += (atRisk - (leaving[lag] / 2)) * (to - from) * Reported(periods - lag);
            }

            atRisk -= leaving[lag];
        }
    }
}
