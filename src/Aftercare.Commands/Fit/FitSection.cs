using Aftercare.Commands.Fit.Modes;
using Aftercare.Commands.Fit.Repairs;
using Aftercare.Data;
using Aftercare.Fitting.Parametric;

namespace Aftercare.Commands.Fit;

/// <summary>Fits what the lifetime section leaves open.</summary>
internal static class FitSection
{
    /// <summary>The scenario keys on which a fit depends.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["data", "lifetime", "time_unit", "confidence"];

    public static CommandOption[] Options =>
        [
            CommandOption.Setting(
                "lifetime.family",
                "--family",
                "NAME",
                "Fits this family instead of ranking them: exponential, weibull, lognormal, gamma, loglogistic, gompertz, "
                    + "any of those with -defective, weibull-threshold, weibull-mixture or phase-type."),
            new("--fix", "NAME=VALUE", "Holds a parameter at a known value, such as shape=2 (with no family, a Weibull's).", Fix)
            {
                Key = "lifetime",
            Repeats = true,
            },
            CommandOption.Setting("lifetime.phases", "--phases", "N", "Fits a phase-type lifetime with this many phases."),
        ];

    extension(Study study)
    {
        /// <summary>The fits that the scenario allows, best first; at least one. Their warnings go to the study.</summary>
        public IReadOnlyList<LifetimeFit> Fits => study.FitOutcome.Fits;

        public FitRequest FitRequest =>
            FitRequest.Read(study["lifetime"], study.TimeUnit, study.Data?.Layout == Layout.RepairHistories
                ? [LifetimeModel.Weibull]
                : LifetimeModel.Standard);

        public FitOutcome FitOutcome => study.Once("fit outcome", () =>
            {
                var data = study.Data ?? throw study["data"].Expected("a file of failure times to fit (aftercare fit FILE)");
                var life = data.Layout == Layout.RepairHistories ? RepairHistoryFitting.Life(study) : data.Life;
                var request = study.FitRequest;
                if (data.Modes.Count > 0 && request.Models.Count == 0)
                {
                    throw study["lifetime"]
                        .Refuse(
                            $"{Settings.Modes} fits a family to each mode, but this lifetime is a phase-type or is given in full; "
                                + "leave out one of the two.");
                }

                // A phase-type fit reports to the study itself, and keeps its own results.
                FitOutcome Compute() => FitReview.Reviewed(
                    study, data.Modes.Count > 0 ? ModeFitting.Fit(study, request.Models, data) : FitTable(study, request, life));
                var outcome = request.IsPhaseType ? Compute() : study.Shared("fits", Keys, Compute);
                study.Warn(outcome.Warnings);
                study.Assume(Assumptions(data));
                return outcome;
            });

        /// <summary>
        /// The fits of another life table under the scenario's choices, best first. They are not kept, and give no warnings.
        /// </summary>
        public IReadOnlyList<LifetimeFit> FitsTo(LifeData life) => FitTable(study, study.FitRequest, life).Fits;
    }

    private static ScenarioValue Fix(ScenarioValue scenario, string pair)
    {
        var (name, value) = CommandOption.Split(pair, "--fix", "shape=2");
        return scenario.With($"lifetime.{name}", value, "--fix");
    }

    private static IEnumerable<string> Assumptions(DataSet data)
    {
        if (data.Layout != Layout.RepairHistories)
        {
            yield return "Units fail independently, "
                + "and those still working were not taken out of observation because they were about to fail.";
        }

        if (data.Modes.Count > 0)
        {
            yield return "The failure modes act independently. The data cannot confirm that.";
        }

        if (data.Groups.Count > 0)
        {
            yield return "Only the comparison of groups tells them apart: every other figure is for all the groups together.";
        }
    }

    private static FitOutcome FitTable(Study study, FitRequest request, LifeData life)
    {
        NoEstimate.ThrowIfAgeless(life);
        if (request.Models.Count > 1)
        {
            var ranking = LifetimeFitter.Rank(life, request.Models, study.Cancellation);
            return new(life, ranking.Fits) { Skipped = ranking.Skipped };
        }

        return new(
            life,
            [
                request switch
                {
                    { Given: { } lifetime } => new GivenFit(life, lifetime),
                    { IsPhaseType: true } => PhaseTypeFitting.Fit(study, life.WithoutFailuresOnArrival()),
                    { Models: [var model] } when life.Failures == 0 && BoundFit.Suits(model) => LifetimeFitter.LowerBound(
                        life, model, study.Confidence),
                    _ => study["lifetime"].Build(() => LifetimeFitter.Fit(life, request.Models[0], study.Cancellation)),
                },
            ]);
    }
}
