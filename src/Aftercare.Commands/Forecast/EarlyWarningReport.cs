using Aftercare.Forecasting;

namespace Aftercare.Commands.Forecast;

/// <summary>Cohorts and periods that claim more than the lifetime allows: in words, a table, a heat map and JSON.</summary>
internal sealed class EarlyWarningReport
{
    private const int MostListed = 20, MostNamed = 3;

    private readonly Context context;
    private readonly ForecastAnalysis findings;
    private readonly EarlyWarning scan;
    private readonly PeriodCalendar timeline;
    private readonly Flag[] flags;

    private EarlyWarningReport(Context context, ForecastAnalysis findings, EarlyWarning scan, PeriodCalendar timeline)
    {
        (this.context, this.findings, this.scan, this.timeline) = (context, findings, scan, timeline);
        IEnumerable<Flag> all =
        [
            .. scan.Cohorts.Select((check, cohort) => new Flag(check, cohort, null, null)),
            .. scan.Periods.Select((check, period) => new Flag(check, null, period + 1 - scan.Periods.Count, null)),
            .. scan.ByAge.SelectMany((row, cohort) => row.Select((check, age) => new Flag(check, cohort, null, age))),
        ];
        flags = [.. all.Where(flag => flag.Check.Flagged).OrderBy(flag => flag.Age is not null).ThenBy(flag => flag.Check.PValue)
            .ThenByDescending(flag => flag.Ratio)];
    }

    /// <summary>The finding for the lead; null when nothing is flagged.</summary>
    public string? Sentence
    {
        get
        {
            string[] others = [.. flags.Skip(1).Where(flag => flag.Age is null).Select(Name)];
            return flags is not [var worst, ..]
                ? null
                : $"Early warning: {Name(worst)} had {Phrases.Count(worst.Check.Observed, Noun)} where the model expects "
                    + $"{Numbers.Count(worst.Check.Expected)}, too many to be chance."
                    + others.Length switch
                    {
                        0 => "",
                        <= MostNamed => $" Also flagged: {Words.Listed(others)}.",
                        _ when ByRates => $" {others.Length} more cohorts and periods are flagged.",
                        _ => $" {others.Length} more cohorts and periods are flagged, so the lifetime itself may not fit.",
                    };
        }
    }

    /// <summary>The trend for the lead; null when it may be chance.</summary>
    public string? TrendSentence => findings.Trend is { Flagged: true } ? TrendInWords : null;

    private bool ByRates => findings.Basis == Basis.ClaimRate;

    private string Noun => findings.Explanation?.CountsRepeats == true ? "claim" : "first claim";

    private string? TrendInWords => findings.Trend is not { } trend ? null
        : $"{(trend.Flagged ? "Trend: at" : "There is no clear trend. At")} equal age, newer cohorts claim "
            + $"{Numbers.Percent(Math.Round(Math.Abs(trend.YearlyChange), 2))} {(trend.YearlyChange > 0 ? "more" : "less")} with each year "
            + $"({Numbers.Percent(trend.Interval.Confidence)} interval {ClaimRateReport.Change(trend.Interval.Lower)} to "
            + $"{ClaimRateReport.Change(trend.Interval.Upper)}).";

    public static EarlyWarningReport? Of(Context context, ForecastAnalysis findings) =>
        findings.EarlyWarning is var (scan, calendar) ? new EarlyWarningReport(context, findings, scan, calendar) : null;

    public static JsonObject? ToJson(RateTrend? trend) => trend is null ? null : new JsonObject
    {
        ["yearly_change"] = trend.YearlyChange,
        ["interval"] = Json.Of(trend.Interval),
        ["flagged"] = trend.Flagged,
    };

    public JsonObject ToJson() => new()
    {
        ["false_alarm_rate"] = scan.FalseAlarmRate,
        ["trend"] = ToJson(findings.Trend),
        ["flags"] = Json.List(flags, flag => new JsonObject
        {
            ["kind"] = flag.Age is not null ? "cohort at age" : flag.Cohort is not null ? "cohort" : "period",
            ["segment"] = null,
            ["cohort"] = flag.Cohort is { } cohort ? scan.Labels[cohort] : null,
            ["period"] = flag.Period is { } period ? timeline.Label(period) : null,
            ["age_from"] = flag.Age * timeline.Period,
            ["age_to"] = (flag.Age + 1) * timeline.Period,
            ["observed"] = flag.Check.Observed,
            ["expected"] = flag.Check.Expected,
            ["p_value"] = flag.Check.PValue,
        }),
    };

