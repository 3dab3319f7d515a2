using Aftercare.Analyses;
using Aftercare.Numerics;
using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>The claim-rate basis on simulated fleets that break its assumptions, or a lifetime's.</summary>
internal class FleetCoverage : Measurement
{
    public override string Name => "fleets";

    public override bool IsValidation => true;

    protected virtual int Fleets => 100;

    public override IEnumerable<Finding> Run()
    {
        List<FleetTrial> all = [];
        foreach (var world in FleetWorld.All)
        {
            var trials = Cores.Map(Fleets, seed => Try(world.Play(seed)));
            all.AddRange(trials);
            yield return Summary(world.Name, trials, least: 0.75);
        }

        yield return Summary("all", all, least: 0.87);
    }

    protected virtual FleetTrial Try(PlayedFleet fleet) => FleetTrial.ByClaimRates(fleet);

    protected virtual Finding Summary(string world, IReadOnlyList<FleetTrial> trials, double least)
    {
        double held = trials.Average(trial => trial.Held ? 1 : 0);
        double enough = trials.Average(trial => trial.Enough ? 1 : 0);
        string figures =
            $"bias {trials.Average(trial => trial.Error):+0.0%;-0.0%}, error {trials.Average(trial => Math.Abs(trial.Error)):0.0%}, "
            + $"held {held:0%}, enough {enough:0%}, margin {trials.Average(trial => trial.Margin):0.0%}";
        return new Finding(world, figures, $"held and enough at least {least:0%}", Math.Min(held, enough) >= least);
    }
}

/// <summary>The lifetime basis on such fleets, for comparison. It has no target, since they break its assumptions.</summary>
internal sealed class FleetCoverageByLifetime : FleetCoverage
{
    public override string Name => "fleets-by-lifetime";

    protected override int Fleets => 20;

    protected override FleetTrial Try(PlayedFleet fleet) =>
        FleetTrial.Of(fleet, FleetTrial.Analyse(fleet, Basis.Lifetime, runsBacktests: false).Forecast);

    protected override Finding Summary(string world, IReadOnlyList<FleetTrial> trials, double least) =>
        base.Summary(world, trials, least) with { Target = "", Met = null };
}
