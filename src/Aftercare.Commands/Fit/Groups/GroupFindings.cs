using Aftercare.Fitting.Comparisons;
using Aftercare.Numerics;

namespace Aftercare.Commands.Fit.Groups;

/// <summary>One value of the <c>--by</c> column.</summary>
internal sealed record GroupFinding(string Name, LifeData Life, GroupFit Fit, FitFigures Figures, FitFigure Failed);

/// <summary>The groups of <c>--by</c>, compared by their share failed at an age among the failures.</summary>
internal sealed record GroupFindings(IReadOnlyList<GroupFinding> Groups, GroupComparison Comparison, double Age, bool Differ)
{
    public static GroupFindings Of(Study study, IReadOnlyList<(string Name, LifeData Life)> groups)
    {
        if (groups.Count < 2)
        {
            throw study["data"]["by"].Refuse(
                $"every unit is in the group {Spelling.Quote(groups[0].Name)}; give a column with two or more values.");
        }

        if (groups.FirstOrDefault(group => group.Life.OldestAge == 0).Name is { } unused)
        {
            throw new NoAnswerException($"No unit in the group {Spelling.Quote(unused)} has an age above 0, so it cannot be compared. "
                + "Leave its rows out, or merge it with another.");
        }

        var (confidence, cancellation) = (study.Confidence, study.Cancellation);
        var models = study.FitRequest.Models is [{ IsMixture: false }, ..] asked ? asked : LifetimeModel.Standard;
        var comparison = GroupComparison.Of([.. groups.Select(group => group.Life)], models, confidence, cancellation);
        double age = Rounded(
            groups.Select(group => group.Life.OldestAge).Order().ElementAt(groups.Count / 2), study.FitOutcome.Best.Lifetime.Quantile(0.3));
        GroupFinding Finding(int i)
        {
            var fit = comparison.Groups[i].Fit;
            var failed = FitFigures.FailedBy(fit, age, confidence, cancellation);
            return new(groups[i].Name, groups[i].Life, comparison.Groups[i], FitFigures.Of(fit, confidence, cancellation), failed);
        }

        return new(Cores.Map(groups.Count, Finding, cancellation: cancellation), comparison, age, comparison.Test.PValue < 1 - confidence);
    }

    /// <summary>A round age that most groups have reached, and by which not too many units have failed.</summary>
    private static double Rounded(double reached, double manyFailed)
    {
        double age = manyFailed > 0 ? Math.Min(reached, manyFailed) : reached, step = Math.Pow(10, Math.Floor(Math.Log10(age)) - 1);
        return Math.Floor((age / step) + 1e-9) * step;
    }
}
