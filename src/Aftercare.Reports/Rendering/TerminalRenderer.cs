namespace Aftercare.Reports;

internal static class TerminalRenderer
{
    public static void Write(Document document, TextWriter output, int width, bool colour) => output.WriteLine(string.Join('\n', document.Lead) + width + colour);
}
