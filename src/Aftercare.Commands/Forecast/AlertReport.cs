namespace Aftercare.Commands.Forecast;

/// <summary>The alerts of all segments: in words, a table and JSON.</summary>
internal sealed class AlertReport(ForecastAnalysis findings, SegmentAnalysis analysis, PeriodCalendar calendar)
{
    private const int MostInTerminal = 12;

    /// <summary>The alert with the most at stake; null when there is none.</summary>
    public string? Sentence => analysis.Alerts is not [var worst, ..] ? null
        : $"Alert: {worst.Segment ?? "the whole business"}, {When(worst)}, had {Phrases.Count(worst.Observed, "claim")} where "
            + $"{Numbers.Count(Math.Round(worst.Expected, 1))} were expected. "
            + (findings.HasCosts ? $"About {Numbers.About(worst.AtStake)} is at stake. " : "")
            + $"It could first have been seen in {calendar.Label(worst.FirstSeen)}."
            + (analysis.Alerts.Count > 1 ? $" The table has {analysis.Alerts.Count - 1} more." : "");

    public static AlertReport? Of(ForecastAnalysis findings) =>
        findings.Segments is { Calendar: { } calendar } analysis ? new(findings, analysis, calendar) : null;

    /// <summary>An alert on several cohorts or periods has the first under the singular key.</summary>
    public JsonObject ToJson() => new()
    {
        ["false_alarm_rate"] = analysis.FalseAlarmRate,
        ["trend"] = EarlyWarningReport.ToJson(findings.Trend),
        ["flags"] = Json.List(analysis.Alerts, alert => new JsonObject
        {
            ["kind"] = alert.Cohorts.Count > 0 ? "cohort" : "period",
            ["segment"] = alert.Segment,
            ["cohort"] = alert.Cohorts is [var cohort, ..] ? cohort : null,
            ["cohorts"] = Json.List(alert.Cohorts),
            ["period"] = alert.Periods is [var period, ..] ? calendar.Label(period) : null,
            ["periods"] = Json.List(alert.Periods.Select(each => calendar.Label(each))),
            ["age_from"] = null,
            ["age_to"] = null,
            ["observed"] = alert.Observed,
            ["expected"] = alert.Expected,
            ["p_value"] = alert.PValue,
            ["at_stake"] = alert.AtStake,
            ["first_seen"] = calendar.Date(alert.FirstSeen) ?? calendar.Label(alert.FirstSeen),
        }),
    };

    public Section Section()
    {
        const string Title = "Alerts";
        string rate = $"If nothing is wrong, the chance of any alert in any segment is at most {Numbers.Percent(analysis.FalseAlarmRate)}.";
        Table Listing(string title, IEnumerable<Alert> alerts) => new(
            title,
            [
                new("Segment"), new("When"), new("Claims", NumberStyle.Count), new("Expected", NumberStyle.Count),
                new("Ratio", NumberStyle.Fixed),
                findings.HasCosts ? new("At stake", NumberStyle.Money) : new("Extra claims", NumberStyle.Count), new("First visible"),
            ],
            [.. alerts.Select(alert => new Cell[]
            {
                alert.Segment ?? "All", When(alert), alert.Observed, alert.Expected, alert.Ratio, alert.AtStake,
                calendar.Label(alert.FirstSeen),
            })])
        {
            Note = $"At stake is the excess so far, and for cohorts the same share of what they have yet to claim. {rate}",
        };
        return new Section(Title, analysis.Alerts.Count switch
        {
            0 => [new Paragraph("No segment has unusually many claims in any cohort or period.")],
            <= MostInTerminal => [Listing(Title, analysis.Alerts)],
            _ => [Listing("The largest alerts", analysis.Alerts.Take(MostInTerminal)),
                Listing("All alerts", analysis.Alerts) with { ReportOnly = true }],
        });
    }

    private string When(Alert alert)
    {
        string[] labels = alert.Cohorts.Count > 0 ? [.. alert.Cohorts] : [.. alert.Periods.Select(period => calendar.Label(period))];
        string verb = alert.Cohorts.Count == 0 ? "failed" : analysis.IsByProduction ? "made" : "sold";
        return labels is [var only] ? $"{verb} in {only}" : $"{verb} {labels[0]} to {labels[^1]}";
    }
}
