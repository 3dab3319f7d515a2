using Aftercare.Forecasting;

namespace Aftercare.Commands.Forecast;

/// <summary>The forecast's charts.</summary>
internal sealed class ForecastCharts(ForecastFindings findings)
{
    private const int MostPeriods = 120, ReserveBars = 40;

    private readonly Timeline timeline = findings.Timeline;
    private readonly string level = Numbers.Percent(findings.Confidence);

    /// <summary>Whether the data dates its claims on one calendar.</summary>
    public bool HasPast => findings.Data.Cohorts.Count > 0;

    public string PastNote =>
        HasPast && findings.Plan.Delay is not null ? " Claims are dated by their failure, so the latest are not all reported yet." : "";

    public Chart Fan()
    {
        double[] past = HasPast ? PastClaims() : [];
        (double From, double To, double Height) Bar(int ago, double height) =>
            (timeline.Place(-ago - 0.4), timeline.Place(-ago + 0.4), height);
        List<Series> series = past.Length == 0
            ? []
            : [new Histogram("Claims so far", [.. past.Select((claims, ago) => Bar(ago, claims))]) { Colour = Colour.Grey }];
        if (findings.Plan.Delay is { } delay)
        {
            double[] unreported = Unreported(delay, past.Length);
            (double, double)[] full = [.. past.Select((claims, ago) => (timeline.Place(-ago), claims + unreported[ago]))
                .Where((_, ago) => unreported[ago] > 0.02 * (past[ago] + unreported[0]))];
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

        return new XyChart(timeline.Axis(1 - past.Length, findings.Periods.Count),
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
        var below = outcome.AtMost(edges);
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
    public Chart RunOff(Study study)
    {
        var (plan, periods) = (findings.Plan, findings.Forecast.Periods);
        int toTerm = (int)Math.Min(MostPeriods, Math.Ceiling((plan.Warranty!.Term / plan.Period) - 1e-9));
        if (toTerm > plan.Periods && periods[^1].ReserveAtEnd > 0)
        {
            var longer = new ForecastPlan(toTerm, plan.Period) { Warranty = plan.Warranty, Costs = plan.Costs, Usage = plan.Usage };
            periods = ClaimsForecaster.Forecast(findings.Cohorts, study.Lifetime, longer, study.Cancellation).Periods;
        }

        return new XyChart(
            timeline.Axis(0, periods.Count), new Axis("Reserve") { Minimum = 0, Style = NumberStyle.Money },
            [new Line(null, [(0, findings.Forecast.Reserve.Cost.Expected),
                .. periods.Select((period, index) => (timeline.Place(index + 1), period.ReserveAtEnd))])]);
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

    /// <summary>The claims of each past period, the latest first. One that is dated only to an interval is spread over it.</summary>
    private double[] PastClaims()
    {
        double period = timeline.Period;
        var claims = new double[(int)Math.Clamp(Math.Ceiling((findings.Cohorts[0].Age / period) - 1e-6), 1, MostPeriods)];
        foreach (var cohort in findings.Cohorts)
        {
            foreach (var (claim, units) in cohort.Histories.SelectMany(history => history.Claims.Select(claim => (claim, history.Units))))
            {
                double nearer = Math.Max(0, (cohort.Age - claim.End) / period) + 1e-9,
                    farther = Math.Max(nearer + 1e-9, (cohort.Age - claim.Start) / period);
                for (double ago = Math.Floor(nearer); ago < Math.Min(farther, claims.Length); ago++)
                {
                    claims[(int)ago] += units * (Math.Min(farther, ago + 1) - Math.Max(nearer, ago)) / (farther - nearer);
                }
            }
        }

        return claims;
    }

    /// <summary>The unreported claims, shared between past periods by how much of each is still to be reported.</summary>
    private double[] Unreported(ReportDelay delay, int periods)
    {
        double[] missing = [.. Enumerable.Range(0, periods)
            .Select(ago => Math.Max(0, 1 - delay.ReportedShare(ago * timeline.Period, (ago + 1) * timeline.Period)))];
        double perShare = findings.Forecast.Reserve.UnreportedClaims * timeline.Period / delay.Mean;
        return [.. missing.Select(share => share * perShare)];
    }
}
