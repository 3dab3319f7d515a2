namespace Aftercare.Commands.Forecast;

/// <summary><c>aftercare forecast</c>.</summary>
internal sealed class ForecastCommand : Command
{
    public override string Name => "forecast";

    public override string Question => "What will the units in the field claim, and what reserve covers that?";

    public override IReadOnlyList<string> Examples =>
    [
        "aftercare forecast heat-pumps.yaml --report report.html",
        "aftercare forecast heat-pumps.yaml --backtest 2024-12-31",
        "aftercare forecast fans.csv --term 8000 --cost 100",
    ];

    public override IReadOnlyList<CommandOption> Options => [.. WarrantySection.Options, .. ForecastSection.Options];

    public override IReadOnlyList<Field> Sections => ForecastSection.Fields;

    public override bool AppliesTo(Study study) => study["forecast"].Exists || study.Data is { } data && FieldUnits.AreIn(data);

    public override Answer Run(Study study)
    {
        var findings = study.Root.Build(() => ForecastFindings.Of(study));
        ForecastCaveats.Add(study, findings);
        var (last, reserve) = (findings.Periods[^1], findings.Forecast.Reserve);
        (Column, Cell)[] claims =
        [
            (new("Claims in the forecast", NumberStyle.Count), last.Expected.CumulativeClaims.Expected),
            (new("Lower bound", NumberStyle.Count), last.Cumulative.Lower),
            (new("Upper bound", NumberStyle.Count), last.Cumulative.Upper),
        ];
        (Column, Cell)[] money =
        [
            (new("Reserve", NumberStyle.Money), reserve.Cost.Expected),
            (new("Reserve at confidence", NumberStyle.Money), findings.ReserveLevel),
            (new("Cost in the forecast", NumberStyle.Money), last.Expected.CumulativeCost.Expected),
        ];
        return new Answer(ForecastJson.Of(study, findings), new ForecastDocument(study, findings).Write())
        {
            Summary = findings.HasCosts
            ? [.. money, .. claims]
            : claims
        };
    }
}
