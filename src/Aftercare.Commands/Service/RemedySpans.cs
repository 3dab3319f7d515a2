namespace Aftercare.Commands.Service;

/// <summary>The rows of a decision chart: where along an axis a failure is repaired, and where it is replaced.</summary>
internal static class RemedySpans
{
    private const int MostRows = 16;

    /// <summary>Round times within the term, for the rows of a chart; the longest first.</summary>
    public static IEnumerable<double> RoundTimes(double term)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(term / MostRows)));
        double step = decade * ((double[])[1, 2, 3, 5, 10]).First(factor => term / (factor * decade) <= MostRows + 1e-9);

        // Through text, so that three tenths is 0.3.
        return Enumerable.Range(1, (int)Math.Ceiling((term / step) - 1e-9) - 1)
            .Select(row => double.Parse($"{row * step:G12}", CultureInfo.CurrentCulture)).Reverse();
    }

    /// <summary>The whole range from 0 to the end, cut into the given spans of replacement and the repairs between them.</summary>
    public static IEnumerable<(double From, double To, Remedy Remedy)> Cover(IEnumerable<(double From, double To)> replaced, double end)
    {
        double reached = 0;
        foreach (var (from, to) in replaced)
        {
            if (from > reached)
            {
                yield return (reached, from, Remedy.Repair);
            }

            yield return (from, reached = to, Remedy.Replace);
        }

        if (reached < end)
        {
            yield return (reached, end, Remedy.Repair);
        }
    }

    public static BarRow Bars(string name, IEnumerable<(double From, double To)> replaced, double end)
    {
        static string Label(double from) => from > 0 ? $"Replace from {Numbers.General(from, 3)}" : "Replace";
        return new(name, [.. Cover(replaced, end).Select(span => span.Remedy == Remedy.Replace
            ? new Bar(span.From, span.To, Colour.Orange, "Replace") { Label = Label(span.From) }
            : new Bar(span.From, span.To, Colour.Blue, "Repair") { Label = "Repair" })]);
    }

    /// <summary>"over 4.2", "under 3", "1 to 2 or over 5"; "always" or "never".</summary>
    public static string Ranges(IReadOnlyList<(double From, double To)> spans, double end) =>
        spans.Count == 0 ? "never" : string.Join(" or ", spans.Select(span =>
        (span.From > 0, span.To < end) switch
        {
            (true, true) => $"{Numbers.General(span.From, 3)} to {Numbers.General(span.To, 3)}",
            (true, false) => $"over {Numbers.General(span.From, 3)}",
            (false, true) => $"under {Numbers.General(span.To, 3)}",
            _ => "always",
        }));
}
