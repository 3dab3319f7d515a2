using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Numerics;
using Aftercare.Phrasing;

namespace Aftercare.Analyses.Defaults;

/// <summary>The data's units as cohorts, oldest first, labelled so that those which are shown together share a label.</summary>
internal static class FieldUnits
{
    private const int MostCohorts = 150, MostAgeBands = 12;

    public static IReadOnlyList<Cohort> Of(Experience data)
    {
        if (!data.HasUnitsInField)
        {
            return [new Cohort("none", data.Life.OldestAge, 0, [])];
        }

        if (data.Cohorts.Count > 0)
        {
            return data.Cohorts.All(cohort => cohort.Sold is not null) ? ByCalendar(data)
                : data.Cohorts.Count > MostCohorts ? ByAge(data.Cohorts)
                : data.Cohorts;
        }

        static Cohort AsCohort(RepairHistory unit)
        {
            Claim[] claims = [.. unit.Repairs.Select(repair => new Claim(repair.Age, repair.Age))];
            return new Cohort("", unit.ObservedUntil, 1, claims.Length == 0 ? [] : [new ClaimHistory(claims)]);
        }

        return ByAge(data.RepairHistories.Count == 0
            ? FieldData.Cohorts(data.Life)
            : [.. data.RepairHistories.OrderByDescending(unit => unit.ObservedUntil).Select(AsCohort)]);
    }

    /// <summary>
    /// Shipment periods stay as they are if they are few. Days go into months, and months into quarters or years when they are many.
    /// </summary>
    private static IReadOnlyList<Cohort> ByCalendar(Experience data)
    {
        var cohorts = data.Cohorts;
        int months = (cohorts[^1].Sold!.Value.DayNumber - cohorts[0].Sold!.Value.DayNumber) / 30;
        if (cohorts.Count <= MostCohorts && (data.Period is not null || months < 2))
        {
            return cohorts;
        }

        string Label(DateOnly sold) =>
            months <= MostCohorts ? sold.ToString("yyyy-MM", CultureInfo.InvariantCulture)
            : months <= 3 * MostCohorts ? $"{sold.Year} Q{(sold.Month + 2) / 3}"
            : $"{sold.Year}";
        return [.. cohorts.Select(cohort => cohort with { Label = Label(cohort.Sold!.Value) })];
    }

    private static Cohort[] ByAge(IReadOnlyList<Cohort> cohorts)
    {
        if (cohorts.Select(cohort => cohort.Age).Distinct().Take(MostAgeBands + 1).Count() <= MostAgeBands)
        {
            return [.. cohorts.Select(cohort => cohort with { Label = $"age {Numbers.General(cohort.Age)}" })];
        }

        double step = RoundNumbers.AtLeast(cohorts[0].Age / MostAgeBands);
        string[] labels = [.. Enumerable.Range(0, MostAgeBands + 1)
            .Select(band => $"age {Numbers.General(band * step)} to {Numbers.General((band + 1) * step)}")];
        return
        [
            .. cohorts.Select(cohort => cohort with { Label = labels[Math.Max(0, (int)Math.Ceiling((cohort.Age / step) - 1e-9) - 1)] }),
        ];
    }
}
