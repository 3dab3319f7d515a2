using Aftercare.Data;
using Aftercare.Forecasting;
using Aftercare.Numerics;

namespace Aftercare.Commands.Forecast;

/// <summary>The scenario's forecast section, and the plan that it makes with the warranty and the costs.</summary>
internal static class ForecastSection
{
    private const int UsualPeriods = 12, MostDefaultPeriods = 60;

    public static Field[] Fields =>
    [
        new("forecast", Shape.Section(
            new("periods", Shape.Integer, "How many periods. By default, until cover runs out (at most 60), or 12 with no warranty."),
            new("period", Shape.Duration, "The length of a period. By default, the data's own, or a month for dated data."),
            new("future_sales", Shape.Either(Shape.Number, Shape.List(Shape.Number)),
                "Units to be sold at the start of each period: a list, or one number for all."),
            new("confidence", Shape.Number, "The coverage of the prediction intervals, and the reserve's confidence; 0.95 by default."),
            new("backtest", Shape.Duration,
                "A date, or a time before the as-of date, at which to cut the data, forecast, and compare with what happened.")),
            "What to forecast."),
    ];

    public static CommandOption[] Options =>
    [
        CommandOption.Setting("forecast.periods", "--periods", "N", "How many periods to forecast."),
        CommandOption.Setting("forecast.period", "--period", "DURATION", "The length of a period, such as \"1 month\"."),
        CommandOption.Setting("forecast.future_sales", "--future-sales", "UNITS", "Units to be sold in each period of the forecast."),
        CommandOption.Setting(
            "forecast.backtest", "--backtest", "DATE|DURATION", "Cuts the data then, forecasts, and compares with what happened."),
    ];

    extension(Study study)
    {
        public double ForecastConfidence => study["forecast"]["confidence"].IfGiven is { } given
            ? given.Build(() => Guard.Confidence(given.Number(), "confidence"))
            : study.Confidence;

        /// <summary>The plan, and whether any costs are known.</summary>
        public (ForecastPlan Plan, bool HasCosts) ReadForecastPlan(DataSet data, IReadOnlyList<Cohort> cohorts)
        {
            var section = study["forecast"];
            var warranty = study.WarrantyIfGiven;
            var costs = ReadCosts(study, data, warranty);
            var sales = section["future_sales"];
            double period = section["period"].IfGiven is { } given
                ? study.Duration(given)
                : DefaultPeriod(study, data, warranty?.Term, cohorts[0].Age);
            int listed = sales.IsList ? sales.Items().Count : 0, usual = DefaultPeriods(warranty, cohorts[^1].Age, period, sales.Exists);
            int periods = section["periods"].IfGiven?.Integer(1, ForecastPlan.MostPeriods)
                ?? Math.Clamp(listed, usual, ForecastPlan.MostPeriods);
            var delay = DataSettings.Read(study).IgnoresLateReports ? null : ReportDelay.Estimate(cohorts);
            var usage = study.Usage;
            return (section.Build(() => new ForecastPlan(periods, period)
            {
                Warranty = warranty,
                Costs = costs ?? new Costs(),
                Usage = usage?.Acceleration > 0 || warranty?.UsageLimit is not null ? usage : null,
                Delay = delay is { IsReliable: true } ? delay : null,
                FutureSales = sales.IsList ? sales.Numbers() : sales.Exists ? [.. Enumerable.Repeat(sales.Number(), periods)] : [],
            }), costs is not null);
        }
    }

    /// <summary>
    /// Null when nothing gives a cost. With no warranty a failure costs a replacement, else a repair, else what the data's claims did.
    /// </summary>
    private static Costs? ReadCosts(Study study, DataSet data, Warranty? warranty)
    {
        var section = study["costs"];
        bool remedyGiven = section["replace"].Exists || section["repair"].Exists;
        if (!remedyGiven && data.MeanClaimCost is null && (warranty is not null || !section["claim"].Exists))
        {
            return section.Entries().Count > 0 && warranty is not null ? study.CostsFor(warranty) : null;
        }

        if (warranty is not null)
        {
            return study.CostsFor(warranty);
        }

        var costs = study.ReadCosts(needsReplace: !remedyGiven && data.MeanClaimCost is not null, needsRepair: false);
        return section["replace"].Exists || !remedyGiven ? costs : new Costs
        {
            Replace = section["repair"].AsNumber ?? throw section["repair"]
                .Expected("one number, or a warranty with a repair stage: with no warranty every failure costs the same"),
            Claim = costs.Claim,
            ForceOfInterest = costs.ForceOfInterest,
        };
    }

    /// <summary>
    /// The data's own period; a month where times are days; one time unit where that is a fair step; else a round twelfth of the span.
    /// </summary>
    private static double DefaultPeriod(Study study, DataSet data, double? term, double oldest)
    {
        double span = term ?? (0.5 * oldest);
        double? month = study.TimeUnit is { } unit ? TimeUnit.Month.In(unit) : null;
        if (data.Period is { } own)
        {
            return own;
        }

        if (month is { } length && (data.AsOf is not null || (study.TimeUnit == TimeUnit.Day && span / length is >= 3 and <= 120)))
        {
            return length;
        }

        return oldest is >= 2 and <= 240 || !(span > 0) ? 1 : RoundNumbers.AtLeast(span / UsualPeriods);
    }

    /// <summary>Renewals and new sales can claim for a whole term, whatever the age of the youngest unit.</summary>
    private static int DefaultPeriods(Warranty? warranty, double youngest, double period, bool sells) =>
        warranty is null || !(period > 0) ? UsualPeriods : (int)Math.Clamp(
            Math.Ceiling(((warranty.Term - (sells || warranty.Stages.Any(stage => stage.Renews) ? 0 : youngest)) / period) - 1e-9), 1,
            MostDefaultPeriods);

    /// <summary>"the next 12 months", "the next 6,000 hours".</summary>
    public static string Ahead(Study study, Timeline timeline, ForecastPlan plan) =>
        timeline.Months * plan.Periods is { } months
            ? months == 1 ? "the next month" : $"the next {Numbers.Count(months)} months"
            : study.TimeUnit is null && plan.Period == 1 ? plan.Periods == 1 ? "the next period" : $"the next {plan.Periods} periods"
            : plan.Horizon == 1 ? $"the next {study.PerTime}" : $"the next {study.Span(plan.Horizon)}";
}
