using Aftercare.Commands.Fit.Repairs;

namespace Aftercare.Commands.Fit;

/// <summary>Which lifetime fits the data, and how sure that is.</summary>
internal sealed class FitCommand : Command<FitCommand.Request>
{
    private const string RankUnits = "--rank-units";

    public override string Name => "fit";

    public override string Question => "How long does it last?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare fit fans.csv --report fit.html",
        "aftercare fit fans.csv --fix shape=1.5",
        "aftercare fit suppliers.csv --by supplier",
        "aftercare fit suppliers.csv --modes",
        "aftercare fit motor-insulation.csv --covariate \"arrhenius(celsius)\" --at celsius=130",
        "aftercare fit fans.csv --prior shape=1:2 --b-life 1,50 --failed-by 8000",
    ];

    public override IReadOnlyList<CommandOption> Options =>
    [
        CommandOption.Setting("fit.b_lives", "--b-life", "PERCENTS", "The ages by which these percentages have failed, such as 1,50."),
        CommandOption.Setting("fit.failed_by", "--failed-by", "AGES", "The share failed by these ages, for each group too."),
        CommandOption.Setting(
            "fit.next", "--next", "DURATION", "Ranks the working units by their chance of failing in this much more time."),
        new(RankUnits, "FILE", "Writes that whole ranking (.csv or .xlsx).", (scenario, _) => scenario) { WritesTable = true },
    ];

    internal override IReadOnlyList<Field> Sections =>
    [
        new("fit", Shape.Section(
            new("b_lives", Shape.Either(Shape.Duration, Shape.List(Shape.Number)), "The percentages failed whose ages are wanted."),
            new("failed_by", Shape.Either(Shape.Duration, Shape.List(Shape.Duration)), "The ages by which the share failed is wanted."),
            new("next", Shape.Duration, "Ranks the working units by their chance of failing in this much more time.")),
            "Further questions for the fit command."),
    ];

    internal override bool AppliesTo(Scenario scenario) => scenario.Data is not null;

    protected override Request Read(Scenario scenario) =>
        scenario.Data is null ? throw scenario["data"].Expected("a file of failure times to fit")
        : scenario.DurationIfGiven(scenario["fit"]["next"]) is { } next
            ? new(FitQuestions.Read(scenario), next, UnitRanking.WithSerials(scenario))
        : new(FitQuestions.Read(scenario), null, null);

    protected override Answer Answer(Request request, Context context)
    {
        var findings = context.Host.Cache.Get(context.Estimate, estimate => FitAnalysis.Of(estimate, context.Cancellation));
        var best = findings.Best;
        var json = new FitJson(context, request.Questions).Of(findings);
        (Column, Cell) Life(string title, FitFigure life) => (new(context.InTimeUnit(title)), life.Value);
        (Column, Cell)[] model = [(new("Family"), best.Fit.Model), (new("Log-likelihood", NumberStyle.Fixed), best.Fit.LogLikelihood)];
        (Column, Cell)[] summary = findings.Repairs is null
            ? [Life("B10 life", best.B10), Life("Mean life", best.Mean), .. model, (new("AICc", NumberStyle.Fixed), best.Fit.Aicc)]
            : [(new("Repairs per unit by the oldest age"), best.Fit.Lifetime.CumulativeHazard(findings.Life.OldestAge)), .. model];
        var document = findings.Repairs is { } repairs
            ? new RepairHistoryDocument(context, findings, repairs).Write()
            : FitDocument.Of(context, findings);
        var ranking = request.Next is { } next ? new UnitRanking(context, findings, next, request.WithSerials) : null;
        if (ranking is not null)
        {
            json["working_units"] = ranking.ToJson();
            document = document with { Sections = [.. document.Sections, ranking.Section()] };
        }

        document = request.Questions.AddedTo(document, context, findings);
        document = document with { Assumptions = [.. Assumptions.OfFit(context.Fit is null ? findings.Estimate : context.Estimate)] };
        Table Ranked() => ranking?.Table()
            ?? throw new InvalidInputException("fit.next", "this is missing; give the period to rank for, such as --next 1000.");
        return new Answer(json, document, [.. findings.Diagnostics, .. ranking?.Diagnostics ?? []])
        {
            Tables = new Dictionary<string, Func<Table>> { [RankUnits] = Ranked },
            Uses = Uses.Data | Uses.Groups | Uses.Confidence | (findings.Repairs is null ? Uses.None : Uses.Repairs),
            Summary = summary,
        };
    }

    internal sealed record Request(FitQuestions Questions, double? Next, DataRequest? WithSerials);
}
