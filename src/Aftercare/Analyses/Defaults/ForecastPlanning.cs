using Aftercare.Analyses.Caveats;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Numerics;
using Aftercare.Phrasing;
using Aftercare.Warranties;

namespace Aftercare.Analyses.Defaults;

/// <summary>Makes a forecast's plan from a request, with defaults that suit the data.</summary>
internal static class ForecastPlanning
{
    public const int MostDefaultPeriods = 60;

    private const int UsualPeriods = 12;

    /// <summary>
    /// The terms, with the warranty that the cover of dated claims implies where none is stated: free replacement that does not renew, or
    /// free repair where a repair's cost alone is given.
    /// </summary>
    public static Terms CoveredTerms(ForecastRequest request, Experience data)
    {
        var terms = request.Terms;
        double? known = data.Records.CoveredFor is < double.PositiveInfinity ? data.Records.CoveredFor : OwnTerms(data).Max();
        if (terms.Warranty is not null || request.CountsPastCover || data.Sales is null || known is not (> 0 and var cover))
        {
            return terms;
        }

        // A stated warranty insists on the cost of its remedy. One that is only implied goes on without.
        var costs = !terms.Costs.IsBlank || data.MeanClaimCost is not null ? terms.Costs
            : terms.Costs.Claim > 0 ? terms.Costs with { Replace = 0 }
            : new Costs();
        bool repairs = costs is { HasRepair: true, HasReplace: false };
        return terms with { Warranty = repairs ? Warranty.FreeRepair(cover) : Warranty.FreeReplacement(cover), Costs = costs };
    }

    /// <summary>What there is to say of the way in which the plan got its warranty.</summary>
    public static Diagnostic? DescribeCover(ForecastRequest request, Experience data, ForecastPlan plan)
    {
        if (request.Terms.Warranty is null && plan.Warranty is { } implied)
        {
            return new WarrantyFromCover(implied.Describe(data.Records.TimeUnit));
        }

        bool wouldServe = CoveredTerms(request with { CountsPastCover = false }, data).Warranty != request.Terms.Warranty;
        return request.CountsPastCover && !wouldServe
            ? new NoEffect(Settings.PastCover, "the cover of dated claims does not serve as the warranty here")
            : null;
    }

    public static ForecastPlan Plan(ForecastRequest request, Experience data, (int Periods, double Period) horizon, CompletedTerms terms)
    {
        var warranty = Longest(request.Terms.Warranty, data);
        if (warranty?.MayRepair() == true || data.RepairHistories.Count > 0)
        {
            terms.RequireMinimalRepair("a forecast or a close");
        }

        var costs = CostsOf(request.Terms, data, terms);
        var usage = terms.UsageFor(warranty);
        var (periods, period) = horizon;
        var plan = Guard.Under("forecast", () => new ForecastPlan(periods, period)
        {
            Warranty = warranty,
            UsualTerm = data.Sales?.HasTerms == true ? request.Terms.Warranty?.Term : null,
            NewCovers = NewCovers(data),
            Costs = costs ?? new Costs(),
            Usage = usage?.Acceleration > 0 || warranty?.UsageLimit is not null ? usage : null,
            Delay = data.Delay,
            CostSpread = terms.UsesMeanCost ? data.CostSpread : SpreadAboutStated(data),
            FutureSales = request.FutureSales ?? (request.SalesPerPeriod is { } each ? [.. Enumerable.Repeat(each, periods)] : []),
        });
        plan.Check();
        return plan;
    }

    /// <summary>How many periods to forecast, and their length.</summary>
    public static (int Periods, double Period) Horizon(
        ForecastRequest request, Experience data, IReadOnlyList<Cohort> cohorts, Warranty? warranty)
    {
        bool sells = request.FutureSales is not null || request.SalesPerPeriod is not null;
        double period = request.Period ?? DefaultPeriod(data, warranty?.Term, cohorts[0].Age);
        int usual = DefaultPeriods(warranty, sells ? 0 : cohorts[^1].Age, period);
        return (request.Periods ?? Math.Clamp(request.FutureSales?.Count ?? 0, usual, ForecastPlan.MostPeriods), period);
    }

    /// <summary>The warranty of the sales that have the longest term.</summary>
    public static Warranty? Longest(Warranty? warranty, Experience data) =>
        data.Sales?.HasTerms == true ? warranty?.EndingAt(OwnTerms(data).Max(term => term ?? warranty.Term)) : warranty;

    private static IEnumerable<double?> OwnTerms(Experience data) =>
        data.Sales is { HasTerms: true } sales ? sales.Batches.Select(batch => batch.Source.Term) : [];

    private static (OwnCover, double)[] NewCovers(Experience data)
    {
        if (data.Sales is not { HasTerms: true } sales)
        {
            return [(default, 1)];
        }

        double units = sales.RecentSales.Sum(batch => batch.Units);
        return [.. sales.RecentSales.GroupBy(sales.CoverOf).Select(alike => (alike.Key, alike.Sum(batch => batch.Units) / units))];
    }

    /// <summary>A stated cost has no error of its own. A formula for repairs already explains their costs.</summary>
    private static CostSpread SpreadAboutStated(Experience data) =>
        data.RepairHistories.Count > 0 ? default : data.CostSpread with { OfMean = 0 };

    /// <summary>
    /// Null when nothing gives a cost. With no warranty a failure costs a replacement, else a repair, else what the data's claims did.
    /// </summary>
    private static Costs? CostsOf(Terms stated, Experience data, CompletedTerms terms)
    {
        var costs = stated.Costs;
        bool isKnown = costs.HasReplace || costs.HasRepair || data.MeanClaimCost is not null || costs.Claim > 0;
        if (stated.Warranty is { } warranty)
        {
            return isKnown || costs.ForceOfInterest > 0 ? terms.CostsFor(warranty) : null;
        }

        if (costs.HasReplace || !costs.HasRepair)
        {
            return isKnown ? terms.CostsFor(replaces: data.MeanClaimCost is not null, repairs: false) : null;
        }

        return costs is { RepairByCondition: [], Repair.Amount: { } amount }
            ? costs with { Replace = amount }
            : throw new InvalidInputException(Settings.RepairCost.Key,
                "give one number, or a warranty with a repair stage: with no warranty every failure costs the same.");
    }

    /// <summary>
    /// The data's own period; a month where times are days; one time unit where that is a fair step; else a round twelfth of the span.
    /// </summary>
    private static double DefaultPeriod(Experience data, double? term, double oldest)
    {
        var unit = data.Records.TimeUnit;
        double span = term ?? (0.5 * oldest);
        double? month = unit is null ? null : TimeUnit.Month.In(unit);
        bool suitsMonths = month is not null && (data.AsOf is not null || (unit == TimeUnit.Day && span / month is >= 3 and <= 120));
        bool suitsOne = oldest is >= 2 and <= 240 || !(span > 0);
        return data.Period ?? (suitsMonths ? month!.Value : suitsOne ? 1 : RoundNumbers.AtLeast(span / UsualPeriods));
    }

    /// <summary>Renewals can claim for a whole term, whatever the age of the youngest unit.</summary>
    private static int DefaultPeriods(Warranty? warranty, double youngest, double period)
    {
        if (warranty is null || !(period > 0))
        {
            return UsualPeriods;
        }

        double left = warranty.Term - (warranty.Stages.Any(stage => stage.Renews) ? 0 : youngest);
        return (int)Math.Clamp(Math.Ceiling((left / period) - 1e-9), 1, MostDefaultPeriods);
    }
}
