using Aftercare.Data;
using Aftercare.Fitting.Parametric;

namespace Aftercare.Commands.Fit.Modes;

/// <summary>Fits a lifetime to each failure mode, and joins them as competing risks.</summary>
internal static class ModeFitting
{
    public static FitOutcome Fit(Study study, IReadOnlyList<LifetimeModel> models, DataSet data)
    {
        List<string> warnings = [];
        ModelFit FitMode((string Name, LifeData Life) mode)
        {
            try
            {
                if (models.Count > 1 && mode.Life.Failures is > 0 and <= 1)
                {
                    warnings.Add($"The mode {Spelling.Quote(mode.Name)} has one failure, too few to choose a family, "
                        + "so its hazard is taken as constant.");
                    return (ModelFit)
                        LifetimeFitter.Fit(mode.Life, models.First(model => model.Family == Family.Exponential), study.Cancellation);
                }

                return (ModelFit)(models is [var only]
                    ? study["lifetime"].Build(() => LifetimeFitter.Fit(mode.Life, only, study.Cancellation))
                    : LifetimeFitter.Rank(mode.Life, models, study.Cancellation).Fits[0]);
            }
            catch (NoAnswerException failure)
            {
                throw new NoAnswerException($"The mode {Spelling.Quote(mode.Name)}: {failure.Message}");
            }
        }

        return new(data.Life, [new CompetingFit([.. data.Modes.Select(FitMode)], data.Life.Units)]) { Warnings = warnings };
    }
}
