using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// When later repairs cost more, an item with many repairs pays more for each, which widens the spread.
/// Let R be the payments so far, N their number, P_n = P(N = n), y_n the mean payment for repair n, and b the sum of P_n y_(n+1).
/// In expected repairs as time, D_n = Cov(R, [N = n]) obeys D_n' = D_(n-1) - D_n + y_n P_(n-1) - b P_n,
/// and the variance gains 2 (sum of D_n y_(n+1)). Each span is one Gauss collocation step, explicit in n after taking out exp(-time).
/// </summary>
internal sealed class RepairCovariance(RepairCost cost, int nodes)
{
    private readonly double[][] partialWeights = GaussRule.Of(nodes).PartialWeights;
    private double[] covariances = [];

    /// <summary>Steps across a span, and returns the variance gained in it.</summary>
    public double Advance(RepairPayment[] payments, double earlierRepairs, double hazard)
    {
        int first = Poisson.Range(earlierRepairs).First, last = Poisson.Range(earlierRepairs + hazard).Last;
        Array.Resize(ref covariances, Math.Max(covariances.Length, last + 1));
        double[] growth = Array.ConvertAll(payments, payment => Math.Exp(payment.EarlierRepairs - earlierRepairs));
        double[] average = Array.ConvertAll(payments, payment =>
            payment.For(cost.AveragedMoments(payment.Age, payment.CumulativeHazard, Math.Max(0, payment.EarlierRepairs)).Mean));
        double[] carried = new double[nodes], inflow = new double[nodes], chances = new double[nodes];
        double gained = 0;
        for (int n = first; n <= last; n++)
        {
            double atEnd = covariances[n];
            for (int i = 0; i < nodes; i++)
            {
                chances[i] = Poisson.Probability(Math.Max(0, payments[i].EarlierRepairs), n);
                atEnd += inflow[i] = payments[i].Repairs * (carried[i] - (growth[i] * average[i] * chances[i]));
            }

            for (int i = 0; i < nodes; i++)
            {
                double grown = covariances[n];
                for (int k = 0; k < nodes; k++)
                {
                    grown += partialWeights[i][k] * inflow[k];
                }

                double next = payments[i].For(cost.Moments(payments[i].Age, payments[i].CumulativeHazard, n + 1).Mean);
                gained += 2 * payments[i].Repairs * next * grown / growth[i];
                carried[i] = grown + (growth[i] * next * chances[i]);
            }

            covariances[n] = atEnd * Math.Exp(-hazard);
        }

        return gained;
    }
}
