using Aftercare.Numerics;

namespace Aftercare.Commands.Fit.Repairs;

/// <summary>The models of repair side by side.</summary>
internal sealed class ImperfectRepairReport(Context context, ImperfectRepairAnalysis analysis, RepairFigures repairs, double oldest)
{
    private const int CurvePoints = 60, MostSteps = 400;

    private readonly LifetimeFit fit = analysis.Figures.Fit;

    public static JsonObject ToJson(ImperfectRepairAnalysis analysis, TimeUnit? unit) => new()
    {
        ["restores"] = analysis.Repairs.Restores,
        ["interval"] = Json.Of(analysis.Interval),
        ["memory"] = RepairSection.NameOf(analysis.Repairs.Memory),
        ["lifetime"] = LifetimeWriter.Write(analysis.Figures.Fit.Lifetime, unit),
        ["log_likelihood"] = analysis.Figures.Fit.LogLikelihood,
        ["intervals"] = Json.Named(analysis.Figures.All, figure => figure.Key, figure => Json.Of(figure.Interval)),
        ["models"] = Json.List(analysis.Candidates, each => new JsonObject
        {
            ["name"] = each.Name,
            ["restores"] = each.Repairs.Restores,
            ["lifetime"] = LifetimeWriter.Write(each.Lifetime, unit),
            ["log_likelihood"] = each.LogLikelihood,
        }),
    };

    public string Sentence()
    {
        string verdict = analysis.Interval switch
        {
            null => "",
            (0, 1, _) => " The data cannot tell that from minimal repair, nor from a repair as good as new.",
            (0, _, _) => " Minimal repair fits about as well.",
            (_, 1, _) => " A repair as good as new fits about as well.",
            _ => " Neither minimal repair nor a repair as good as new fits as well.",
        };
        string range = Words.Range(analysis.Interval, NumberStyle.Percent) is { } known ? $"; {known}" : ", as you gave it";
        return $"A repair {RepairWords.Does(analysis.Repairs)}{range}.{verdict} A new unit then has the {FitWords.Name(fit)} lifetime with "
            + $"{FitWords.Parameters(fit, context.TimeUnit)}.";
    }

    public Section Section() => new("What a repair does",
    [
        new Table(
            "Models of repair",
            [new("Model"), new("Restores", NumberStyle.Percent), new("Lifetime"), new("Log-likelihood", NumberStyle.Fixed)],
            [.. analysis.Candidates.Select(each => (Cell[])
                [each.Name, each.Repairs.Restores, FitWords.Parameters(each.Lifetime), each.LogLikelihood])])
        {
            Note = "Kijima's models have one more parameter. A log-likelihood that is higher by 2 is fair evidence, and by 5 strong.",
        },
        new Figure("Expected repairs by model", "The steps are the data's repairs per unit so far.", Curves),
        new Figure("How well each restoration fits", "The interval holds the values above the line.", Profiles),
    ]);

    private XyChart Curves()
    {
        double[] ages = [.. Enumerable.Range(0, CurvePoints + 1).Select(step => oldest * step / CurvePoints)];
        var steps = Ordered.Thinned(repairs.Cumulative, MostSteps).Select(step => (step.Age, step.Mean)).Prepend((0, 0));
        Line Of(RepairCandidate each, int index) =>
            new(Phrases.Capitalised(each.Name), [.. ages.Zip(each.RepairsBy(ages, context.Cancellation))])
            {
                Colour = (Colour)index,
                Dashed = each.Repairs.Restores is 0 or 1
            };
        return new(
            new Axis(context.InTimeUnit("Age")) { Minimum = 0 },
            new Axis("Repairs per unit") { Minimum = 0 },
            [new Line("Data", [.. steps]) { Stepped = true, Colour = Colour.Black }, .. analysis.Candidates.Select(Of)]);
    }

    private XyChart Profiles()
    {
        return new(
            new Axis("Restores") { Style = NumberStyle.Percent, Minimum = 0, Maximum = 1 },
            new Axis("Log-likelihood"),
            [.. analysis.Profiles.Select((profile, index) => new Line(profile.Name, profile.Points) { Colour = (Colour)(index + 1) })])
        {
            Guides = [new($"{Numbers.Percent(context.Confidence)} level", analysis.LeastLogLikelihood, Horizontal: true)],
        };
    }
}
