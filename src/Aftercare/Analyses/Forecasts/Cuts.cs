using Aftercare.Estimation.Ages;
using Aftercare.Records;

namespace Aftercare.Analyses.Forecasts;

/// <summary>Days at which dated records can be cut, and what happened after them.</summary>
internal sealed class Cuts(SalesAges sales)
{
    private readonly SalesRecords records = sales.Records;

    /// <summary>The time from the end of the last whole period by this day to the as-of date.</summary>
    public double TimeSince(DateOnly day) =>
        (records.Grain.PeriodOf(records.LastDay) - records.Grain.LastComplete(day.DayNumber)) * sales.Length;

    /// <summary>The last day of the period that ends about so long before the as-of date. Whole months go by the calendar.</summary>
    public DateOnly DayBefore(double time)
    {
        int last = records.Grain.PeriodOf(records.LastDay);
        double periods = Math.Clamp(Math.Round(time / sales.Length), 0, sales.Batches[0].Age + 1);
        double? months = records is { Grain: Grain.Day, Chart: null } ? time * records.TimeUnit!.In(TimeUnit.Month) : null;
        return months is > 0.5 && periods <= sales.Batches[0].Age && Math.Abs(months.Value - Math.Round(months.Value)) < 1e-6
            ? records.LastDay.AddDays(1).AddMonths(-(int)Math.Round(months.Value)).AddDays(-1)
            : records.Grain.LastDate(last - (int)periods);
    }

    /// <summary>The covered claims of the units sold by a day, in each of so many periods after it.</summary>
    public double[] ClaimsAfter(DateOnly day, int periods, double period, bool countsRepeats)
    {
        double[] claims = new double[periods];
        int cut = records.Grain.LastComplete(day.DayNumber);
        foreach (var batch in sales.Batches)
        {
            int ageThen = cut - records.Grain.PeriodOf(batch.Source.Sold);
            foreach (var history in ageThen >= 0 ? batch.Histories : [])
            {
                foreach (var claim in sales.Counted(batch, history, countsRepeats).Where(claim => claim.Lag > ageThen))
                {
                    int index = (int)((claim.Lag - ageThen) * sales.Length / period / LifeTables.Slack);
                    if (index < periods)
                    {
                        claims[index] += history.Units;
                    }
                }
            }
        }

        return claims;
    }
}
