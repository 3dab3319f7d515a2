namespace Aftercare.Commands.Forecast;

/// <summary>A forecast from an earlier date beside what happened: in words, a table, a chart and JSON.</summary>
internal sealed class BacktestReport(Context context, BacktestAnalysis backtest)
{
    private readonly PeriodCalendar timeline = backtest.Calendar;
    private readonly IReadOnlyList<BoundedPeriod> periods = backtest.Periods;
    private readonly IReadOnlyList<double> cumulative = backtest.CumulativeActual;

    public string Verdict
    {
        get
        {
            var (interval, actual) = (periods[^1].Cumulative, cumulative[^1]);
            string when = timeline.Date(0) is { } date ? $"to {date}" : $"of {context.Span(backtest.TimeBack)} ago";
            string expected = Phrases.Count(periods[^1].Expected.CumulativeClaims.Expected, "first claim");
            string side = backtest.Held ? "within" : actual > interval.Upper ? "above" : "below";
            return $"Backtest: with the data {when}, the forecast for the units sold by then was {expected}"
                + $"{Words.Bracketed(interval, NumberStyle.Count)}. There were {Numbers.Count(actual)}, {side} the interval.";
        }
    }

    private string Basis => context.Fit is null
        ? "the given lifetime"
        : $"a {backtest.Lifetime.Family} fit to the {Phrases.Count(backtest.FailuresSeen, "failure")} known then";

    /// <summary>The backtest that was asked for, else the usual one, which is computed only if a report shows it.</summary>
    public static Section? SectionOf(Context context, ForecastAnalysis findings)
    {
        if (findings.Backtest is { } asked)
        {
            var shown = new BacktestReport(context, asked);
            return new Section("Backtest", [shown.Figure(), shown.Table()]);
        }

        var usual = BacktestAnalysis.Usual(findings);
        var report = new Lazy<BacktestReport>(() => new BacktestReport(context, usual!(context.Cancellation)));
        Deferred Later(Func<BacktestReport, Block> make) => new(() => make(report.Value)) { ReportOnly = true };
        return usual is null ? null : new Section("Backtest", [Later(each => each.Figure()), Later(each => each.Table())]);
    }

    public JsonObject ToJson() => new()
    {
        ["cut"] = timeline.Date(0),
        ["time_back"] = backtest.TimeBack,
        ["lifetime"] = LifetimeWriter.Write(backtest.Lifetime, context.TimeUnit),
        ["failures_seen"] = backtest.FailuresSeen,
        ["within_interval"] = backtest.Held,
        ["periods"] = Json.List(periods.Index(), entry =>
        {
            var json = ForecastJson.Period(entry.Item, timeline, entry.Index + 1);
            json["actual"] = backtest.Actual[entry.Index];
            json["cumulative_actual"] = cumulative[entry.Index];
            return json;
        }),
    };

    private Figure Figure() => new("Backtest", Verdict, () =>
    {
        double At(int index) => timeline.Place(index + 1);
        return new XyChart(
            timeline.Axis(0, periods.Count), new Axis("Cumulative first claims") { Minimum = 0, Style = NumberStyle.Count },
            [
                new Band($"{Numbers.Percent(periods[0].Own.Confidence)} interval",
                    [(At(-1), 0, 0), .. periods.Select((period, index) => (At(index), period.Cumulative.Lower, period.Cumulative.Upper))]),
                new Line("Forecast then",
                    [(At(-1), 0), .. periods.Select((period, index) => (At(index), period.Expected.CumulativeClaims.Expected))]),
                new Dots("What happened", [.. cumulative.Select((claims, index) => (At(index), claims))]) { Colour = Colour.Orange },
            ]);
    });

    private Table Table() => new(
        "Backtest by period",
        [
            new(timeline.Header),
            .. ((string[])["Forecast", "Actual", "Cumulative forecast", "Lower", "Upper", "Cumulative actual"]).Select(
                header => new Column(header, NumberStyle.Count)),
        ],
        [
            .. periods.Select((period, index) => new Cell[]
            {
                timeline.Cell(index + 1), period.Expected.Claims.Expected, backtest.Actual[index],
                period.Expected.CumulativeClaims.Expected,
                period.Cumulative.Lower, period.Cumulative.Upper, cumulative[index],
            }),
        ])
    {
        Note = $"First claims of the units sold by the cut, under {Basis}.",
    };
}
