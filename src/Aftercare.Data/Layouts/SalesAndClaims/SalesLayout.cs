using Aftercare.Data.Layouts.Batches;

namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Reads sales and claims, from two tables or one, and joins them into batches by period of sale.</summary>
internal sealed class SalesLayout
{
    private readonly Reading reading;
    private readonly SalesTables tables;
    private readonly LifeTableBuilder builder;
    private readonly ClaimBook claims;
    private readonly SalesTally sales;
    private readonly SalesCalendar calendar;
    private readonly BatchAges ages;
    private readonly DelayDealer daysToSale;
    private readonly CostsAndUsage facts = new();
    private readonly Dictionary<(int Period, int Group), Batch> batches = [];
    private readonly Dictionary<Batch, double> unclaimed = new(ReferenceEqualityComparer.Instance);
    private readonly List<PeriodClaim> history = [];
    private double laterUnits, laterClaims, laterReports, earlierClaims, repeatClaims, sameDayLines, undatedUnits;

    private SalesLayout(Reading reading)
    {
        (this.reading, tables, builder) = (reading, new SalesTables(reading), new LifeTableBuilder(reading.Options));
        claims = ClaimReader.Read(tables, reading, builder);
        sales = SalesTally.Read(tables, claims, reading, builder.Groups);
        calendar = new SalesCalendar(reading, claims, sales, tables.JoinsByDate);
        ages = new BatchAges(reading, calendar.Grain.Unit, calendar.Grain == Grain.Day ? AgeConvention.Exact : AgeConvention.Interval);
        daysToSale = new DelayDealer(
            sales.DaysToSale.Count > 0 ? sales.DaysToSale.Select(pair => ((double)pair.Key, pair.Value)) : [(0, 1)]);
    }

    public static DataSet Read(Reading reading) => new SalesLayout(reading).Join();

    private DataSet Join()
    {
        foreach (var (sale, units) in sales.Units.OrderBy(pair => pair.Key.Day)
            .ThenBy(pair => builder.Groups[pair.Key.Group], StringComparer.OrdinalIgnoreCase))
        {
            undatedUnits += sale.IsProduction ? units : 0;
            foreach (var (delay, part) in sale.IsProduction ? daysToSale.Deal(units) : [(0, units)])
            {
                AddUnits(sale.Day + delay, sale.Group, part);
            }
        }

        Action<Claimant> join = tables.JoinsByDate ? JoinByDate : JoinById;
        foreach (var claimant in claims.Claimants)
        {
            reading.Options.Cancellation.ThrowIfCancellationRequested();
            join(claimant);
        }

        reading.Problems.Settle();
        sales.Readings.ForEach(read => facts.AddUsage(calendar.Last - calendar.Period(read.Sold), read.Usage, read.Units, atClaim: false));
        List<Batch> inService = [.. batches.Values.Where(batch => batch.Age >= 0)];
        Describe(inService);
        ReviewStart(inService);
        ReviewCosts(inService);
        bool hasReports = tables.Claims.Exists(table => table.Has(ColumnRole.Reported));
        ages.ReportDelays = hasReports ? LateReports.Delays(inService, calendar.Grain.Unit, reading) : null;
        var asOf = DateOnly.FromDayNumber(calendar.Grain.LastDay(calendar.Last));
        return ages.Build(Layout.SalesAndClaims, inService, builder, facts) with { AsOf = asOf };
    }

    private Batch AddUnits(int day, int group, double units)
    {
        int period = calendar.Period(day);
        if (!batches.TryGetValue((period, group), out var batch))
        {
            batches[(period, group)] = batch = new Batch(
                calendar.Grain.Label(period), DateOnly.FromDayNumber(calendar.Grain.FirstDay(period)), calendar.Last - period, group)
            {
                Entry = Math.Max(0, calendar.First - 1 - period),
            };
        }

        batch.Units += units;
        laterUnits += batch.Age < 0 ? units : 0;
        return batch;
    }

