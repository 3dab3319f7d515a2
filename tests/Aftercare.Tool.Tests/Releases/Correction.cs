namespace Aftercare.ToolTests.Releases;

/// <summary>A result that a release got wrong. At and below its path the values may differ, but the keys must remain.</summary>
/// <param name="Version">The release's folder.</param>
/// <param name="Run">The run's name in runs.json.</param>
/// <param name="Path">The start of a dotted path, in whole steps; * stands for any one key or index.</param>
/// <param name="Reason">What was wrong.</param>
internal sealed record Correction(string Version, string Run, string Path, string Reason)
{
    /// <summary>An entry reads: new("0.1.0", "nevada-analyze", "forecast.periods.*.claims", "What was wrong.").</summary>
    public static IReadOnlyList<Correction> All { get; } =
    [
    ];

    public bool Covers(string path)
    {
        string[] steps = path.Split('.');
        string[] wanted = Path.Split('.');
        return wanted.Length <= steps.Length && wanted.Zip(steps).All(pair => pair.First == "*" || pair.First == pair.Second);
    }
}
