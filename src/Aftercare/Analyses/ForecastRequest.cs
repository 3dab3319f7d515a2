using Aftercare.Simulation;

namespace Aftercare.Analyses;

/// <summary>What to forecast. Whatever is null is chosen to suit the data and the warranty.</summary>
/// <param name="Terms">The terms under which the units were sold. With no warranty, first failures count at any age.</param>
public sealed record ForecastRequest(Terms Terms)
{
    /// <summary>How many periods.</summary>
    public int? Periods { get; init; }

    /// <summary>The length of each.</summary>
    public double? Period { get; init; }

    /// <summary>The units to be sold at the start of each period.</summary>
    public IReadOnlyList<double>? FutureSales { get; init; }

    /// <summary>Instead of that list, one number for every period.</summary>
    public double? SalesPerPeriod { get; init; }

    /// <summary>The coverage of the intervals, and the reserve's confidence; by default the estimate's.</summary>
    public double? Confidence { get; init; }

    /// <summary>A day from which to forecast again, and compare with what has happened since.</summary>
    public DateOnly? BacktestFrom { get; init; }

    /// <summary>The same, as a time before the as-of date.</summary>
    public double? BacktestTimeBack { get; init; }

    /// <summary>An independent simulation to run beside it.</summary>
    public SimulationPlan? Simulation { get; init; }
}
