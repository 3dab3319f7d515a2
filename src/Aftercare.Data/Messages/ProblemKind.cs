namespace Aftercare.Data.Messages;

/// <summary>Something that can be wrong with a row.</summary>
/// <param name="What">It completes "3 rows with ...".</param>
/// <param name="Remedy">What would work.</param>
internal sealed record ProblemKind(string What, string Remedy)
{
    public static readonly ProblemKind ExtraCells = new(
        "more cells than the header", "put quotation marks round a value that holds the separator");
    public static readonly ProblemKind Missing = new("a missing value", "fill it in");
    public static readonly ProblemKind NotNumber = new("text where a number belongs",
        $"write it like 1200.5, in its column's unit or currency; {Settings.Column.To("ignore=HEADER")} leaves a column out");
    public static readonly ProblemKind OtherMark = new(
        "another decimal mark than the rest", $"use one throughout, or name it with {Settings.DecimalMark.To("point|comma")}");
    public static readonly ProblemKind Negative = new("a negative number", "give 0 or more");
    public static readonly ProblemKind OutOfRange = new("a number out of range", "give 0, or a number from 1e-100 to 1e100");
    public static readonly ProblemKind NotCount = new("a count that is not a whole number up to 1e12",
        $"give whole units, or name the decimal mark with {Settings.DecimalMark.To("point|comma")}");
    public static readonly ProblemKind NotDate = new(
        "a date that cannot be read", $"write it like 2024-03-31, in the same order of day and month as the rest ({Settings.DateOrder}); "
            + "years run from 1901 to 2199, so empty a cell that only holds a placeholder");
    public static readonly ProblemKind OtherGrain = new(
        "a date of another precision than the first in its column", "give all as days, or all as months");
    public static readonly ProblemKind UnknownStatus = new(
        "an unknown status", $"write failed or censored (1 or 0), or name the values that mean a failure with {Settings.FailedStatus}");
    public static readonly ProblemKind EndBeforeStart = new("an end before its start", "give the earlier age first");
    public static readonly ProblemKind StatusAgainstAges = new(
        "a status that its ages do not fit", "an interval needs a start and an end, and a survivor one age; "
            + $"if the start is when observation began, give {Settings.Column.To("entry=START")} {Settings.Column.To("time=END")}");

    public static readonly ProblemKind LateEntry = new("an entry after the unit's age", "the entry is the age at which observation began");
    public static readonly ProblemKind BeforeSale = new(
        "a claim before its sale", "correct one of the dates, or empty a cell that only holds a placeholder");
    public static readonly ProblemKind BeforeShipment = new("returns before their shipment", "if the columns are ages, head them 1, 2, 3");
    public static readonly ProblemKind ReportedEarly = new("a claim reported before its failure", "correct one of the dates");
    public static readonly ProblemKind UnknownSerial = new("a serial that is not among the sales",
        "add its sale, or check for lost leading zeros; if it replaced a sold unit, name the column that says so with "
            + $"{Settings.Column.To("replacement=HEADER")}");
    public static readonly ProblemKind RoundedSerial = new(
        "a serial that a spreadsheet has rounded", "its last digits are lost, so export it again with that column as text");
    public static readonly ProblemKind UnmatchedReversal = new("a negative quantity that no sale covers",
        "a cancellation needs the serial or lot of an earlier sale, or else that sale's date; or take it off the sale's quantity");
    public static readonly ProblemKind AmbiguousSerial = new(
        "a serial that several sales have, each in another case", "write it as its sale has it");
    public static readonly ProblemKind UnmatchedCredit = new("a negative cost that its unit's earlier claims do not cover",
        "a credit note needs the serial of its claim, a count of 1 and a date no earlier; or take it off that claim's cost");
    public static readonly ProblemKind UnknownSale = new("a claim on a sale date that has no sales", "add the sales of that date");
    public static readonly ProblemKind RepeatedSerial = new("a repeated serial",
        "keep one sale for each unit or lot; if models share serials, give the sales and the claims a column headed \"model\"");
    public static readonly ProblemKind TooManyReturns = new("more returns than units shipped", "correct the counts");
    public static readonly ProblemKind OtherShipment = new("units shipped that do not repeat those of the period's other rows",
        $"give a period's whole shipment in each of its rows, or in just one; "
        + $"name a column that tells lots apart with {Settings.Column.To("id=HEADER")}");
    public static readonly ProblemKind RepeatedPeriods = new("the same two periods as an earlier row",
        $"add up their returns; name a column that tells lots apart with {Settings.Column.To("id=HEADER")}");
    public static readonly ProblemKind FallingTotal = new(
        "a running total that falls", "correct it; if the cells are each period's own returns, do not call them cumulative");
    public static readonly ProblemKind StatusAgainstDate = new(
        "a status that its failure date does not fit", "give failures a date, and leave it empty for the others");
    public static readonly ProblemKind AfterEnd = new(
        "an event after the end of its unit's history",
        "give each unit one end, at or after its last repair; after a gap, add a row with the status \"start\"");
}
