using Aftercare.Numerics;
using Aftercare.Warranties;
using MathNet.Numerics;

namespace Aftercare.Pricing.Distributions;

/// <summary>
/// Reweights an approximate distribution so that its mean and variance are the exact ones (control
/// variates). A portfolio of a million units would otherwise multiply a sample's error in the mean by a
/// million. The costs stay where they are, so a common amount stays itself.
/// </summary>
internal static class MomentCalibration
{
    /// <param name="costs">The first is 0 and stands for no claim, whose chance is exact and is left alone.</param>
    /// <param name="chances">Adjusted in place.</param>
    /// <param name="price">The exact moments.</param>
    public static void ToMoments(double[] costs, double[] chances, WarrantyPrice price)
    {
        double claimed = TensorPrimitives.Sum<double>(chances.AsSpan(1)), mean = price.Mean.Value / claimed;
        double variance = (Math.Pow(price.StandardDeviation.Value, 2) / claimed) - (chances[0] * mean * mean);
        Span<double> moments = stackalloc double[5];
        for (int i = 1; i < costs.Length; i++)
        {
            double term = chances[i] / claimed;
            for (int power = 0; power < moments.Length; power++, term *= (costs[i] / mean) - 1)
            {
                moments[power] += term;
            }
        }

        // A quadratic factor matches both moments and a linear one the mean; either serves only if no weight turns negative.
        for (int terms = 3; terms >= 2; terms--)
        {
            double[] matrix = new double[terms * terms], factors = ((double[])[1, 0, variance / (mean * mean)])[..terms];
            for (int cell = 0; cell < matrix.Length; cell++)
            {
                matrix[cell] = moments[(cell / terms) + (cell % terms)];
            }

            SmallSystem.Solve(matrix, factors);
            double[] tilted = Array.ConvertAll(costs, cost => Polynomial.Evaluate((cost / mean) - 1, factors));
            tilted[0] = 1;
            if (Array.TrueForAll(tilted, factor => factor is >= 0 and < 20))
            {
                TensorPrimitives.Multiply<double>(chances, tilted, chances);
                return;
            }
        }

        // The sample has too few distinct costs to reweight, so they move instead.
        for (int i = 1; i < costs.Length; i++)
        {
            costs[i] /= 1 + moments[1];
        }
    }
}
