using Aftercare.Lifetimes;

namespace Aftercare.Forecasting.Projections;

/// <summary>
/// A lifetime's cumulative hazard as cubic pieces, so that millions of look-ups cost the same for every family. Each doubling of age is
/// cut into equal pieces, which suits a hazard that is infinite at 0. A piece is built when first needed and checked at its middle;
/// one that fails the check (at a kink, say) defers to the lifetime. Not for use by several threads.
/// </summary>
internal sealed class HazardTable
{
    private const int Doublings = 24;

    private readonly Lifetime lifetime;
    private readonly Piece[] pieces;
    private readonly int shift;
    private readonly long first;
    private readonly double tolerance;

    /// <param name="lifetime">What to tabulate.</param>
    /// <param name="oldest">The greatest age that is likely to be asked for.</param>
    /// <param name="precise">Whether increments must be good to about 1e-7, or only to 1e-3.</param>
    public HazardTable(Lifetime lifetime, double oldest, bool precise)
    {
        int bits = precise ? 5 : 2;
        this.lifetime = lifetime;
        shift = 52 - bits;
        tolerance = precise ? 1e-7 : 1e-3;
        pieces = new Piece[Doublings << bits];
        first = Math.Max(1, (BitConverter.DoubleToInt64Bits(oldest) >> shift) + 1 - pieces.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double age)
    {
        // The leading bits of a positive double are its exponent and its place within that doubling.
        long index = (BitConverter.DoubleToInt64Bits(age) >> shift) - first;
        if ((ulong)index >= (ulong)pieces.Length)
        {
            return lifetime.CumulativeHazard(age);
        }

        ref var piece = ref pieces[index];
        if (piece.Start == 0)
        {
            piece = Build(index);
        }

        return piece.Start < 0 ? lifetime.CumulativeHazard(age) : piece.At(age);
    }

    private Piece Build(long index)
    {
        double start = BitConverter.Int64BitsToDouble((first + index) << shift);
        double end = BitConverter.Int64BitsToDouble((first + index + 1) << shift);
        double width = end - start, atStart = lifetime.CumulativeHazard(start), rise = lifetime.CumulativeHazard(end) - atStart;
        double slope = rise / width, startSlope = lifetime.Hazard(start), endSlope = lifetime.Hazard(end), middle = start + (0.5 * width);
        double quadratic = ((3 * slope) - (2 * startSlope) - endSlope) / width;
        double cubic = (startSlope + endSlope - (2 * slope)) / (width * width);
        var piece = new Piece(start, atStart, startSlope, quadratic, cubic);
        return Math.Abs(piece.At(middle) - lifetime.CumulativeHazard(middle)) <= tolerance * rise ? piece : piece with { Start = -1 };
    }

    /// <summary>A start of 0 marks a piece not yet built, and a negative one a piece that failed its check.</summary>
    private readonly record struct Piece(double Start, double Constant, double Linear, double Quadratic, double Cubic)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double age)
        {
            double x = age - Start;
            return Constant + (x * (Linear + (x * (Quadratic + (x * Cubic)))));
        }
    }
}