    private void JoinById(Claimant claimant)
    {
        if (claimant.Sale is not { } sale)
        {
            claimant.Claims.ForEach(claim => Reject(ProblemKind.UnknownSerial, claim, Serials.Quote(claimant.Id)));
            return;
        }

        // A unit that failed sooner after production than the usual delay was sold sooner too.
        int room = sale.IsProduction ? Math.Max(0, claimant.Claims.Min(claim => claim.Failed) - sale.Day) : 0;
        int sold = sale.Day + (daysToSale.Median < room ? daysToSale.Median : room / 2);
        undatedUnits += sale.IsProduction ? claimant.Units : 0;
        double left = claimant.Units;
        AddClaims(AddUnits(sold, sale.Group, claimant.Units), sold, claimant, claimant.IsLot, ref left);
    }

    private void JoinByDate(Claimant claimant)
    {
        var first = claimant.Claims[0];
        if (!batches.TryGetValue((calendar.Period(first.Sold), first.Group), out var batch))
        {
            claimant.Claims.ForEach(claim => Reject(ProblemKind.UnknownSale, claim, $"sold {calendar.Name(first.Sold)}"));
            return;
        }

        double left = unclaimed.GetValueOrDefault(batch, batch.Units);
        AddClaims(batch, first.Sold, claimant, claimant.Claims.Exists(claim => claim.Count != 1), ref left);
        unclaimed[batch] = left;
    }

    /// <summary>
    /// A lot's claims are first failures of different units. One unit's claims make its history, in which
    /// rows of the same day are one claim.
    /// </summary>
    private void AddClaims(Batch batch, int sold, Claimant claimant, bool isLot, ref double unitsLeft)
    {
        claimant.Claims.Sort((left, right) => (left.Failed, left.Line).CompareTo((right.Failed, right.Line)));
        history.Clear();
        ClaimRow? previous = null;
        foreach (var claim in claimant.Claims)
        {
            int lag = calendar.Period(claim.Failed) - calendar.Period(sold);
            double units = isLot ? claim.Count : 1, newUnits = isLot || history.Count == 0 ? units : 0;
            string Unit() => claimant.Id.Length > 0 ? Serials.Quote(claimant.Id) + " " : "";
            if (lag < 0)
            {
                Reject(ProblemKind.BeforeSale, claim, $"{Unit()}failed {calendar.Name(claim.Failed)}, sold {calendar.Name(sold)}");
            }
            else if (lag > batch.Age || (claim.Reported != WrittenDate.None && calendar.Period(claim.Reported) > calendar.Last))
            {
                (lag > batch.Age ? ref laterClaims : ref laterReports) += units;
            }
            else if (calendar.Period(claim.Failed) < calendar.First)
            {
                earlierClaims += units;
            }
            else if (newUnits > unitsLeft)
            {
                Reject(ProblemKind.TooManyReturns, claim, $"{Unit()}sold {calendar.Name(sold)} has more claims than units");
            }
            else if (!isLot && claim.Failed == previous?.Failed)
            {
                sameDayLines++;
                facts.Costs.Add(
                    ages.IsCovered(lag) ? claim.Cost : double.NaN, 1, claim.Table, claim.Line, isFurtherLine: !double.IsNaN(previous.Cost));
                previous = double.IsNaN(claim.Cost) ? previous : claim;
            }
            else
            {
                var dated = new PeriodClaim(lag, claim.Mode, claim.Reported == WrittenDate.None
                    ? null
                    : Math.Max(0, calendar.Period(claim.Reported) - calendar.Period(claim.Failed)));
                facts.Costs.Add(ages.IsCovered(lag) ? claim.Cost : double.NaN, units, claim.Table, claim.Line);
                facts.AddUsage(lag, claim.Usage, newUnits, atClaim: true);
                (unitsLeft, previous) = (unitsLeft - newUnits, claim);
                if (isLot)
                {
                    batch.Histories.Add(new PeriodHistory(units, dated, []));
                }
                else
                {
                    history.Add(dated);
                }
            }
        }

        if (history.Count > 0)
        {
            batch.Histories.Add(new PeriodHistory(1, history[0], history.Count > 1 ? [.. history[1..]] : []));
            repeatClaims += history.Count - 1;
        }
    }

