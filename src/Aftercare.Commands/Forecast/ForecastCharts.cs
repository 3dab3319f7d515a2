using Aftercare.Forecasting;

namespace Aftercare.Commands.Forecast;

/// <summary>The forecast's charts.</summary>
internal sealed class ForecastCharts(ForecastAnalysis findings)
{
    private const int ReserveBars = 40;

    private readonly PeriodCalendar timeline = findings.Calendar;
    private readonly string level = Numbers.Percent(findings.Confidence);

    /// <summary>Whether the data dates its claims on one calendar.</summary>
    public bool HasPast => findings.Experience.Cohorts.Count > 0;

    public string PastNote =>
        HasPast && findings.Plan.Delay is not null ? " Claims are dated by their failure, so the latest are not all reported yet." : "";

    public Chart Fan()
    {
        var past = HasPast ? findings.PastClaims() : [];
        (double From, double To, double Height) Bar(int ago, double height) =>
            (timeline.Place(-ago - 0.4), timeline.Place(-ago + 0.4), height);
        List<Series> series = past.Count == 0
            ? []
            : [new Histogram("Claims so far", [.. past.Select((claims, ago) => Bar(ago, claims.Reported))]) { Colour = Colour.Grey }];
        if (findings.Plan.Delay is not null)
        {
            (double, double)[] full = [.. past.Select((claims, ago) => (timeline.Place(-ago), claims.Reported + claims.Unreported))
                .Where((_, ago) => past[ago].Unreported > 0.02 * (past[ago].Reported + past[0].Unreported))];
            series.Add(new Dots("With late reports", full) { Colour = Colour.Orange });
        }

        // A single period has no width to draw a band over, so it spans its bar.
        (double X, BoundedPeriod Period)[] points = findings.Periods is [var only]
            ? [(timeline.Place(0.6), only), (timeline.Place(1.4), only)]
            : [.. findings.Periods.Select((period, index) => (timeline.Place(index + 1), period))];
        series.AddRange(Bands([.. points.Select(point => (point.X, point.Period.Expected.Claims, point.Period.Own))], fromZero: false));
        if (findings.Plan.FutureSales.Count > 0)
        {
            var fromSold = points.Select(point =>
                (point.X, point.Period.Expected.Claims.Expected - point.Period.Expected.ClaimsFromFutureSales));
            series.Add(new Line("From units already sold", [.. fromSold]) { Colour = Colour.Teal, Dashed = true });
        }

        return new XyChart(timeline.Axis(1 - past.Count, findings.Periods.Count),
            new Axis($"Claims per {timeline.Name}") { Minimum = 0, Style = NumberStyle.Count }, series)
        {
            Guides = HasPast ? [new Guide(timeline.Date(0) ?? "now", timeline.Place(0.5))] : [],
        };
    }

    public Chart Cumulative() => new XyChart(
        timeline.Axis(0, findings.Periods.Count),
        new Axis("Cumulative claims") { Minimum = 0, Style = NumberStyle.Count },
        Bands(
            [
                .. findings.Periods.Select(
                    (period, index) => (timeline.Place(index + 1), period.Expected.CumulativeClaims, period.Cumulative)),
            ],
            fromZero: true));

    /// <summary>Bars are whole numbers of claims wide, so that a few claims of equal cost do not make a comb.</summary>
    public Chart Reserve()
    {
        var reserve = findings.Forecast.Reserve;
        var (outcome, held) = findings.HasCosts && reserve.Cost.Expected > 0
            ? (reserve.Cost, findings.ReserveLevel)
            : (reserve.Claims, findings.ClaimsLevel);
        double perClaim = outcome.Expected / reserve.Claims.Expected, least = Math.Floor(outcome.Quantile(0.002) / perClaim);
        double most = Math.Max(Math.Min(outcome.Quantile(0.998), 2 * held), Math.Max(held, perClaim)) / perClaim,
            width = Math.Max(1, Math.Ceiling((most - least) / ReserveBars));
        double[] edges =
        [
            .. Enumerable.Range(0, (int)((most - least) / width) + 2).Select(bar => (least - 0.5 + (bar * width)) * perClaim),
        ];
        var below = outcome.ChancesOfAtMost(edges);
        var x = outcome == reserve.Cost
            ? new Axis(findings.Plan.Costs.ForceOfInterest > 0 ? "Discounted cost" : "Cost") { Style = NumberStyle.Money }
            : new Axis("Claims");
        return new XyChart(
            x, new Axis("Chance") { Minimum = 0, Style = NumberStyle.Percent },
            [new Histogram(null, [.. edges.Skip(1).Select((edge, bar) => (edges[bar], edge, below[bar + 1] - below[bar]))])])
        {
            Guides = [new Guide("mean", outcome.Expected), new Guide($"{level} level", held)],
        };
    }

    /// <summary>To the end of the term, even where the forecast stops sooner.</summary>
    public Chart RunOff(Context context)
    {
        var left = findings.RunOff(context.Cancellation);

        return new XyChart(
            timeline.Axis(0, left.Count), new Axis("Reserve") { Minimum = 0, Style = NumberStyle.Money },
            [new Line(null, [(0, findings.Forecast.Reserve.Cost.Expected),
                .. left.Select((reserve, index) => (timeline.Place(index + 1), reserve))])]);
    }

    private Series[] Bands((double X, Prediction Claims, Interval Outer)[] points, bool fromZero)
    {
        (double X, double Lower, double Upper)[] origin = fromZero ? [(0, 0, 0)] : [];
        return
        [
            new Band($"50% and {level} intervals", [.. origin, .. points.Select(point => (point.X, point.Outer.Lower, point.Outer.Upper))]),
            new Band(
                null,
                [
                    .. origin,
                    .. points.Select(point => point.Claims.Interval(0.5) is var inner ? (point.X, inner.Lower, inner.Upper) : default),
                ]),
            new Line("Forecast", [.. origin.Select(_ => (0.0, 0.0)), .. points.Select(point => (point.X, point.Claims.Expected))]),
        ];
    }
}
