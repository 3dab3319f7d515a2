namespace Aftercare.Reports;

internal static class CsvRenderer
{
    public static void Write(Table table, TextWriter output) => throw new NotImplementedException();
}
