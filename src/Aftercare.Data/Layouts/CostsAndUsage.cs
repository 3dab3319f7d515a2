namespace Aftercare.Data.Layouts;

/// <summary>The costs and usage readings that come with the rows.</summary>
internal sealed class CostsAndUsage
{
    private readonly List<UsageReading> atClaims = [], ofSurvivors = [];

    public ClaimCosts Costs { get; } = new();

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
        MeanClaimCost = Costs.Mean,
        UsageAtClaims = atClaims.ConvertAll(reading => reading with { Age = reading.Age * factor }),
        UsageOfSurvivors = ofSurvivors.ConvertAll(reading => reading with { Age = reading.Age * factor }),
    };
}
