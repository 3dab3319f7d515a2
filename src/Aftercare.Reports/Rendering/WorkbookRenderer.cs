namespace Aftercare.Reports;

internal static class WorkbookRenderer
{
    public static void Write(Document document, Stream output) => throw new NotImplementedException();
}
