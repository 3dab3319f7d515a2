namespace Aftercare.Reports;

internal static class HtmlRenderer
{
    public static string Page(Document document) => throw new NotImplementedException();
}
