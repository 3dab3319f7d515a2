using System.Text.Json.Nodes;
using Aftercare.Commands;
using Aftercare.Data;
using Aftercare.Data.Scenarios;
using Aftercare.Reports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Aftercare.Web;

/// <summary>The public HTTP API: the command line's commands, scenarios, options and results.</summary>
internal sealed class ApiEndpoints(Workshop workshop)
{
    public const string Root = "/api/v1";

    /// <summary>The forms of a result, the default first.</summary>
    public static OrderedDictionary<string, string> MediaTypes { get; } = new()
    {
        ["json"] = "application/json",
        ["csv"] = "text/csv",
        ["html"] = "text/html",
        ["xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };

    /// <summary>The command's options by query parameter. Those that write a local file have none.</summary>
    public static IEnumerable<(string Name, CommandOption Option)> OptionsOf(Command command) =>
        command.Options.Concat(Catalog.CommonOptions).Where(option => !option.WritesTable).Select(option => (option.Name.TrimStart('-'), option));

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/openapi/v1.json", context => context.Send(Content.Of(OpenApi.Describe(workshop.Limits))));
        routes.MapGet($"{Root}/examples", context => context.Send(Content.Of(Json.List(Example.All, Listed))));
        routes.MapGet($"{Root}/examples/{{name}}", context =>
            context.Send(Content.Of(SelfContained(context.Named(Example.All, example => example.Name)))));
        routes.MapPost($"{Root}/files", Upload);
        routes.MapPost($"{Root}/{{name}}", Run);
    }

    private static JsonObject Listed(Example example) =>
        new() { ["name"] = example.Name, ["summary"] = example.Summary, ["command"] = example.CommandLines.First().Split(' ')[1] };

    private static JsonNode SelfContained(Example example) => ScenarioText.ToJson(ScenarioFiles.InPlace(
        ScenarioParser.Parse(example.ScenarioText, example.ScenarioName),
        name => example.Files.TryGetValue(name, out byte[]? content) ? DataFile.InMemory(name, content) : null))!;

    private static ScenarioValue Edited(ScenarioValue scenario, Command command, IQueryCollection query)
    {
        string[] known = ["format", "set", "sweep", .. OptionsOf(command).Select(option => option.Name)];
        if (query.Keys.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            throw new InvalidInputException(null,
                $"the parameter {Spelling.Quote(unknown)} is not known; the nearest is {Spelling.Nearest(unknown, known)}.");
        }

        foreach (var (name, option) in OptionsOf(command))
        {
            var values = query[name].OfType<string>();
            values = query[name].Count > 1 && !option.Repeats
                ? throw new InvalidInputException(name, "this is given more than once; give it once.")
                : option.ValueName is null ? values.Where(value => value.Length == 0 || Parameter(name, value).Flag()).Select(_ => "true")
                : values;
            scenario = values.Aggregate(scenario, option.Apply);
        }

        return query["set"].Select(pair => CommandOption.Split(pair!, "set", "costs.replace=100"))
            .Aggregate(scenario, (edited, set) => ScenarioEdits.Set(edited, set.Name, ScenarioParser.ParseOption(set.Value, "set")));
    }

    private static ScenarioNode Parameter(string name, string value) => new(new TextValue(value, null), name, null);

    private static Content Written(Answer answer, string format)
    {
        var document = answer.Document;
        using var text = new StringWriter { NewLine = "\n" };
        using var bytes = new MemoryStream();
        switch (format)
        {
            case "csv":
                CsvRenderer.Write(document.Tables.FirstOrDefault(table => table.IsMain) ?? document.Tables.First(), text);
                return Content.Text(MediaTypes[format], text.ToString());
            case "html":
                return Content.Text(MediaTypes[format], HtmlRenderer.Page(document));
            case "xlsx":
                WorkbookRenderer.Write(document, bytes);
                return new Content(MediaTypes[format], bytes.ToArray());
            default:
                return Content.Of(answer.Json);
        }
    }

    private async Task Upload(HttpContext context)
    {
        string handle = workshop.Uploads.Add(context.Request.Query["name"], await context.ReadBody(workshop.Limits.UploadBytes));
        await context.Send(Content.Of(new JsonObject { ["file"] = handle }));
    }

    private async Task Run(HttpContext context)
    {
        var command = context.Named(Catalog.Commands, command => command.Name);
        var query = context.Request.Query;
        string format = Parameter("format", (string?)query["format"] ?? "json").Choice([.. MediaTypes.Keys]);
        var scenario = Edited(await context.ReadScenario(), command, query);
        Sweep[] sweeps = [.. query["sweep"].Select(sweep => Sweep.Parse(sweep!))];
        var content = await workshop.Run(host => Written(Sweep.Run(command, scenario, sweeps, host).Answer, format), context.RequestAborted);
        if (format != "json")
        {
            context.Response.Headers.ContentDisposition = $"attachment; filename={command.Name}.{format}";
        }

        await context.Send(content);
    }
}
