using System.Runtime.InteropServices;

namespace Aftercare.Fitting.Likelihoods;

/// <summary>Spans of age above 0 with positive weights: the failures that were found at an inspection.</summary>
internal sealed class WeightedSpans((double Start, double End, double Weight)[] spans)
{
    /// <summary>So few spans are summed as they are.</summary>
    private const int Few = 1000;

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

    /// <summary>A shorter list in which the spans of like start and width give way to four with the same mean and covariance.</summary>
    /// <param name="bits">There are 2^bits bins to each doubling of the start, and of the width.</param>
    public WeightedSpans Condensed(int bits)
    {
        if (Count <= Few)
        {
            return this;
        }

        Dictionary<(int, int), Cell> cells = [];
        int Bin(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> (52 - bits));
        foreach (var (start, end, weight) in spans)
        {
            double width = end - start;
            (CollectionsMarshal.GetValueRefOrAddDefault(cells, (Bin(start), Bin(width)), out _) ??= new Cell(start, width))
                .Add(start, width, weight);
        }

        return cells.Count * 6 < Count ? new([.. cells.Values.SelectMany(cell => cell.Spans())]) : this;
    }

    /// <summary>Sums of the starts and widths, as relative differences from the first.</summary>
    private sealed class Cell(double firstStart, double firstWidth)
    {
        private double total, x, y, xx, xy, yy;

        public void Add(double start, double width, double weight)
        {
            double dx = (start / firstStart) - 1, dy = (width / firstWidth) - 1;
            (total, x, y) = (total + weight, x + (weight * dx), y + (weight * dy));
            (xx, xy, yy) = (xx + (weight * dx * dx), xy + (weight * dx * dy), yy + (weight * dy * dy));
        }

        /// <summary>The corners of a square about the mean, stretched by the covariance's Cholesky factor.</summary>
        public IEnumerable<(double Start, double End, double Weight)> Spans()
        {
            double meanX = x / total, meanY = y / total, spreadX = Math.Sqrt(Math.Max(0, (xx / total) - (meanX * meanX)));
            double tied = spreadX > 1e-7 ? ((xy / total) - (meanX * meanY)) / spreadX : 0;
            double free = Math.Sqrt(Math.Max(0, (yy / total) - (meanY * meanY) - (tied * tied)));
            (int Start, int Width)[] corners =
                free > 1e-7 ? [(1, 1), (1, -1), (-1, 1), (-1, -1)]
                : spreadX > 1e-7 ? [(1, 0), (-1, 0)]
                : [(0, 0)];
            return corners.Select(corner =>
            {
                double start = firstStart * (1 + meanX + (corner.Start * spreadX));
                return (start, start + (firstWidth * (1 + meanY + (corner.Start * tied) + (corner.Width * free))), total / corners.Length);
            });
        }
    }
}
