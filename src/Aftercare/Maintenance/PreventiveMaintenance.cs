namespace Aftercare.Maintenance;

/// <summary>A service in Canfield's model: the hazard does not drop, but then grows as it did at a younger age.</summary>
/// <param name="Cost">The cost of one service.</param>
/// <param name="Restores">How much younger, as a share of the interval.</param>
public sealed record PreventiveMaintenance(double Cost, double Restores = 1)
{
    /// <summary>The cost of one service.</summary>
    public double Cost { get; init => field = Guard.NotNegative(value, "cost"); } = Guard.NotNegative(Cost, "cost");

    /// <summary>How much younger, as a share of the interval.</summary>
    public double Restores { get; init => field = Guard.Share(value, "restores"); } = Guard.Share(Restores, "restores");

    /// <summary>The most periods that a plan may have before replacement; null for any number.</summary>
    public int? MostPeriods
    {
        get;
        init => field = value is { } most ? (int)Guard.Require(most >= 1, most, "most_periods", "a whole number from 1") : null;
    }
}
