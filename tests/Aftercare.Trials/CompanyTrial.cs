using Aftercare.Analyses;
using Aftercare.Estimation;

namespace Aftercare.Trials;

/// <summary>Forecasts and closes of a simulated company, to set against what it went on to claim.</summary>
internal static class CompanyTrial
{
    public static ForecastRequest Request { get; } = new(new Terms()) { SkipsBacktests = true };

    public static ForecastAnalysis BySegment(PlayedCompany company, params string[] by) =>
        ForecastAnalysis.BySegment(Experience.Of(company.Records), Request, company.By(by));

    /// <summary>One product's forecast from its own records; null where those give none.</summary>
    public static ForecastAnalysis? Alone(PlayedCompany company, string product)
    {
        var records = company.Records.Where("model", model => model == product);
        var request = Request with { Terms = new Terms(company.Own[product].Warranty) };
        return NoAnswerException.OrElse(() => ForecastAnalysis.Of(LifetimeEstimate.Unchecked(Experience.Of(records)), request), null);
    }

    /// <summary>The closes of the last months, each opened from the one before.</summary>
    public static List<CloseAnalysis> Closes(PlayedCompany company, int months, params string[] by)
    {
        List<CloseAnalysis> closes = [];
        for (int left = months - 1; left >= 0; left--)
        {
            var records = company.Records.AsOf(company.Records.LastDay.AddDays(1).AddMonths(-left).AddDays(-1));
            closes.Add(CloseAnalysis.Of(
                Experience.Of(records), new(Request) { Segments = company.By(by), Previous = closes.LastOrDefault()?.Next }));
        }

        return closes;
    }
}
