using static Aftercare.Phrasing.Phrases;
using static Aftercare.Phrasing.Spelling;
using static Aftercare.Severity;

namespace Aftercare.Data.Messages;

internal sealed record SheetsLeftOut(string File, string[] Sheets) : Diagnostic(Doubt,
    $"In {File}, {List(Sheets.Select(Quote))} may hold more of the data, but {(Sheets.Length == 1 ? "was" : "were")} not read; "
    + $"give {Settings.Sheet.To("NAME")} once for each sheet to read.");

internal sealed record SheetsPassedOver(string File, string[] Sheets) : Diagnostic(Note,
    $"In {File}, no data was found in {List(Sheets.Select(Quote))}.");

internal sealed record TablesSideBySide(string Table, string Column) : Diagnostic(Doubt,
    $"{Table} has {Quote(Column)} on both sides of an empty column, but each row was read as one record; if these are two tables, "
    + "give each a sheet or a file of its own.");

internal sealed record FormulasWithoutValues(string Table, string Column) : Diagnostic(Doubt,
    $"{Quote(Column)} in {Table} has formulas with no saved value; open the workbook in a spreadsheet and save it again.");

internal sealed record FormulasNotCalculated(string Table, string Column) : Diagnostic(Doubt,
    $"{Quote(Column)} in {Table} has formulas that were saved as 0 and may never have been calculated; open the workbook in a "
    + "spreadsheet, recalculate it and save it again.");

internal sealed record MixedCurrencyFormats(string Table, string One, string Other, bool IsFiltered) : Diagnostic(Doubt,
    $"The costs in {Table} are formatted in two currencies, {One} and {Other}"
    + (IsFiltered ? "; check that the rows which are kept have only one." : ", so they are not used; convert them to one."));

internal sealed record OtherDateSystem(string Table) : Diagnostic(Note,
    $"{Table}: plain numbers in a column of dates count days from 1904, as the workbook's dates do.");

internal sealed record MergedCellsFilled(string Table) : Diagnostic(Note,
    $"{Table}: a cell merged over several rows holds for each of them, but a cost or a count is taken once.");

internal sealed record ColumnNotRead(string Table, string Column, bool MayMatter) : Diagnostic(MayMatter ? Doubt : Note,
    $"{Quote(Column)} in {Table} holds lists, or values that cannot be decoded, and was not read; if it is needed, "
    + "write it as a plain column.");

internal sealed record TimeZoneUnknown(string Table, string Column, string Zone) : Diagnostic(Doubt,
    $"{Quote(Column)} in {Table} is in the time zone {Quote(Zone)}, which this computer does not know, so its dates are those in UTC "
    + "and may be a day off; write the column as dates.");

internal sealed record LocalMidnights(string Table, string Column) : Diagnostic(Doubt,
    $"The times under {Quote(Column)} in {Table} look like midnights east of Greenwich, but the file names no time zone, so the dates "
    + "are those in UTC and may be a day early; write the column as dates.");

internal sealed record CalendarFoldersIgnored(string Table, string[] Keys) : Diagnostic(Note,
    $"The folders of {Table} by {List(Keys.Select(Quote))} are taken as parts of a date, and not as columns; to use one, name it with "
    + $"{Settings.Column}.");

internal sealed record FilesLeftOut(string Folder, string[] Files) : Diagnostic(Doubt,
    $"Only the parts of the table in {Folder} were read, and not {List(Files, 5)}; name any other file that holds data.");
