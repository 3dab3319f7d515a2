using Aftercare.Commands.Fit.Groups;
using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;

namespace Aftercare.Commands.Fit;

/// <summary>Everything that the fit command reports, apart from how it is shown.</summary>
/// <param name="Outcome">The fits.</param>
/// <param name="Ranked">The figures of each, best first.</param>
/// <param name="FailedByOldestAge">The best fit's share failed by the greatest age in the data.</param>
/// <param name="Modes">The fit of each failure mode; empty without <c>--modes</c>.</param>
/// <param name="Groups">Null without <c>--by</c>.</param>
internal sealed record FitFindings(
    FitOutcome Outcome,
    IReadOnlyList<FitFigures> Ranked,
    FitFigure FailedByOldestAge,
    IReadOnlyList<ModeFinding> Modes,
    GroupFindings? Groups)
{
    public FitFigures Best => Ranked[0];

    public static FitFindings Of(Study study)
    {
        var outcome = study.FitOutcome;
        var (data, confidence, cancellation) = (study.Data!, study.Confidence, study.Cancellation);
        FitFigures[] Figures(IReadOnlyList<LifetimeFit> fits) =>
            Cores.Map(fits.Count, i => FitFigures.Of(fits[i], confidence, cancellation), cancellation: cancellation);
        return study.Shared("fit findings", FitSection.Keys, () => new FitFindings(
            outcome,
            Figures(outcome.Fits),
            FitFigures.FailedBy(outcome.Best, outcome.Life.OldestAge, confidence, cancellation),
            outcome.Best is CompetingFit competing
                ? [.. Figures(competing.Modes).Zip(data.Modes, (figures, mode) => new ModeFinding(mode.Name, mode.Life, figures))]
                : [],
            data.Groups.Count > 0 ? GroupFindings.Of(study, data.Groups) : null));
    }
}

/// <summary>One failure mode, as if it were the only one.</summary>
internal sealed record ModeFinding(string Name, LifeData Life, FitFigures Figures);
