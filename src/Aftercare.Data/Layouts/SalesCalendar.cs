using Aftercare.Data.Cells;

namespace Aftercare.Data.Layouts;

/// <summary>The periods in which sales and claims are counted, and the last of them.</summary>
internal sealed class SalesCalendar
{
    /// <summary>So many different dates, all on the first of a month or on one weekday, are no coincidence.</summary>
    private const int TellingDates = 8;

    public SalesCalendar(Reading reading, ClaimBook claims, SalesTally sales, bool joinsByDate)
    {
        var rows = claims.Claimants.SelectMany(claimant => claimant.Claims).ToList();
        HashSet<int> sold = [.. sales.Units.Keys.Select(sale => sale.Day),
            .. claims.Claimants.Where(claimant => claimant.Sale is not null).Select(claimant => claimant.Sale!.Value.Day)];
        HashSet<int> failed = [.. rows.Select(claim => claim.Failed)];
        Grain = new[] { sales.Grain, claims.Grain, joinsByDate ? claims.SaleGrain : Grain.Day }.Max();
        if (Grain == Grain.Day && (Grain)Math.Min((int)Grains.OfSpacing(sold), (int)Grain.Month) is not Grain.Day and var spacing)
        {
            // Lots dated by their period: either the claims are too, or they give the true day of sale within it.
            bool claimsAlike = (Grains.OfSpacing(failed) == spacing || (spacing == Grain.Month && Grains.OfSpacing(failed) > spacing))
                && sold.Count + failed.Count >= TellingDates;
            bool soldWithin = joinsByDate && 2 * rows.Count(claim => !sold.Contains(claim.Sold)) > rows.Count;
            if (soldWithin || (claimsAlike && reading.Options.Ages != AgeConvention.Exact))
            {
                Grain = spacing;
                reading.Note(
                    $"The dates of sale are whole {spacing.Unit.Plural} apart, so each date is taken to stand for its {spacing.Unit}.");
            }
        }

        if (reading.Options.AsOf is { } asOf)
        {
            Last = Grain.LastComplete(asOf.DayNumber);
            reading.Note($"The data is as of {asOf:yyyy-MM-dd}"
                + (Grain == Grain.Day ? "." : $"; the last whole {Grain.Unit} by then is {Grain.Label(Last)}."));
        }
        else
        {
            int latestDay = StrayDates.Latest(reading, sold, failed, rows);
            Last = Period(latestDay);

            // Claims dated to the day may show that the last period is only part over.
            bool isPartial = Grain > Grain.Day && claims.Grain == Grain.Day && Grains.OfSpacing(failed) == Grain.Day
                && failed.Count >= TellingDates && Grain.LastDay(Last) - latestDay > 0.2 * Grain.Unit.Days;
            Last -= isPartial ? 1 : 0;
            string end = isPartial ? $"with its last whole {Grain.Unit}" : "on its latest date";
            reading.Note($"No as-of date is given, so the data is taken to end {end}, {Grain.Label(Last)}; --as-of sets another.");
        }

        First = reading.Options.ClaimsFrom is { } from ? Period(from.DayNumber - 1) + 1 : 0;
        if (First > Last)
        {
            throw new InvalidInputException("--claims-from", $"found {reading.Options.ClaimsFrom:yyyy-MM-dd}, which leaves no whole "
                + $"{Grain.Unit} before the data ends with {Grain.Label(Last)}; give an earlier date.");
        }

        StrayDates.WarnOfEarlySales(reading, sold);
        WarnOfSilence(reading, rows);
    }

    public Grain Grain { get; }

    /// <summary>The first period whose claims are all in the data; 0 when all are.</summary>
    public int First { get; }

    /// <summary>The last period that the data covers.</summary>
    public int Last { get; }

    public int Period(int day) => Grain.PeriodOf(day);

    public string Name(int day) => Grain.Label(Period(day));

    /// <summary>
    /// A mistyped year, or claims exported earlier than the sales, leave a long silence at the end, in which every unit would seem to
    /// survive.
    /// It is measured against the pace of the claims just before it.
    /// </summary>
    private void WarnOfSilence(Reading reading, List<ClaimRow> rows)
    {
        const int Strays = 2, Pace = 20;
        int[] latest = [.. rows.Select(claim => Period(Math.Max(claim.Failed, claim.Reported))).Where(period => period <= Last)
            .OrderDescending().Take(Strays + Pace + 1)];
        if (latest.Length > Strays + Pace && Last - latest[Strays] is var silence && silence > 2 * (latest[Strays] - latest[^1] + 1)
            && silence * Grain.Unit.Days > 14)
        {
            var last = rows.MaxBy(claim => Math.Max(claim.Failed, claim.Reported))!;
            int lastDay = Math.Max(last.Failed, last.Reported);
            string remedy = reading.Options.AsOf is not null ? " by --as-of; if the claims are complete only to an earlier date, give that."
                : (Period(lastDay) == Last ? $" by the claim of {StrayDates.Locate(lastDay, rows)}" : "")
                    + "; if the claims are complete only to an earlier date, or a date is mistyped, give that date with --as-of.";
            reading.Doubt(
                $"Claims all but stop after {Grain.Label(latest[Strays])}, but the data is taken to run to {Grain.Label(Last)}{remedy}");
        }
    }
}
