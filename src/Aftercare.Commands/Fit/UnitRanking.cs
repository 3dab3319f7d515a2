using Aftercare.Commands.Forecast;
using Aftercare.Records;

namespace Aftercare.Commands.Fit;

/// <summary>The working units, the likeliest to fail first.</summary>
internal static class UnitRanking
{
    private const int MostShown = 10;

    /// <summary>A fit groups the units, so the files are read again with each serial kept. Null where there is no column of serials.</summary>
    public static DataRequest? WithSerials(Scenario scenario)
    {
        var request = DataRequest.Read(scenario.Root)!;
        return scenario.Reading!.Columns.FirstOrDefault(column => column.Role == "id")?.Header is { } header
            ? request with { Options = request.Options with { Attributes = [header, .. request.Options.Attributes] } }
            : null;
    }

    public static (Table Table, Diagnostic? Found) Of(Context context, double period, DataRequest? withSerials)
    {
        FieldRecords? named = null;
        Diagnostic? found = null;
        try
        {
            named = withSerials is null ? null : withSerials.Open(context.Host).Records with { TimeUnit = context.TimeUnit };
        }
        catch (InvalidInputException refusal)
        {
            found = new SerialsNotListed(refusal.Describe(setting => $"{setting}"));
        }

        var ranked = UnitOutlook.Ranked(context.Estimate, period, named);
        string[] names = [.. ranked.Take(1).SelectMany(units => units.Attributes.Keys)];
        var table = new Table(
            "Working units, by their chance of failing",
            [
                .. names.Select(name => new Column(name)), new(context.InTimeUnit("Age")), new("Units", NumberStyle.Count),
                new($"Fails in the next {context.Span(period)}", NumberStyle.Percent), new(context.InTimeUnit("Median life left")),
                new(context.InTimeUnit("B10 life left")),
            ],
            [.. ranked.Select(units => (Cell[])
            [
                .. names.Select(name => (Cell)units.Attributes.GetValueOrDefault(name)), units.Age, units.Units, units.Chance,
                FitWords.Unbounded(units.MedianLeft, "no limit"), FitWords.Unbounded(units.B10Left, "no limit"),
            ])])
        {
            Note = $"About {Numbers.Count(ranked.Where(units => units.Chance > 0).Sum(units => units.Units * units.Chance))} of the "
                + $"{Numbers.Count(ranked.Sum(units => units.Units))} working units are expected to fail in that time. The figures take the best fit as known.",
        };
        return (table, found);
    }

    public static Section Section(Table all) => new("Working units", [all with { Rows = [.. all.Rows.Take(MostShown)], Title = "The units most likely to fail" }]);
}

internal sealed record SerialsNotListed(string Reason) : Diagnostic(Severity.Warning,
    $"The working units are ranked in groups of the same age, with no serials. {Reason}");
