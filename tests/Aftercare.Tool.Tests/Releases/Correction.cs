namespace Aftercare.ToolTests.Releases;

/// <summary>A result that a release got wrong. At and below its path the values may differ, but the keys must remain.</summary>
/// <param name="Version">The release's folder.</param>
/// <param name="Run">The run's name in runs.json.</param>
/// <param name="Path">The start of a dotted path, in whole steps; * stands for any one key or index.</param>
/// <param name="Reason">What was wrong.</param>
internal sealed record Correction(string Version, string Run, string Path, string Reason)
{
    private const string LateReports = "Silent units are now spread over the whole distribution of report delays, not 32 of its quantiles.";
    private const string Backtest = "A backtest is now cut on the very day given, and includes the units sold in that day's period.";

    public static IReadOnlyList<Correction> All { get; } =
    [
        new("0.1.0", "heat-pumps-analyze", "*", LateReports) { AtMost = 0.02 },
        new("0.1.0", "heat-pumps-forecast", "*", LateReports) { AtMost = 0.02 },
        new("0.1.0", "heat-pumps-forecast-2", "*", LateReports) { AtMost = 0.02 },
        new("0.1.0", "heat-pumps-forecast-2", "backtest", Backtest),
        new("0.1.0", "nevada-forecast-backtest", "backtest", Backtest),
    ];

    /// <summary>The share by which a number may have changed; by default, any.</summary>
    public double AtMost { get; init; } = double.PositiveInfinity;

    public bool Covers(string path)
    {
        string[] steps = path.Split('.');
        string[] wanted = Path.Split('.');
        return wanted.Length <= steps.Length && wanted.Zip(steps).All(pair => pair.First == "*" || pair.First == pair.Second);
    }
}
