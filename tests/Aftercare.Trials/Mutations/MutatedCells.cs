using System.Text;
using Aftercare.Data.Cells;
using Aftercare.Data.Columns.Headers;

namespace Aftercare.Trials;

/// <summary>Damaged cells, each put to the parsers of numbers, dates, statuses, periods and headers.</summary>
internal static class MutatedCells
{
    private static readonly string[] Seeds =
    [
        "1,234.5", "1.234,5", "1 234,5", "$1,200", "450 h", "40-", "$(40)", "1.5e-3", "12 €", "0.25", "2024-03-15", "15.03.2024",
        "3/15/24", "15 Mar 2024", "2024년 3월 15일", "20240315", "Jul-24", "2024-Q3", "2024-W05", "2024-03-15T10:30:00+01:00",
        "3/15/2024 4:05 PM", "still running", "Month 12", "Shipped (000s)", "Age [1,000 km]",
    ];

    public static Mutant Make(Random random)
    {
        string cell = Mutator.Mutate(Seeds[random.Next(Seeds.Length)], " ,.-/:()", random);
        return new(cell, () => Read(cell));
    }

    private static bool Read(string cell)
    {
        var number = WrittenNumber.Parse(cell);
        bool isPlain = WrittenNumber.TryPlain(Encoding.UTF8.GetBytes(cell), (byte)'.', out double plain);
        Mutant.Check(!isPlain || plain == number.WithPoint, "The quick and the full reading of a number differ.");
        Mutant.Check(!double.IsInfinity(number.Provisional), "A number is infinite.");
        Mutant.Check(new Heading(cell).Scale is > 0 and < double.PositiveInfinity, "A header's scale is not a positive number.");
        bool isDate = WrittenDate.Parse(cell).IsDate;
        bool isPeriod = PeriodLabel.Parse(cell) is not null;
        bool isStatus = StatusWords.Read(cell) != Status.Unknown;
        return number.IsNumber || isDate || isPeriod || isStatus;
    }
}
