using Aftercare.Fitting.Parametric;
using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit.Groups;

/// <summary>The comparison that <c>--by</c> asks for.</summary>
internal static class GroupReport
{
    private const int MostCurves = 6, MostListed = 15;

    public static string Sentence(Study study, GroupFindings findings)
    {
        string test = Words.PValue(findings.Comparison.Test.PValue);
        if (!findings.Differ)
        {
            return $"The {findings.Groups.Count} groups differ by no more than chance could explain ({test}). "
                + "That does not prove them equal.";
        }

        string Share(GroupFinding group) => (group.Fit.Fit is BoundFit ? "at most " : "") + Numbers.Percent(group.Failed.Value);
        var (worst, best) = (findings.Groups.MaxBy(Excess)!, findings.Groups.MinBy(Excess)!);
        return $"The {findings.Groups.Count} groups differ ({test}). By {study.Span(findings.Age)}, {Share(worst)} of "
            + $"{Spelling.Quote(worst.Name)} fail, against {Share(best)} of {Spelling.Quote(best.Name)}.";
    }

    public static Section Section(Study study, GroupFindings findings)
    {
        GroupFinding[] worstFirst = [.. findings.Groups.OrderByDescending(Excess)];
        List<Block> blocks = [Table(study, findings, worstFirst.Take(MostListed), worstFirst.Length > MostListed
            ? $"The {MostListed} groups that most exceed their expected failures"
            : "Groups compared")];
        if (worstFirst.Length > MostListed)
        {
            blocks.Add(Table(study, findings, worstFirst, "All groups") with { ReportOnly = true });
        }

        blocks.Add(worstFirst.Length <= MostCurves
            ? new Figure("Probability plot by group", "Lines that lie apart mean different lives.", () => Curves(study, worstFirst))
            : new Figure("Share failed by group", $"Each bar is a {Numbers.Percent(study.Confidence)} interval.", () =>
                Ranges(study, findings.Age, worstFirst.Take(MostListed))));
        return new("Groups compared", blocks);
    }

    /// <summary>How many more failures than expected, on a scale that keeps a tiny group from being called the worst by luck.</summary>
    private static double Excess(GroupFinding group) => Math.Sqrt(group.Life.Failures) - Math.Sqrt(group.Fit.ExpectedFailures);

    private static Table Table(Study study, GroupFindings findings, IEnumerable<GroupFinding> groups, string title)
    {
        var (test, sharesShape) = (findings.Comparison.Test, findings.Comparison.SharesShape);
        return new(
            title,
            [
                new("Group"), new("Units", NumberStyle.Count), new("Failures", NumberStyle.Count), new("Expected", NumberStyle.Count),
                new($"Failed by {study.Span(findings.Age)}", NumberStyle.Percent), new("Lower", NumberStyle.Percent),
                    new("Upper", NumberStyle.Percent),
                new(Words.Capitalised(Name(findings.Groups[0].Fit.Fit))),
            ],
            [.. groups.Select(group => (Cell[])
            [
                group.Name, group.Life.Units, group.Life.Failures, group.Fit.ExpectedFailures,
                group.Fit.Fit is BoundFit ? null : (double?)group.Failed.Value, group.Failed.Interval?.Lower, group.Failed.Interval?.Upper,
                (group.Fit.Fit is BoundFit ? "at least " : "") + Parameters(group.Fit.Fit) + (group.Fit.BorrowsShape ? " *" : ""),
            ])])
        {
            Note =
                "Expected: the failures if all groups were alike. "
                    + $"Likelihood-ratio test of {(sharesShape ? "the scales, with one shape for all" : "one lifetime for all")}: "
                    + $"chi-square {Numbers.General(test.Statistic)} on {Phrases.Count(test.DegreesOfFreedom, "degree")} of freedom."
                + (findings.Groups.Any(group => group.Fit.ExpectedFailures < 2)
                    ? " Some groups expect so few that the test is rough."
                    : "")
                + (findings.Groups.Any(group => group.Fit.BorrowsShape)
                    ? " * Too few failures for a shape of its own: it takes the groups' common one as known."
                    : ""),
        };
    }

    private static XyChart Curves(Study study, GroupFinding[] groups) =>
        WeibullPaper.Several(study,
            [.. groups.Select(group => (group.Name + (group.Fit.Fit is BoundFit ? " (bound)" : ""), group.Life, group.Fit.Fit.Lifetime))]);

    private static BarChart Ranges(Study study, double age, IEnumerable<GroupFinding> groups) => new(
        new Axis($"Failed by {study.Span(age)}") { Style = NumberStyle.Percent, Minimum = 0 },
        [.. groups.Select(
            group => new BarRow(group.Name, [new(group.Failed.Interval?.Lower ?? 0, group.Failed.Interval?.Upper ?? 0, Colour.Blue)]))])
    {
        Guide = new("All groups", study.FitOutcome.Best.Lifetime.Distribution(age)),
    };
}
