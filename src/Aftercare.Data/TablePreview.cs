namespace Aftercare.Data;

/// <summary>The top of a table as it was recognised, for a user who is about to correct its columns.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Sheet">The sheet, in a workbook.</param>
/// <param name="Columns">Each header, with the role that it has so far.</param>
/// <param name="Rows">The first rows under the header.</param>
public sealed record TablePreview(
    string File, string? Sheet, IReadOnlyList<ColumnReading> Columns, IReadOnlyList<IReadOnlyList<string>> Rows);
