namespace Aftercare.Data.Layouts;

/// <summary>The costs and usage readings that come with the rows.</summary>
internal sealed class ClaimFacts
{
    private readonly List<UsageReading> atClaims = [], ofSurvivors = [];
    private double totalCost, costedClaims;

    /// <summary>Adds the cost of each of so many claims; NaN is no cost. A further line adds to a claim that is already counted.</summary>
    public void AddCost(double cost, double claims, bool isFurtherLine = false)
    {
        if (!double.IsNaN(cost))
        {
            totalCost += cost * claims;
            costedClaims += isFurtherLine ? 0 : claims;
        }
    }

    /// <summary>Adds a reading, if it gives a rate.</summary>
    public void AddUsage(double age, double usage, double units, bool atClaim)
    {
        if (age > 0 && usage > 0 && units > 0)
        {
            (atClaim ? atClaims : ofSurvivors).Add(new UsageReading(age, usage, units));
        }
    }

    public DataSet AddTo(DataSet data, double factor) => data with
    {
        MeanClaimCost = costedClaims > 0 ? totalCost / costedClaims : null,
        UsageAtClaims = atClaims.ConvertAll(reading => reading with { Age = reading.Age * factor }),
        UsageOfSurvivors = ofSurvivors.ConvertAll(reading => reading with { Age = reading.Age * factor }),
    };
}
