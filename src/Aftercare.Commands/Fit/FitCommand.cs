using Aftercare.Commands.Fit.Repairs;

namespace Aftercare.Commands.Fit;

/// <summary>Which lifetime fits the data, and how sure that is.</summary>
internal sealed class FitCommand : Command<FitCommand.Request>
{
    public override string Name => "fit";

    public override string Question => "How long does it last?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare fit fans.csv --report fit.html",
        "aftercare fit fans.csv --fix shape=1.5",
        "aftercare fit suppliers.csv --by supplier",
        "aftercare fit suppliers.csv --modes",
    ];

    internal override bool AppliesTo(Scenario scenario) => scenario.Data is not null;

    /// <summary>The estimate's specification says all that there is to ask.</summary>
    protected override Request Read(Scenario scenario) =>
        scenario.Data is null ? throw scenario["data"].Expected("a file of failure times to fit") : new Request();

    protected override Answer Answer(Request request, Context context)
    {
        var findings = context.Host.Cache.Get(context.Estimate, estimate => FitAnalysis.Of(estimate, context.Cancellation));
        var best = findings.Best;
        var json = FitJson.Of(context, findings);
        (Column, Cell) Life(string title, FitFigure life) => (new(context.InTimeUnit(title)), life.Value);
        (Column, Cell)[] model = [(new("Family"), best.Fit.Model), (new("Log-likelihood", NumberStyle.Fixed), best.Fit.LogLikelihood)];
        (Column, Cell)[] summary = findings.Repairs is null
            ? [Life("B10 life", best.B10), Life("Mean life", best.Mean), .. model, (new("AICc", NumberStyle.Fixed), best.Fit.Aicc)]
            : [(new("Repairs per unit by the oldest age"), best.Fit.Lifetime.CumulativeHazard(findings.Life.OldestAge)), .. model];
        var document = findings.Repairs is { } repairs
            ? new RepairHistoryDocument(context, findings, repairs).Write()
            : FitDocument.Of(context, findings);
        return new Answer(json, document with { Assumptions = [.. Assumptions.OfFit(findings.Estimate)] }, findings.Diagnostics)
        {
            Uses = Uses.Data | Uses.Groups | Uses.Confidence,
            Summary = summary,
        };
    }

    internal sealed record Request;
}
