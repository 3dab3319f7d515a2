namespace Aftercare.Data.Messages;

/// <summary>Settings that name a file's own headers and values, written so that they can be pasted into a shell.</summary>
internal static class Advice
{
    public static Setting Role(string role, string header) => Settings.Column.To(Argument($"{role}={header}"));

    public static Setting Keep(string header, string value) => Where(new RowFilter(header, [value]));

    public static Setting LeaveOut(string header, params string[] values) => Where(new RowFilter(header, values, Excludes: true));

    private static Setting Where(RowFilter filter) => Settings.Where.To(Argument(filter.ToString()));

    /// <summary>A shell still acts on some marks between double quotes, but on none between single ones.</summary>
    private static string Argument(string text) =>
        text.AsSpan().ContainsAny("\"$`") ? $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'" : $"\"{text}\"";
}
