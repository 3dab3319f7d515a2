using System.Text.Json.Nodes;

namespace Aftercare.ToolTests.Business;

/// <summary>
/// Pumps and fans with known constant failure rates under free repair, so that a reserve is units x days of cover left x cost / mean life.
/// On 2025-06-30 the three sales of each are 300, 100 and 10 days old.
/// </summary>
internal static class TwoProducts
{
    public const string Sales = """
        model,sold,count
        Pump,2024-09-03,100
        Pump,2025-03-22,200
        Pump,2025-06-20,300
        Fan,2024-09-03,1000
        Fan,2025-03-22,500
        Fan,2025-06-20,400
        """;

    public const string Claims = """
        model,sold,failed,part,cost
        Pump,2024-09-03,2024-10-01,Seal,20
        Pump,2024-09-03,2025-01-09,Motor,300
        Pump,2025-03-22,2025-04-02,Seal,22.10
        Pump,2025-03-22,2025-06-11,Seal,19.95
        Fan,2024-09-03,2024-12-24,Motor,50
        Fan,2024-09-03,2025-05-05,Motor,44.44
        Fan,2025-03-22,2025-06-02,Motor,61
        """;

    public const string OwnTerms = """
        time_unit: day
        data: {files: [sales.csv, claims.csv], as_of: 2025-06-30, by: model}
        forecast: {backtest: none}
        segments:
          Pump: {lifetime: {family: exponential, mean: 2000}, warranty: {stages: [{until: 365, remedy: repair}]}, costs: {repair: 100}}
          Fan: {lifetime: {family: exponential, mean: 5000}, warranty: {stages: [{until: 730, remedy: repair}]}, costs: {repair: 40}}
        """;

    /// <summary>So many days before 2025-06-30.</summary>
    public static double Pumps(int ago = 0, double term = 365) => UnitDays([100, 200, 300], term, ago) * 100 / 2000;

    public static double Fans(int ago = 0, double term = 730) => UnitDays([1000, 500, 400], term, ago) * 40 / 5000;

    public static Workspace Files() => new Workspace().With("sales.csv", Sales).With("claims.csv", Claims).With("s.yaml", OwnTerms);

    public static JsonNode Segment(this JsonNode answer, string name) =>
        answer["segments"]!.AsArray().Single(each => each!.Text("name") == name)!;

    public static string[] Codes(this JsonNode answer, string? severity = null) =>
        [.. answer["diagnostics"]!.AsArray().Where(each => severity is null || each!.Text("severity") == severity)
            .Select(each => each!.Text("code"))];

    private static double UnitDays(int[] units, double term, int ago) =>
        units.Zip([300 - ago, 100 - ago, 10 - ago], (count, age) => age < 0 ? 0 : count * Math.Max(0, term - age)).Sum();
}