    private void Reject(ProblemKind kind, ClaimRow claim, string found) => reading.Problems.Add(kind, claim.Table, claim.Line, found);

    private void Describe(List<Batch> inService)
    {
        string[] Part(double count, string noun, string verb = "") => count > 0 ? [Phrases.Count(count, noun) + verb] : [];
        string[] later = [.. Part(laterUnits, "unit", " sold"), .. Part(laterClaims, "claim"), .. Part(laterReports, "late report")];
        NoteIf(later.Length > 0, $"Left out as later than the as-of date: {string.Join(", ", later)}.");
        NoteIf(repeatClaims > 0,
            $"The lifetime rests on each unit's first failure; the data also has {Phrases.Count(repeatClaims, "repeat claim")}.");
        NoteIf(sameDayLines > 0, "Rows for the same unit and date are one claim, with their costs added; "
            + $"that joins {Phrases.Count(sameDayLines, "row")} to another.");
        NoteIf(tables.Claims.Exists(table => table.Has(ColumnRole.Count) && table.Has(ColumnRole.Cost)),
            "A row's cost is that of each claim that it counts.");
        if (undatedUnits > 0)
        {
            double dated = sales.DaysToSale.Values.Sum();
            reading.Warn($"An earlier date, but none of sale, is known for {Phrases.Count(undatedUnits, "unit")}. " + (dated > 0
                ? $"They are taken as sold after the delays of the {Phrases.Count(dated, "unit")} with both dates ({daysToSale.Mean:N0} "
                    + "days on average); if they are still unsold, remove them."
                : "They are taken as sold when they were produced, so time in stock counts as age and the lifetime comes out too long."));
        }

        if (inService.Count > 0 && inService.TrueForAll(batch => batch.Histories.Sum(history => history.Units) == batch.Units))
        {
            reading.Doubt("Every unit in the data has failed. If others were sold and still work, add the sales; "
                + "without them the lifetime comes out far too short.");
        }
    }

    private void ReviewStart(List<Batch> inService)
    {
        if (reading.Options.ClaimsFrom is not null)
        {
            string first = calendar.Grain.Label(calendar.First);
            reading.Note($"Claims count from {first}, so units sold earlier are followed only from the age that they had then"
                + (earlierClaims > 0 ? $"; that leaves out {Phrases.Count(earlierClaims, "earlier claim")}." : "."));
            if (inService.Exists(batch => batch.Entry > 0))
            {
                reading.Warn($"The fit allows for the claims missing before {first}. A forecast's counts of past claims "
                    + "by cohort do not, so do not rely on those.");
            }
        }
        else if (ClaimPatterns.LateStart(inService) is { } ago)
        {
            string first = calendar.Grain.Label(calendar.Last - ago);
            reading.Doubt($"There are no claims before {first}, though sales start {inService.MaxBy(batch => batch.Age)!.Label} and later "
                + $"units claim at the same ages. If the export of claims starts there, give {Settings.ClaimsFrom.To(first)}; "
                + "without it the lifetime comes out too long.");
        }
    }

    private void ReviewCosts(List<Batch> inService)
    {
        facts.Costs.OfWorkingUnits = claims.CostsOfWorkingUnits;
        facts.Costs.Review(reading);
        if (ClaimPatterns.ExcessRepeats(inService, ages) is var (first, repeats, expected))
        {
            double? plain = facts.Costs.Mean;
            facts.Costs.ModelledShare = (first + expected) / (first + repeats);
            reading.Warn($"There are {repeats:N0} repeat claims, where the rate of first claims implies about {expected:N0}; "
                + "forecast counts leave out the excess. " + (plain is null
                    ? "Give a cost that includes a failure's follow-up claims."
                    : $"To keep the total spent, the data's cost of a claim is {facts.Costs.Mean:N2} with its follow-ups, not the plain "
                        + $"mean of {plain:N2}. A cost that you give should include them too."));
        }
    }

    private void NoteIf(bool applies, string sentence)
    {
        if (applies)
        {
            reading.Note(sentence);
        }
    }
}
