namespace Aftercare.Forecasting;

/// <summary>What the units in the field, and those still to be sold, will claim.</summary>
/// <param name="Periods">The periods in order, with future sales included. A claim falls in the period of its failure.</param>
/// <param name="Cohorts">The units already sold, by cohort.</param>
/// <param name="Reserve">What the units already sold have yet to claim.</param>
/// <param name="AccrualPerUnit">The expected discounted cost of a new unit's whole cover; null with no warranty.</param>
/// <param name="Method">How the expected values were computed.</param>
public sealed record ClaimsForecast(
    IReadOnlyList<ForecastPeriod> Periods, IReadOnlyList<CohortForecast> Cohorts, Reserve Reserve, double? AccrualPerUnit, string Method)
{
    /// <summary>Whether the intervals include the uncertainty of a fit, or only chance.</summary>
    public bool IncludesFitUncertainty { get; internal init; }

    /// <summary>The estimated relative numerical error of the reserve and of the cumulative claims and costs.</summary>
    public double RelativeError { get; internal init; }

    /// <summary>The expected claims under a new unit's whole cover.</summary>
    internal double ClaimsPerNewUnit { get; init; }
}

/// <summary>One period of a forecast. Costs are the maker's cash, not discounted.</summary>
/// <param name="End">The time from the as-of date to the period's end.</param>
/// <param name="Claims">The claims in this period.</param>
/// <param name="CumulativeClaims">The claims from the as-of date to its end.</param>
/// <param name="Cost">The expected cost of this period's claims.</param>
/// <param name="CumulativeCost">The cost from the as-of date to its end.</param>
public sealed record ForecastPeriod(double End, Prediction Claims, Prediction CumulativeClaims, double Cost, Prediction CumulativeCost)
{
    /// <summary>How many of the expected claims need a new item.</summary>
    public double Replacements { get; internal init; }

    /// <summary>How many of the expected claims come from units not yet sold.</summary>
    public double ClaimsFromFutureSales { get; internal init; }

    /// <summary>The run-off: the mean reserve still needed at the period's end for the units already sold, valued at that time.</summary>
    public double ReserveAtEnd { get; internal init; }
}

/// <summary>The expected claims of the cohorts that share a label.</summary>
/// <param name="Label">Their label.</param>
/// <param name="Units">How many were sold.</param>
/// <param name="Claims">In each period.</param>
/// <param name="Costs">The cash in each period.</param>
/// <param name="RemainingClaims">Under all their remaining cover.</param>
/// <param name="Reserve">The discounted cost of those.</param>
public sealed record CohortForecast(
    string Label, double Units, IReadOnlyList<double> Claims, IReadOnlyList<double> Costs, double RemainingClaims, double Reserve);

/// <summary>
/// All remaining cover on the units already sold, plus claims not yet reported.
/// With no warranty cover has no end, so it counts to the end of the forecast's last period.
/// </summary>
/// <param name="Cost">The discounted cost. Its quantiles are the reserve's levels at a confidence.</param>
/// <param name="Claims">The number of claims.</param>
/// <param name="UnreportedClaims">How many of the expected claims are for failures that have already happened.</param>
/// <param name="UnreportedCost">Their expected cost.</param>
public sealed record Reserve(Prediction Cost, Prediction Claims, double UnreportedClaims, double UnreportedCost);
