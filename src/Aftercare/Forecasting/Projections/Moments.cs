global using Measures = System.Runtime.Intrinsics.Vector256<double>;
using System.Runtime.Intrinsics;

namespace Aftercare.Forecasting.Projections;

/// <summary>The four things that a forecast adds up. They obey the same equations, so they travel in one vector.</summary>
internal static class Measure
{
    public const int Claims = 0, Replacements = 1, Cash = 2, PresentValue = 3;

    /// <summary>One claim, paid at the moment that values are discounted to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Measures OfClaim(bool replaced, double cost) => Vector256.Create(1, replaced ? 1 : 0, cost, cost);

    /// <summary>What a wait multiplies each measure by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Measures Discount(double force, double wait) =>
        force == 0 ? Measures.One : Vector256.Create(1, 1, 1, Math.Exp(-force * wait));
}

/// <summary>The mean and the mean square of what one unit claims.</summary>
internal struct Moments(Measures mean, Measures square)
{
    public Measures Mean = mean;
    public Measures Square = square;

    public readonly Measures Variance => Vector256.Max(Square - (Mean * Mean), Measures.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Moments Between(in Moments from, in Moments to, double fraction) =>
        new(from.Mean + ((to.Mean - from.Mean) * fraction), from.Square + ((to.Square - from.Square) * fraction));

    /// <summary>Adds to both moments, as for one part of a mixture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWeighted(in Moments part, double weight)
    {
        Mean += part.Mean * weight;
        Square += part.Square * weight;
    }

    /// <summary>The sum with an independent amount.</summary>
    public readonly Moments Plus(in Moments other) => new(Mean + other.Mean, Square + other.Square + (2 * Mean * other.Mean));
}

/// <summary>The chance that an item is replaced within one cell of the clock, and what that passes on to its successor.</summary>
internal struct RenewalKernel
{
    /// <summary>The chance times the discount, and times the discount squared.</summary>
    public Measures Weight, SquareWeight;

    /// <summary>Twice the weight times all that has been paid by then: the cross term of the mean square.</summary>
    public Measures Cross;

    public double Chance;

    /// <summary>Where in the cell the replacement falls on average, from 0 to 1.</summary>
    public double Position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(ref Moments sum, in Moments successor)
    {
        sum.Mean += Weight * successor.Mean;
        sum.Square += (SquareWeight * successor.Square) + (Cross * successor.Mean);
    }
}
