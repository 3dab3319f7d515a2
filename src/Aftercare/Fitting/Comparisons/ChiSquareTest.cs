using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>A statistic that is chi-square when there is nothing to find.</summary>
internal sealed record ChiSquareTest(double Statistic, int DegreesOfFreedom)
{
    public double PValue => Statistic > 0 ? Math.Exp(IncompleteGamma.LogUpper(0.5 * DegreesOfFreedom, 0.5 * Statistic)) : 1;
}
