using Aftercare.Fitting.PhaseTypes;

namespace Aftercare.Commands.Fit;

/// <summary>Fits a phase-type lifetime as the lifetime section asks.</summary>
internal static class PhaseTypeFitting
{
    /// <summary>A phase this many times longer than the greatest age in the data stands for units that were not seen to fail.</summary>
    private const double EndlessPhase = 100;

    private static readonly string[] Keys = ["family", "phases", "time_unit"];

    public static LifetimeFit Fit(Study study, LifeData life)
    {
        var section = study["lifetime"];
        if (section.Entries().FirstOrDefault(entry => entry.Node.Exists && !Keys.Contains(entry.Key))?.Node is { } stray)
        {
            throw stray.Refuse(
                "a phase-type is fitted whole, with nothing fixed or added; give only phases, or give both initial and generator.");
        }

        int? phases = section["phases"].IfGiven?.Integer(1, PhaseTypeFitter.MostPhases);

        // Groups and backtests fit other tables under the same scenario, so the rows are part of the key.
        int rows = life.Observations.Aggregate(0, (hash, row) => HashCode.Combine(hash, row));
        var fit = study.Shared($"phase-type {life.Units} {life.Failures} {rows}", FitSection.Keys, () =>
            PhaseTypeFitter.Fit(life, phases, study.Progress("Fitting a phase-type lifetime"), study.Cancellation));
        if (!fit.Converged)
        {
            study.Warn("The phase-type likelihood was still rising slowly when the iterations ran out, "
                + "so this fit may fall short of the best. Try fewer phases.");
        }

        if (study.Data?.Life is not { } whole || life.Failures >= whole.Failures)
        {
            Review(study, life, fit);
        }

        return fit;
    }

    private static void Review(Study study, LifeData life, PhaseTypeFit fit)
    {
        int phases = fit.Lifetime.Phases, parameters = (2 * phases) - 1;
        if (fit.OrdersTried.Count > 0)
        {
            string tried = string.Join(
                ", ", fit.OrdersTried.Select(order => $"{order.Phases}: {NumberStyle.Fixed.Write(order.Bic)}"));
            study.NoteReading(
                $"The number of phases is not given, so it is the one with the lowest BIC: {phases} (BIC by phases, {tried}).");
        }

        if (parameters >= life.Failures)
        {
            study.Warn($"A phase-type lifetime of {Phrases.Count(phases, "phase")} has {Phrases.Count(parameters, "parameter")}, but there "
                + $"{(life.Failures == 1 ? "is" : "are")} only {Phrases.Count(life.Failures, "failure")}, "
                + "so it follows their chance pattern. Use fewer phases, or a simpler family.");
        }

        if (phases > 1 && fit.Lifetime.LimitingHazard * life.OldestAge * EndlessPhase < 1)
        {
            study.Warn($"The slowest fitted phase lasts far beyond the greatest age in the data, {study.Span(life.OldestAge)}. "
                + "The data does not determine it, so the mean life and anything said of later ages mean little.");
        }

        if (fit.GivesIntervals)
        {
            study.Warn("A phase-type fit's intervals come from refitting randomly reweighted data, and take the number of phases as known. "
                + "They can be too narrow, most of all for early failures.");
        }
        else
        {
            study.Assume($"The phase-type fit has no intervals: those need at most {CoxianBootstrap.MostPhases} phases, "
                + $"and {CoxianBootstrap.FailuresPerParameter} failures for each parameter.");
        }
    }
}
