using Aftercare.Estimation.Ages;
using Aftercare.Numerics;
using Aftercare.Records;

namespace Aftercare.ClaimRates.Cells;

/// <summary>Groups batches into cohorts: by their period of production where the data has it, else by that of their sale.</summary>
internal sealed class CohortAxis
{
    /// <summary>Past this, a date of production is a placeholder, or says little of the unit.</summary>
    private const int MostDaysInStock = 3 * 365;

    private readonly Func<AgedBatch, int> numberOf;
    private readonly int[] numbers;

    /// <param name="sales">The batches.</param>
    /// <param name="grain">A cohort's calendar period; null where the records have no dates.</param>
    /// <param name="step">Its length, in the records' periods.</param>
    public CohortAxis(SalesAges sales, Grain? grain, double step)
    {
        static bool HasProduction(Batch batch) => batch.Sold.DayNumber - batch.Produced?.DayNumber is >= -31 and <= MostDaysInStock;
        var batches = sales.Batches.Where(batch => batch.Units > 0).ToList();
        ByProduction =
            grain >= Grain.Month && sales.Records.Batches.Where(HasProduction).Sum(batch => batch.Units) >= 0.9 * sales.Records.Units;
        DateOnly DayOf(Batch batch) => ByProduction && HasProduction(batch) ? batch.Produced!.Value : batch.Sold;

        numberOf = grain is { } dated ? batch => dated.PeriodOf(DayOf(batch.Source)) : batch => -(int)(batch.Age / step);
        var cohorts = batches.GroupBy(numberOf).OrderBy(cohort => cohort.Key).ToList();
        numbers = [.. cohorts.Select(cohort => cohort.Key)];
        Labels = [.. cohorts.Select(cohort => grain?.Label(cohort.Key) ?? sales.Label(cohort.First()))];
        Units = [.. cohorts.Select(cohort => cohort.Sum(batch => batch.Units))];
    }

    /// <summary>All the cohorts of several axes that count alike.</summary>
    public CohortAxis(IReadOnlyList<CohortAxis> axes)
    {
        var cohorts = axes.SelectMany(axis => axis.numbers.Zip(axis.Labels, axis.Units)).GroupBy(cohort => cohort.First)
            .OrderBy(cohort => cohort.Key).ToList();
        ByProduction = axes[0].ByProduction;
        numberOf = axes[0].numberOf;
        numbers = [.. cohorts.Select(cohort => cohort.Key)];
        Labels = [.. cohorts.Select(cohort => cohort.First().Second)];
        Units = [.. cohorts.Select(cohort => cohort.Sum(each => each.Third))];
    }

    public bool ByProduction { get; }

    /// <summary>Oldest first.</summary>
    public string[] Labels { get; }

    public double[] Units { get; }

    public int Count => numbers.Length;

    /// <summary>The steps from the latest cohort to this one: 0 or less.</summary>
    public int Position(int cohort) => numbers[cohort] - numbers[^1];

    /// <summary>The cohort's place in the calendar, which is the same on every axis with this step.</summary>
    public int Number(int cohort) => numbers[cohort];

    public int IndexOf(int number) => Ordered.IndexOf(numbers, number);

    public int IndexOf(AgedBatch batch) => IndexOf(numberOf(batch));
}
