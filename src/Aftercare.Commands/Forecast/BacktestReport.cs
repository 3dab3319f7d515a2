using System.Globalization;
using System.Text.Json.Nodes;
using Aftercare.Commands.Fit;
using Aftercare.Data;
using Aftercare.Forecasting;

namespace Aftercare.Commands.Forecast;

/// <summary>A forecast from an earlier date beside what happened: in words, a table, a chart and JSON.</summary>
internal sealed class BacktestReport
{
    private const int MostUsualPeriods = 12, FewestFailures = 5;

    private readonly Study study;
    private readonly Backtest backtest;
    private readonly Timeline timeline;
    private readonly BoundedPeriod[] periods;
    private readonly double[] cumulative;

    private BacktestReport(Study study, DataSet data, int count, double period)
    {
        this.study = study;
        backtest = study.Fit is null
            ? Backtest.Run(data.Cohorts, count, period, study.Lifetime, data.CoveredFor, study.Cancellation)
            : Backtest.Run(data.Cohorts, count, period, life => study.FitsTo(life), data.CoveredFor, study.Cancellation);
        timeline = new Timeline(data.AsOf, study.TimeUnit, period);
        periods = BoundedPeriod.Of(backtest.Periods, study.ForecastConfidence, study.Cancellation);
        cumulative = [.. backtest.Actual.Select((_, index) => backtest.Actual.Take(index + 1).Sum())];
    }

    public string Verdict
    {
        get
        {
            var (interval, actual) = (periods[^1].Cumulative, cumulative[^1]);
            string when = timeline.Date(-periods.Length) is { } date ? $"to {date}" : $"of {study.Span(periods[^1].Expected.End)} ago";
            string expected = Phrases.Count(periods[^1].Expected.CumulativeClaims.Expected, "first claim");
            string side = Held ? "within" : actual > interval.Upper ? "above" : "below";
            return $"Backtest: with the data {when}, the forecast for the units sold by then was {expected}"
                + $"{Words.Bracketed(interval, NumberStyle.Count)}. There were {Numbers.Count(actual)}, {side} the interval.";
        }
    }

    private string Basis => study.Fit is null
        ? "the given lifetime"
        : $"a {backtest.Lifetime.Family} fit to the {Phrases.Count(backtest.FailuresSeen, "failure")} known then";

    private bool Held => cumulative[^1] >= periods[^1].Cumulative.Lower && cumulative[^1] <= periods[^1].Cumulative.Upper;

    /// <summary>The backtest from a date, or from a time before the as-of date, to the nearest whole period.</summary>
    public static BacktestReport At(Study study, DataSet data, ScenarioNode cut, double period)
    {
        if (data.Cohorts.Count == 0)
        {
            throw cut.Refuse("a backtest needs to know when each failed unit was sold, which this data does not say; "
                + "give a Nevada chart, or sales and claims.");
        }

        if (StartsLate(data))
        {
            throw cut.Refuse("a backtest needs every claim since each sale, but this data's claims start after its first sales; "
                + "leave out the earlier sales, or the backtest.");
        }

        period = data.Period ?? period;
        double time = TimeAgo(study, data, cut), count = Math.Round(time / period), oldest = data.Cohorts[0].Age;
        if (!(count >= 1 && count <= ForecastPlan.MostPeriods && count * period < oldest * (1 - 1e-9)))
        {
            throw cut.Expected(
                $"a time from one period ({study.Span(period)}) before the as-of date back to the first sales, "
                    + $"{study.Span(oldest)} before it");
        }

        if (Math.Abs((time / period) - count) > 0.1)
        {
            study.NoteReading($"The backtest goes back a whole number of periods: {study.Span(count * period)}.");
        }

        return new BacktestReport(study, data, (int)count, period);
    }

    /// <summary>The last third of the data, up to 12 periods, if enough had failed before. It is computed when a report shows it.</summary>
    public static Section? Usual(Study study, DataSet data, double period)
    {
        period = data.Period ?? period;
        int count = data.Cohorts.Count == 0 ? 0 : (int)Math.Min(MostUsualPeriods, (data.Cohorts[0].Age / period / 3) + 1e-9);
        if (count == 0 || StartsLate(data) || study["usage"].Exists || data.Cohorts.Sum(cohort =>
            cohort.Histories.Where(history => history.Claims[0].End <= cohort.Age - (count * period))
                .Sum(history => history.Units)) < FewestFailures)
        {
            return null;
        }

        var report = new Lazy<BacktestReport>(() => new BacktestReport(study, data, count, period));
        Deferred Later(Func<BacktestReport, Block> make) => new(() => make(report.Value)) { ReportOnly = true };
        return new Section("Backtest", [Later(each => each.Figure()), Later(each => each.Table())]);
    }

    private static bool StartsLate(DataSet data) => data.Life.Observations.Any(row => row.Entry > 0);

    public Section Section() => new("Backtest", [Figure(), Table()]);

    public JsonObject ToJson() => new()
    {
        ["cut"] = timeline.Date(-periods.Length),
        ["time_back"] = periods[^1].Expected.End,
        ["lifetime"] = LifetimeWriter.Write(backtest.Lifetime, study.TimeUnit),
        ["failures_seen"] = backtest.FailuresSeen,
        ["within_interval"] = Held,
        ["periods"] = Json.List(periods.Index(), entry =>
        {
            var json = ForecastJson.Period(entry.Item, timeline, entry.Index + 1 - periods.Length);
            json["actual"] = backtest.Actual[entry.Index];
            json["cumulative_actual"] = cumulative[entry.Index];
            return json;
        }),
    };

    private static double TimeAgo(Study study, DataSet data, ScenarioNode cut)
    {
        bool isDay = DateOnly.TryParseExact(cut.Text(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day);
        if (!isDay && !DateOnly.TryParseExact(cut.Text(), "yyyy-MM", CultureInfo.InvariantCulture, DateTimeStyles.None, out day))
        {
            return cut.AsNumber is not null || Durations.Split(cut.AsText) is not null
                ? study.Duration(cut)
                : throw cut.Expected("a date such as 2024-12-31, or a duration such as \"6 months\"");
        }

        int last = day.DayNumber + (isDay ? 0 : DateTime.DaysInMonth(day.Year, day.Month) - 1);
        return (data.AsOf?.DayNumber - last) / study.TimeUnit?.Days
            ?? throw cut.Expected("a time before the end of the data, such as 6: the data has no dates");
    }

    private Figure Figure() => new("Backtest", Verdict, () =>
    {
        double At(int index) => timeline.Place(index + 1 - periods.Length);
        return new XyChart(
            timeline.Axis(-periods.Length, 0), new Axis("Cumulative first claims") { Minimum = 0, Style = NumberStyle.Count },
            [
                new Band($"{Numbers.Percent(study.ForecastConfidence)} interval",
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
            .. periods.Select(
                (period, index) =>
                    new Cell[]
                    {
                        timeline.Cell(index + 1 - periods.Length),
                        period.Expected.Claims.Expected,
                        backtest.Actual[index],
                        period.Expected.CumulativeClaims.Expected,
                        period.Cumulative.Lower,
                        period.Cumulative.Upper,
                        cumulative[index],
                    }),
        ])
    {
        Note = $"First claims of the units sold by the cut, under {Basis}.",
    };
}
