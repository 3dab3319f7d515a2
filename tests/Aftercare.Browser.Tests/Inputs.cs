namespace Aftercare.BrowserTests;

/// <summary>Made-up inputs for the journeys.</summary>
internal static class Inputs
{
    public const string NevadaChart = """
        ship_month,shipped,2025-02,2025-03,2025-04,2025-05,2025-06
        2025-01,900,4,7,9,12,13
        2025-02,1100,,5,8,12,14
        2025-03,1000,,,3,8,10
        2025-04,1250,,,,6,9
        2025-05,1200,,,,,5

        """;

    /// <summary>A Poisson process: the mean cost is the term times the cost over 100.</summary>
    public const string Poisson = """
        time_unit: month
        lifetime: {family: exponential, mean: 100}
        warranty: {stages: [{until: 24, remedy: replace}]}
        costs: {replace: 50}

        """;

    /// <summary>Where the page shows the first key figure.</summary>
    public const string Headline = ".key-figures > :first-child .value";

    public static async Task<Visit> Open(this Chromium chromium, string scenario)
    {
        var visit = await Visit.Start(chromium);
        await visit.Drop("study.yaml", scenario);
        await visit.Sees("", Headline);
        return visit;
    }
}