    public Section Section()
    {
        string rate = $"If cohorts and periods are alike, the chance of any flag at all is at most {Numbers.Percent(scan.FalseAlarmRate)}.";
        Figure map = new("Claims by cohort and age",
            $"How far {Noun}s exceed those expected, in standard deviations. Outlined cells are flagged. {rate}", HeatMap);
        Block[] trend = TrendInWords is { } words ? [new Paragraph(words) { ReportOnly = TrendSentence is not null }] : [];
        if (flags.Length == 0)
        {
            return new Section("Early warning", [new Paragraph("No cohort and no period has unusually many claims."), .. trend, map]);
        }

        // A flagged cohort's own cells would only repeat it.
        Flag[] listed = [.. flags.Where(flag => flag.Age is null || !scan.Cohorts[flag.Cohort!.Value].Flagged)];
        double? Further(Flag flag) => flag is { Cohort: { } cohort, Age: null } && findings.Forecast.Cohorts[cohort] is var forecast
            ? (ByRates ? 1 - (1 / findings.Explanation!.Cohorts[cohort].Value) : flag.Ratio - 1) * (findings.HasCosts ? forecast.Reserve
                : forecast.RemainingClaims)
            : null;
        string extra = ByRates ? "in the reserve" : "if it lasts";
        Table table = new(
            "Early warning",
            [
                new("Flagged"), new($"{Phrases.Capitalised(Noun)}s", NumberStyle.Count), new("Expected", NumberStyle.Count),
                new("Ratio", NumberStyle.Fixed),
                findings.HasCosts ? new($"Extra cost {extra}", NumberStyle.Money) : new($"Extra claims {extra}", NumberStyle.Count),
            ],
            [.. listed.Take(MostListed)
                .Select(flag => new Cell[] { Name(flag), flag.Check.Observed, flag.Check.Expected, flag.Ratio, Further(flag) })])
        {
            Note = (listed.Length > MostListed ? $"The {MostListed} strongest of {listed.Length}. " : "")
                + (ByRates
                    ? "The forecast gives each cohort its own rate; the last column is what that adds over an average cohort."
                    : "The forecast gives every cohort the same lifetime; the last column is what a cohort adds if it keeps to its ratio."),
        };
        return new Section("Early warning", [table, .. trend, map]);
    }

    /// <summary>The signed root of the Poisson deviance, which is about normal even for small counts.</summary>
    private static double Score(ClaimsCheck check)
    {
        var (observed, expected, _) = check;
        double deviance = 2 * ((observed > 0 ? observed * Math.Log(observed / expected) : 0) - observed + expected);
        return expected > 0 || observed > 0 ? Math.Sign(observed - expected) * Math.Min(6, Math.Sqrt(Math.Max(0, deviance))) : double.NaN;
    }

    private string Name(Flag flag) => flag switch
    {
        { Period: { } period } => timeline.HasDates ? $"the period to {timeline.Date(period)}" : period == 0
            ? "the latest period"
            : $"the period that ended {context.Span(-period * timeline.Period)} ago",
        { Age: { } age } => $"cohort {scan.Labels[flag.Cohort!.Value]} in its {timeline.Name} {age + 1}",
        _ => $"cohort {scan.Labels[flag.Cohort!.Value]}",
    };

    private HeatMap HeatMap()
    {
        int ages = scan.ByAge[0].Count;
        var values = new double[scan.Labels.Count, ages + 1];
        for (int cohort = 0; cohort < scan.Labels.Count; cohort++)
        {
            for (int age = 0; age <= ages; age++)
            {
                values[cohort, age] = Score(age == 0 ? scan.Cohorts[cohort] : scan.ByAge[cohort][age - 1]);
            }
        }

        string title = timeline.Name == "period" ? $"Age (periods of {context.Span(timeline.Period)})" : $"Age ({timeline.Name}s)";
        return new HeatMap(title, "Cohort", "Excess", ["all", .. Enumerable.Range(1, ages).Select(age => $"{age}")], scan.Labels, values)
        {
            Centre = 0,
            Reach = 4,
            Flagged = [.. flags.Where(flag => flag.Cohort is not null).Select(flag => (flag.Cohort!.Value, flag.Age + 1 ?? 0))],
        };
    }

    /// <summary>A cohort, a past period (the latest is 0), or a cohort in one period of its age.</summary>
    private sealed record Flag(ClaimsCheck Check, int? Cohort, int? Period, int? Age)
    {
        public double Ratio => Check.Observed / Check.Expected;
    }
}
