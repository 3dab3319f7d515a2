using System.Text.RegularExpressions;

namespace Aftercare.Data.Cells;

/// <summary>A date as people write it. A time of day after it is dropped. The default is no date.</summary>
/// <param name="First">The first of its three numbers: the year, unless it <paramref name="NeedsOrder"/>.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Grain">The period that it names. The numbers are that period's first day.</param>
/// <param name="NeedsOrder">Whether the numbers are as written, with nothing in them to mark the day from the month.</param>
internal readonly partial record struct WrittenDate(
    short First, short Second, short Third, Grain Grain = Grain.Day, bool NeedsOrder = false)
{
    public const int None = -1;

    /// <summary>Dates outside these years are slips, or placeholders such as 1900-01-01 and 9999-12-31.</summary>
    private const int FirstYear = 1901, LastYear = 2199;

    private const string Fillers =
        " st nd rd th of de del 년 월 일 年 月 日 mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday ";

    public bool IsDate => Day(DateOrder.DayFirst) != None || Day(DateOrder.MonthFirst) != None || Day(DateOrder.YearFirst) != None;

    /// <summary>Its day number; <see cref="None"/> when there is no such date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Day(DateOrder order) =>
        !NeedsOrder ? DayNumber(First, Second, Third)
        : order == DateOrder.DayFirst ? DayNumber(FullYear(Third), Second, First)
        : order == DateOrder.MonthFirst ? DayNumber(FullYear(Third), First, Second)
        : DayNumber(FullYear(First), Second, Third);

    /// <summary>Whether the text is a spreadsheet's count of days from the end of 1899, for a date from 1954 to 2119.</summary>
    public static bool IsSerial(string text) =>
        text.Split('.', ',') is [[>= '2' and <= '7', _, _, _, _], ..] and { Length: <= 2 } parts
            && Array.TrueForAll(parts, part => part.All(char.IsAsciiDigit));

    public static WrittenDate Parse(string text) => Parse(Encoding.UTF8.GetBytes(text));

    public static WrittenDate Parse(ReadOnlySpan<byte> cell) =>
        TryNumeric(cell, out var date) ? date
            : cell.Length is > 3 and < 80 ? FromWords(CellText.Narrow(TextDecoding.FromUtf8(cell)))
            : default;

    /// <summary>Reads three numbers with the same mark between them. This is nearly every cell, so it is kept quick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryNumeric(ReadOnlySpan<byte> cell, out WrittenDate date)
    {
        date = default;
        int at = 0;
        int first = Digits(cell, ref at), firstEnd = at++;
        int second = Digits(cell, ref at), secondEnd = at++;
        int third = Digits(cell, ref at);
        if ((first | second | third) < 0 || cell[firstEnd] != cell[secondEnd] || cell[firstEnd] is not ((byte)'-' or (byte)'/' or (byte)'.')
            || (at < cell.Length && !(cell[at] is (byte)' ' or (byte)'T' && cell[at..].Contains((byte)':')))
            || (firstEnd != 4 && at - secondEnd is not (3 or 5)))
        {
            return false;
        }

        date = new((short)first, (short)second, (short)third, Grain.Day, NeedsOrder: firstEnd != 4);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> cell, ref int at)
    {
        int start = at, value = 0;
        while ((uint)at < (uint)cell.Length && (uint)(cell[at] - '0') <= 9)
        {
            value = (10 * value) + cell[at++] - '0';
        }

        return at == start || at - start > 4 ? -1 : value;
    }

    private static int DayNumber(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1
            && (day <= 28 || day <= DateTime.DaysInMonth(year, month))
            ? new DateOnly(year, month, day).DayNumber
            : None;

    private static int FullYear(int year) => year >= 100 ? year : year + (year < 50 ? 2000 : 1900);

    private static WrittenDate Of(int year, int month, int day, Grain grain = Grain.Day) =>
        year is >= 0 and < 10_000 && month < 100 && day < 100 ? new((short)FullYear(year), (short)month, (short)day, grain) : default;

    private static WrittenDate Of(DateOnly date, Grain grain = Grain.Day) => Of(date.Year, date.Month, date.Day, grain);

    private static WrittenDate FromWords(string text)
    {
        if (IsSerial(text))
        {
            return Of(new DateOnly(1899, 12, 30).AddDays(int.Parse(text.AsSpan(0, 5), CultureInfo.InvariantCulture)));
        }

        if (DottedTime().Match(text) is { Success: true } time)
        {
            return Parse(text[..time.Index]);
        }

        int colon = text.IndexOf(':', StringComparison.Ordinal);
        int hour = colon < 0 ? 0 : colon - 1 - text.AsSpan(0, colon).LastIndexOfAnyExceptInRange('0', '9');
        var words = CellText.Split(colon < 0 ? text : text[..(hour <= 2 ? colon - hour : colon)].TrimEnd('T'));
        words.RemoveAll(Fillers.Has);
        int[] numbers = [.. words.Select(word => int.TryParse(word, out int number) ? number : MonthNames.Number(word))];
        string pattern = string.Concat(words.Select((word, index) => Symbol(word, numbers[index])));
        return pattern switch
        {
            "Ynn" or "YMn" => Of(numbers[0], numbers[1], numbers[2]),
            "nMY" or "nMn" => Of(numbers[2], numbers[1], numbers[0]),
            "MnY" or "Mnn" => Of(numbers[2], numbers[0], numbers[1]),
            "nnY" => new((short)numbers[0], (short)numbers[1], (short)numbers[2], Grain.Day, NeedsOrder: true),
            "8" => Of(Math.Max(100, numbers[0] / 10_000), numbers[0] / 100 % 100, numbers[0] % 100),
            "Yn" or "YM" or "Ymn" => Of(numbers[0], numbers[^1], 1, Grain.Month),
            "nY" or "MY" or "Mn" => Of(numbers[1], numbers[0], 1, Grain.Month),
            "nn" when text.Contains('년', StringComparison.Ordinal) => Of(numbers[0], numbers[1], 1, Grain.Month),
            "6" => Of(Math.Max(100, numbers[0] / 100), numbers[0] % 100, 1, Grain.Month),
            "YQn" or "nQn" when pattern[0] == 'Y' || words[0].Length == 2 => Quarter(numbers[0], numbers[2]),
            "YnQ" => Quarter(numbers[0], numbers[1]),
            "QnY" or "Qnn" => Quarter(numbers[2], numbers[1]),
            "nQY" or "nQn" => Quarter(numbers[2], numbers[0]),
            "YWn" => Week(numbers[0], numbers[2]),
            "YnW" => Week(numbers[0], numbers[1]),
            "WnY" => Week(numbers[2], numbers[1]),
            "Y" when numbers[0] >= FirstYear => Of(numbers[0], 1, 1, Grain.Year),
            _ => default,
        };
    }

    /// <summary>
    /// Y is a full year, n a short number, 6 and 8 so many digits, and M a month's name. Q, W and m are the
    /// signs of a quarter, a week and a month.
    /// </summary>
    private static char Symbol(string word, int number) =>
        char.IsAsciiDigit(word[0])
            ? word.Length switch
            {
                <= 2 => 'n',
                4 => 'Y',
                6 => '6',
                8 => '8',
                _ => '?',
            }
        : number > 0 ? 'M'
        : " q qtr quarter 분기 ".Has(word) ? 'Q'
        : " w wk week kw cw 주 ".Has(word) ? 'W'
        : word == "m" ? 'm'
        : '?';

    /// <summary>Oracle and Db2 write the time after a date with points: 02.15.33.000000 PM.</summary>
    [GeneratedRegex(@"(?<=^.{5,}\d)[ -]\d\d?\.[0-5]\d\.[0-5]\d([.,]\d+)?( |[AP]M|[+-]|$)")]
    private static partial Regex DottedTime();

    private static WrittenDate Quarter(int year, int quarter) => Of(year, (3 * quarter) - 2, 1, Grain.Quarter);

    private static WrittenDate Week(int year, int week) =>
        year is >= FirstYear and <= LastYear && week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? Of(ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday), Grain.Week)
            : default;
}
