namespace Aftercare.Fitting;

/// <summary>Spans of age above 0 with positive weights: the failures that were found at an inspection.</summary>
internal sealed class WeightedSpans((double Start, double End, double Weight)[] spans)
{
    public int Count => spans.Length;

    public ReadOnlySpan<(double Start, double End, double Weight)> All => spans;

    public static WeightedSpans Of(Dictionary<(double Start, double End), double> weights) =>
        new([.. weights.Select(span => (span.Key.Start, span.Key.End, span.Value))]);

    public double Sum(Func<double, double, double> function)
    {
        double sum = 0;
        foreach (var (start, end, weight) in spans)
        {
            sum += weight * function(start, end);
        }

        return sum;
    }
}
