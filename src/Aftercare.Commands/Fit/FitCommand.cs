using Aftercare.Commands.Fit.Repairs;
using Aftercare.Data;

namespace Aftercare.Commands.Fit;

/// <summary>Which lifetime fits the data, and how sure that is.</summary>
internal sealed class FitCommand : Command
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

    public override bool Simulates => false;

    public override bool AppliesTo(Study study) => study["data"].Exists;

    public override Answer Run(Study study)
    {
        var findings = FitFindings.Of(study);
        var best = findings.Best;
        var answer = new Answer(FitJson.Of(study, findings), FitDocument.Of(study, findings))
        {
            Summary =
            [
                (new(study.InTimeUnit("B10 life")), best.B10.Value),
                (new(study.InTimeUnit("Mean life")), best.Mean.Value),
                (new("Family"), best.Fit.Model),
                (new("Log-likelihood", NumberStyle.Fixed), best.Fit.LogLikelihood),
                (new("AICc", NumberStyle.Fixed), best.Fit.Aicc),
            ],
        };
        return study.Data!.Layout == Layout.RepairHistories ? RepairHistoryFitting.Complete(study, answer) : answer;
    }
}
