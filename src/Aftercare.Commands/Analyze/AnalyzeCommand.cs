using System.Text.Json.Nodes;
using Aftercare.Commands.Forecast;
using Aftercare.Commands.Price;

namespace Aftercare.Commands.Analyze;

/// <summary><c>aftercare analyze</c>: every other command that the input allows, as one answer.</summary>
internal sealed class AnalyzeCommand : Command
{
    private const int MostKeyFigures = 6;

    public override string Name => "analyze";

    public override string Question => "The main job: every answer that the input allows, as one summary and one report.";

    public override IReadOnlyList<string> Examples =>
        ["aftercare analyze fans.csv --term 8000 --cost 100 --report report.html", "aftercare analyze fans.yaml"];

    public override IReadOnlyList<CommandOption> Options => [.. PriceSection.Options, .. ForecastSection.Options];

    public override bool AppliesTo(Study study) => false;

    public override Answer Run(Study study)
    {
        // Whatever else is missing, a bad lifetime or file is the thing to report.
        _ = study.Lifetime;
        List<(Command Command, Answer Answer)> parts = [];
        foreach (var command in Catalog.Commands.Where(command => command.AppliesTo(study)))
        {
            if (TryRun(command, study) is { } answer)
            {
                parts.Add((command, answer));
            }
        }

        if (parts.Count == 0)
        {
            throw study.Root.Refuse($"there is nothing to analyze; give data, a warranty ({Settings.Term} and {Settings.Cost}) or a maintenance section.");
        }

        if (!study["warranty"].Exists && !study["maintenance"].Exists)
        {
            study.NoteReading($"No warranty is given; add {Settings.Term} and {Settings.Cost} to price one.");
        }

        if (study.Simulation is not null && !parts.Any(part => part.Command.Simulates))
        {
            study.Warn("There is nothing to simulate without a warranty, a forecast or a maintenance plan, so the simulation was not run.");
        }

        // Decisions lead, and the fit that they rest on follows the first of them.
        var fit = parts.Find(part => part.Command.Name == "fit").Answer;
        List<Answer> answers = [.. parts.Select(part => part.Answer).Where(answer => !ReferenceEquals(answer, fit))];
        answers.InsertRange(parts.Exists(part => part.Command.Name == "price") ? 1 : 0, fit is null ? [] : [fit]);
        var json = new JsonObject(
            parts.Select(part => new KeyValuePair<string, JsonNode?>(part.Command.Name, WithCommonKeys(part.Answer.Json, study))));
        return new Answer(json,
            Combined(answers, fit))
        { Summary = [.. answers.SelectMany(answer => answer.Summary.Take(3)).DistinctBy(figure => figure.Column)] };
    }

    /// <summary>
    /// A part that has no answer, or no model for what other sections say, must not cost the user the rest.
    /// A mistake in its own section is refused.
    /// </summary>
    private static Answer? TryRun(Command command, Study study)
    {
        bool essential = command.Name is "fit" or "price";
        bool IsOwn(string? key) => command.Sections.Any(section =>
            study[section.Name].Exists && key?.Split('.')[0] is var top && (top == section.Name || top == "costs"));
        try
        {
            return command.Run(study);
        }
        catch (Exception reason) when (!essential
            && (reason is NoAnswerException || (reason is InvalidInputException refusal && !IsOwn(refusal.Key))))
        {
            study.Warn($"The answer of \"{command.Name}\" is left out. {reason.Message}");
            return null;
        }
    }

    private static JsonObject WithCommonKeys(JsonObject json, Study study)
    {
        json["time_unit"] = study.TimeUnit?.Name;
        json["warnings"] = Json.List(study.Warnings);
        return json;
    }

    /// <summary>Each part's main figures in one table, which is what CSV gets.</summary>
    private static Section Figures(List<Answer> answers) => new("The figures in brief",
    [
        new Table(
            "The figures in brief",
            [new("Part"), new("Figure"), new("Value")],
            [.. answers.SelectMany(answer => answer.Summary, (answer, figure) =>
                (Cell[])[answer.Document.Title, figure.Column.Header, figure.Value])])
        {
            IsMain = true,
            ReportOnly = true,
        },
    ]);

    /// <summary>
    /// The evidence starts with how long the product lasts. The terminal gets one table from each part, and the report all.
    /// </summary>
    private static Document Combined(List<Answer> answers, Answer? fit)
    {
        IReadOnlyList<Section> Sections(Answer answer)
        {
            var shown = answer.Document.Tables.FirstOrDefault(table => table is { IsMain: true, ReportOnly: false })
                ?? answer.Document.Tables.FirstOrDefault(table => !table.ReportOnly);
            Block Placed(Block block) =>
                (block is Table table ? table with { IsMain = false } : block) with { ReportOnly = !ReferenceEquals(block, shown) };
            return [.. answer.Document.Sections.Select(section => section with { Blocks = [.. section.Blocks.Select(Placed)] })];
        }

        var ofFit = fit is null ? [] : Sections(fit);
        Section[] sections =
        [
            .. ofFit.Take(1),
            .. answers.Where(answer => !ReferenceEquals(answer, fit)).SelectMany(Sections),
            .. ofFit.Skip(1),
            Figures(answers),
        ];
        int each = Math.Max(1, MostKeyFigures / answers.Count);
        return new Document("Warranty and reliability analysis", [.. answers.SelectMany(answer => answer.Document.Lead.Take(2))], sections)
        {
            KeyFigures = [.. answers.SelectMany(answer => answer.Document.KeyFigures.Take(each))],
        };
    }
}
