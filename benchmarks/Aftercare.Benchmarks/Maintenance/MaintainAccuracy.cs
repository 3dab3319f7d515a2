using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>Random maintenance problems against the simulator, a brute-force search and closed forms.</summary>
internal sealed class MaintainAccuracy : Measurement
{
    private const int Problems = 700, ClosedForms = 200;

    public override string Name => "maintain-accuracy";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        MaintenanceTrial[] trials =
        [
            .. Enumerable.Range(1, Problems).Select(seed => MaintenanceTrial.Run(seed, cycles: 20_000, gridPoints: 300)),
        ];
        double[] scores = [.. trials.SelectMany(trial => trial.Scores)];
        double mean = scores.Average(), spread = Math.Sqrt(scores.Average(z => (z - mean) * (z - mean))), largest = scores.Max(Math.Abs);
        double beyondTwo = scores.Count(z => Math.Abs(z) > 1.96) / (double)scores.Length;
        yield return new($"z-scores of {scores.Length:N0} rates against simulation, {Problems} problems", $"mean {mean:F3}, sd {spread:F3}",
            "0 and 1, within 0.1", Math.Abs(mean) < 0.1 && Math.Abs(spread - 1) < 0.1);
        yield return new("  beyond 1.96", $"{100 * beyondTwo:F1}%", "3% to 7%", beyondTwo is > 0.03 and < 0.07);
        yield return new("  largest", $"{largest:F2}", "below 4.5", largest < 4.5);

        double beaten = trials.Max(trial => trial.Beaten), frontier = trials.Max(trial => trial.FrontierBeaten);
        yield return new("most that a brute-force plan beats the optimum by", $"{beaten:G2}", "1e-9", beaten <= 1e-9);
        yield return new("most that one beats a frontier point by, on both rates", $"{frontier:G2}", "1e-3", frontier <= 1e-3);

        int unanswered = trials.Count(trial => trial.NoAnswer is not null);
        int noValue = trials.Count(trial => trial.NoAnswer?.Contains("no value function", StringComparison.Ordinal) == true);
        yield return new("problems with no best plan", $"{unanswered}, of which {noValue} have no value function");

        double ratio = Enumerable.Range(1, ClosedForms).Max(MaintenanceTrial.ErrorRatio);
        yield return new($"greatest true error over stated error, {ClosedForms} closed forms", $"{ratio:G2}", "at most 1", ratio <= 1);
    }
}
