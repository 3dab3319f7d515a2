using static Aftercare.Phrasing.Phrases;
using static Aftercare.Phrasing.Spelling;
using static Aftercare.Severity;

namespace Aftercare.Data.Messages;

internal sealed record ChartInLongForm(string Table, string Column, int Shipments) : Diagnostic(Note,
    $"{Table} is in long form: {Quote(Column)} counts once for each of its {Count(Shipments, "shipment")}, and a period with no row has "
    + "no returns.");

internal sealed record TotalRowPassedOver(string Place) : Diagnostic(Note,
    $"{Place} has no label and adds up the shipments above it, so it was passed over as a total.");

internal sealed record ChartEnds(bool IsByAge, string Last, string Reason) : Diagnostic(Note,
    $"Returns are by {(IsByAge ? "age" : "calendar period")}, up to {Last}{Reason}.");

internal sealed record ChartUndated(string Table) : Diagnostic(Note,
    $"Returns are by age. The labels in {Table} do not date its rows, so each row is as old as its last filled cell; write 0 where there "
    + "were no returns.");

internal sealed record ChartAgesEnd(Duration Age) : Diagnostic(Note,
    $"The columns end at an age of {Age}, so older shipments count only up to that age.");

internal sealed record ChartEndsEarly(string Table, string Last) : Diagnostic(Warning,
    $"{Table} has no returns filled in after {Last}, which is before the as-of date; it is read up to {Last}.");

internal sealed record ZerosTakenAsFuture(string Table, string Last) : Diagnostic(Warning,
    $"{Table} has no blanks, so its zeros after {Last} are taken as periods still to come; {Settings.AsOf} says where the data ends.");

internal sealed record ChartEndsInZeros(string Table, string LastReturn) : Diagnostic(Warning,
    $"{Table} has only zeros after {LastReturn}; if those periods are still to come, give {Settings.AsOf}.");

internal sealed record ReturnsStartLate(string Table, bool IsLongForm) : Diagnostic(Warning,
    $"The returns in {Table} start later than its shipments, so the older units are followed only from there; if they had no returns "
    + $"before, add {(IsLongForm ? "rows" : "columns")} of zeros.");

internal sealed record ChartColumnsMissing(string Table, int Missing, string Period) : Diagnostic(Warning,
    $"{Table} lacks a column for {Count(Missing, Period)} between its first and last; a missing column is taken to have no returns.");

internal sealed record ShipmentsMissing(string Table, int Missing, string Period) : Diagnostic(Warning,
    $"{Table} has no shipment in {Count(Missing, Period)} between its first and last. A shipment with no returns needs a row too; without "
    + "it the lifetime comes out too short.");

internal sealed record ReturnsPerPeriod(string Table) : Diagnostic(Note,
    $"The returns in {Table} are read as each period's own, not as running totals.");

internal sealed record ReturnsCumulative(string Table, string Title) : Diagnostic(Note,
    $"{Table} says {Quote(Title)}, so its returns are read as running totals: a period's own are its total less the one before. The units "
    + "shipped are each period's own.");

internal sealed record ReturnsMayBeCumulative(string Table, int Falls, bool IsLongForm) : Diagnostic(Doubt,
    $"The returns in {Table} {(Falls == 0 ? "never" : "hardly ever")} fall from one period to the next, and are read as each period's own "
    + $"({Settings.Layout.To("nevada")} confirms it). If they are running totals, "
    + (IsLongForm ? "head their column \"Cumulative returns\"." : "put the title \"Cumulative returns\" on a line above the header."));

internal sealed record CumulativeReturnsFall(string Table, string Title) : Diagnostic(Doubt,
    $"{Table} says {Quote(Title)}, but its returns often fall from one period to the next, so they are read as each period's own. If they "
    + "are running totals, correct those that fall.");

internal sealed record ChartTransposed(string Table) : Diagnostic(Note,
    $"{Table} has a row of units shipped, so each of its columns is read as a shipment.");

internal sealed record SumRowsPassedOver(string Table, string Column, string Value, int Rows) : Diagnostic(Note,
    $"{Table}: passed over {Count(Rows, "row")} with {Quote(Value)} under {Quote(Column)}, as the sums of the other rows.");

internal sealed record RowsMayBeSums(string Table, string Column, string Value) : Diagnostic(Doubt,
    $"The rows of {Table} with {Quote(Value)} under {Quote(Column)} count beside the others. If they are sums of those, give "
    + $"{Advice.LeaveOut(Column, Value)}.");

internal sealed record ColumnScaled(string Table, string Column, double Scale) : Diagnostic(Note,
    $"{Table}: the numbers under {Quote(Column)} are multiplied by {Scale:N0}, as that header says.");

internal sealed record ChartPiecesJoined(string[] Tables) : Diagnostic(Note,
    $"{List(Tables, 5)} follow the same shipments through different periods, and were read as one chart.");

internal sealed record ChartPiecesDiffer(string Later, string Earlier) : Diagnostic(Doubt,
    $"{Later} goes on from where {Earlier} ends, but their shipments differ. One with other units counts as a further shipment, and one "
    + "that is left out as having no returns; give the same shipments in both.");
