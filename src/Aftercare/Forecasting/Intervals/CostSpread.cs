namespace Aftercare.Forecasting.Intervals;

/// <summary>How far the costs of claims scatter about their mean.</summary>
/// <param name="OfClaim">The variance of one claim's cost, over the squared mean.</param>
/// <param name="OfMean">The same for the mean, where that is estimated from the claims.</param>
internal readonly record struct CostSpread(double OfClaim, double OfMean)
{
    /// <summary>NaN is no cost.</summary>
    public static CostSpread Of(IEnumerable<(double Cost, double Count)> claims)
    {
        double count = 0, sum = 0, squares = 0;
        foreach (var claim in claims.Where(claim => !double.IsNaN(claim.Cost)))
        {
            count += claim.Count;
            sum += claim.Count * claim.Cost;
            squares += claim.Count * claim.Cost * claim.Cost;
        }

        double variance = ((count * squares / (sum * sum)) - 1) * count / (count - 1);
        return count > 1 && variance is > 1e-9 and < double.PositiveInfinity ? new(variance, variance / count) : default;
    }

    /// <summary>What it adds to the variance of the total cost of so many claims. Their handling cost does not scatter.</summary>
    public double Variance(double claims, double total, double handling)
    {
        double remedies = Math.Max(0, total - (claims * handling));
        return remedies > 0 ? remedies * remedies * ((OfClaim / claims) + OfMean) : 0;
    }
}
