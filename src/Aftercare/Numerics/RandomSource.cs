using System.Numerics;

namespace Aftercare.Numerics;

/// <summary>
/// Seeded random numbers (xoshiro256++, by Blackman and Vigna). Unlike System.Random, a seed gives the same numbers in every
/// version of .NET, and numbered streams let work be split between threads without changing the result.
/// </summary>
internal sealed class RandomSource
{
    private ulong a, b, c, d;

    public RandomSource(long seed, long stream = 0)
    {
        ulong state = Mix(Mix((ulong)seed) + (ulong)stream);
        (a, b, c, d) = (Mix(state + 1), Mix(state + 2), Mix(state + 3), Mix(state + 4));
    }

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    public double Uniform()
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a, shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return ((long)(result >> 12) + 0.5) * (1.0 / (1L << 52));
    }

    public double Exponential() => -Math.Log(Uniform());

    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>Many normals, two at a time by Marsaglia's polar method. Asking for more leaves the first ones as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Normals(int count)
    {
        double[] normals = new double[count];
        for (int filled = 0; filled < count;)
        {
            double x = (2 * Uniform()) - 1, y = (2 * Uniform()) - 1;
            double square = (x * x) + (y * y);
            if (square < 1)
            {
                double stretch = Math.Sqrt(-2 * Math.Log(square) / square);
                normals[Math.Min(filled + 1, count - 1)] = y * stretch;
                normals[filled] = x * stretch;
                filled += 2;
            }
        }

        return normals;
    }

    /// <summary>Gamma with scale 1, by the method of Marsaglia and Tsang.</summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
        {
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double centre = shape - (1.0 / 3);
        while (true)
        {
            double z = Normal(), root = 1 + (z / Math.Sqrt(9 * centre)), cube = root * root * root;
            if (root > 0 && -Exponential() < (0.5 * z * z) + (centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
            }
        }
    }

    /// <summary>An index, with chances in proportion to the weights, whose sum is <paramref name="total"/>.</summary>
    public int Choose(ReadOnlySpan<double> weights, double total = 1)
    {
        double left = Uniform() * total;
        int chosen = 0;
        for (int i = 0; i < weights.Length && left >= 0; i++)
        {
            chosen = weights[i] > 0 ? i : chosen;
            left -= Math.Max(0, weights[i]);
        }

        return chosen;
    }

    /// <summary>The SplitMix64 finaliser.</summary>
    private static ulong Mix(ulong value)
    {
        value = (value + 1) * 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
