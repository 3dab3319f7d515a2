using static Aftercare.Commands.Fit.FitWords;

namespace Aftercare.Commands.Fit.Groups;

/// <summary>The comparison that <c>--by</c> asks for.</summary>
internal static class GroupReport
{
    private const int MostCurves = 6, MostListed = 15;

    public static string Sentence(Context context, GroupAnalysis findings)
    {
        string test = Phrases.PValue(findings.Test.PValue);
        if (!findings.Differ)
        {
            return $"The {findings.Groups.Count} groups differ by no more than chance could explain ({test}). "
                + "That does not prove them equal.";
        }

        string Share(GroupFigures group) => (group.Figures.Fit.IsBound ? "at most " : "") + Numbers.Percent(group.Failed.Value);
        var (worst, best) = (findings.Groups.MaxBy(Excess)!, findings.Groups.MinBy(Excess)!);
        return $"The {findings.Groups.Count} groups differ ({test}). By {context.Span(findings.Age)}, {Share(worst)} of "
            + $"{Spelling.Quote(worst.Name)} fail, against {Share(best)} of {Spelling.Quote(best.Name)}.";
    }

    public static Section Section(Context context, GroupAnalysis findings)
    {
        GroupFigures[] worstFirst = [.. findings.Groups.OrderByDescending(Excess)];
        List<Block> blocks = [Table(context, findings, worstFirst.Take(MostListed), worstFirst.Length > MostListed
            ? $"The {MostListed} groups that most exceed their expected failures"
            : "Groups compared")];
        if (worstFirst.Length > MostListed)
        {
            blocks.Add(Table(context, findings, worstFirst, "All groups") with { ReportOnly = true });
        }

        blocks.Add(worstFirst.Length <= MostCurves
            ? new Figure("Probability plot by group", "Lines that lie apart mean different lives.", () => Curves(context, worstFirst))
            : new Figure("Share failed by group", $"Each bar is a {Numbers.Percent(context.Confidence)} interval.", () =>
                Ranges(context, findings.Age, worstFirst.Take(MostListed))));
        return new("Groups compared", blocks);
    }

    /// <summary>How many more failures than expected, on a scale that keeps a tiny group from being called the worst by luck.</summary>
    private static double Excess(GroupFigures group) => Math.Sqrt(group.Life.Failures) - Math.Sqrt(group.ExpectedFailures);

    private static Table Table(Context context, GroupAnalysis findings, IEnumerable<GroupFigures> groups, string title)
    {
        var (test, sharesShape) = (findings.Test, findings.SharesShape);
        bool isRough = findings.Groups.Any(group => group.ExpectedFailures < 2), borrows = findings.Groups.Any(group => group.BorrowsShape);
        return new(
            title,
            [
                new("Group"), new("Units", NumberStyle.Count), new("Failures", NumberStyle.Count), new("Expected", NumberStyle.Count),
                new($"Failed by {context.Span(findings.Age)}", NumberStyle.Percent), new("Lower", NumberStyle.Percent),
                    new("Upper", NumberStyle.Percent), new(Phrases.Capitalised(Name(findings.Groups[0].Figures.Fit))),
            ],
            [.. groups.Select(group => (Cell[])
            [
                group.Name, group.Life.Units, group.Life.Failures, group.ExpectedFailures,
                group.Figures.Fit.IsBound ? null : (double?)group.Failed.Value, group.Failed.Interval?.Lower, group.Failed.Interval?.Upper,
                (group.Figures.Fit.IsBound ? "at least " : "") + Parameters(group.Figures.Fit) + (group.BorrowsShape ? " *" : ""),
            ])])
        {
            Note = "Expected: the failures if all groups were alike. "
                + $"Likelihood-ratio test of {(sharesShape ? "the scales, with one shape for all" : "one lifetime for all")}: "
                + $"chi-square {Numbers.General(test.Statistic)} on {Phrases.Count(test.DegreesOfFreedom, "degree")} of freedom."
                + (isRough ? " Some groups expect so few that the test is rough." : "")
                + (borrows ? " * Too few failures for a shape of its own: it takes the groups' common one as known." : ""),
        };
    }

    private static XyChart Curves(Context context, GroupFigures[] groups)
    {
        static string Legend(GroupFigures group) => group.Name + (group.Figures.Fit.IsBound ? " (bound)" : "");
        return WeibullPaper.Several(context, [.. groups.Select(group => (Legend(group), group.Life, group.Figures.Fit.Lifetime))]);
    }

    private static BarChart Ranges(Context context, double age, IEnumerable<GroupFigures> groups) => new(
        new Axis($"Failed by {context.Span(age)}") { Style = NumberStyle.Percent, Minimum = 0 },
        [.. groups.Select(
            group => new BarRow(group.Name, [new(group.Failed.Interval?.Lower ?? 0, group.Failed.Interval?.Upper ?? 0, Colour.Blue)]))])
    {
        Guide = new("All groups", context.Estimate.Lifetime.Distribution(age)),
    };
}
