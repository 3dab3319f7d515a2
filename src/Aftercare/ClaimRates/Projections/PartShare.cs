namespace Aftercare.ClaimRates.Projections;

/// <summary>One part's share of a product's claims.</summary>
/// <param name="Shares">By band of age, and by cohort. The last cohort stands for all those to come.</param>
/// <param name="Factors">What each draw multiplies it by.</param>
internal sealed record PartShare(double[,] Shares, double[] Factors)
{
    public double At(int age, int cohort) => Shares[age, Math.Min(cohort, Shares.GetLength(1) - 1)];
}
