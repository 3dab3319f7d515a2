using Aftercare.Simulation;

namespace Aftercare.Analyses;

/// <summary>The model behind a forecast.</summary>
public enum Basis
{
    /// <summary>The rate of all claims by age, cohort and calendar period, and costs with their spread and trend.</summary>
    ClaimRate,

    /// <summary>One lifetime for every unit, fitted to first failures or given.</summary>
    Lifetime,
}

/// <summary>What to forecast. Whatever is null is chosen to suit the data and the warranty.</summary>
/// <param name="Terms">The terms under which the units were sold. With no warranty, first failures count at any age.</param>
public sealed record ForecastRequest(Terms Terms)
{
    /// <summary>
    /// What the forecast rests on. By default, claim rates for dated records, unless the estimate names a model or the terms need a
    /// lifetime.
    /// </summary>
    public Basis? Basis { get; init; }

    /// <summary>Whether to count first failures at any age, where the cover of the records would otherwise serve as the warranty.</summary>
    public bool CountsPastCover { get; init; }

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

    /// <summary>Whether to leave out the backtests that are otherwise run at several recent cuts.</summary>
    public bool SkipsBacktests { get; init; }

    /// <summary>An independent simulation to run beside it.</summary>
    public SimulationPlan? Simulation { get; init; }
}
