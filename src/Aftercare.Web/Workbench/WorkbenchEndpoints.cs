using System.Threading.Channels;
using Aftercare.Commands.Running;
using Aftercare.Commands.Views;
using Aftercare.Reports.Html;
using Aftercare.Web.Hosting;
using Aftercare.Web.ScenarioTransfer;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Aftercare.Web.Workbench;

/// <summary>What the page needs beyond the public API. These routes change with the page.</summary>
internal sealed class WorkbenchEndpoints(WorkQueue queue)
{
    private const int ProgressPaceInMilliseconds = 100;
    private static readonly Command[] Views = [new LifetimeView(), .. Catalog.Commands];

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/workbench/limits", context => context.Send(new JsonObject { ["upload_bytes"] = queue.Limits.UploadBytes }));
        routes.MapPost("/workbench/views/{name}", Show);
        routes.MapPost("/workbench/facts", Facts);
        routes.MapPost("/workbench/open", Open);
        routes.MapPost("/workbench/text", AsText);
        routes.MapPost("/workbench/save", Save);
    }

    private static Content Yaml(string text) => Content.Text("application/yaml", text);

    private static async Task Open(HttpContext context) =>
        await context.Send(ScenarioJson.Of(await context.ReadScenario(context.Request.Query["name"]))!);

    private static async Task AsText(HttpContext context) => await context.Send(Yaml(ScenarioText.ToYaml(await context.ReadScenario())));

    /// <summary>Sends the answer before drawing its charts, so that the numbers keep up with a slider.</summary>
    private static void Compute(Command? view, ScenarioValue scenario, Host host, Action<JsonObject> send)
    {
        long due = 0;
        void Progress(string job, double share)
        {
            if (Environment.TickCount64 >= Volatile.Read(ref due))
            {
                Volatile.Write(ref due, Environment.TickCount64 + ProgressPaceInMilliseconds);
                send(new() { ["progress"] = new JsonObject { ["job"] = job, ["share"] = share } });
            }
        }

        host = host with { Progress = Progress };
        var answer = view is null ? DataView.Of(scenario, host) : Runner.Run(view, scenario, _ => [], host);
        var (json, document) = (Vocabulary.Fields.Word(answer.Json), Vocabulary.Fields.Word(answer.Document));
        send(new() { ["answer"] = HtmlRenderer.Answer(document).ToString(), ["result"] = json, ["doubts"] = Doubts(answer) });
        send(new() { ["evidence"] = HtmlRenderer.Evidence(document, withData: true).ToString() });
    }

    /// <summary>The settings that the doubts mention, each with the label of its field.</summary>
    private static JsonArray Doubts(Answer answer)
    {
        List<Setting> mentioned = [];
        foreach (var doubt in answer.Diagnostics.Where(found => found.Severity == Severity.Doubt))
        {
            doubt.Describe(setting =>
            {
                mentioned.Add(new Setting(setting.Key));
                return "";
            });
        }

        return Json.List(
            mentioned.Distinct(), setting => new JsonObject { ["key"] = setting.Key, ["label"] = Vocabulary.Fields.Name(setting) });
    }

    /// <summary>
    /// Streams a line of JSON for each event: progress, then the answer and its evidence, or a problem.
    /// Closing the stream cancels the work.
    /// </summary>
    private async Task Show(HttpContext context)
    {
        var view = context.Request.RouteValues["name"] is "data" ? null : context.Named(Views, view => view.Name);
        var scenario = await context.ReadScenario();
        var events = Channel.CreateUnbounded<JsonObject>();
        void Emit(JsonObject message) => events.Writer.TryWrite(message);
        async Task Produce()
        {
            try
            {
                await queue.Run(host => Compute(view, scenario, host, Emit), context.RequestAborted);
            }
            catch (Exception failure)
            {
                Emit(new() { ["problem"] = Problem.From(failure).ToJson(Vocabulary.Fields) });
            }

            events.Writer.Complete();
        }

        var production = Produce();
        context.Response.ContentType = "application/x-ndjson";
        await foreach (var message in events.Reader.ReadAllAsync(context.RequestAborted))
        {
            await context.Response.WriteAsync(Json.Write(message).Replace('\n', ' ') + "\n", context.RequestAborted);
        }

        await production;
    }

    private async Task Facts(HttpContext context)
    {
        var scenario = await context.ReadScenario();
        await context.Send(await queue.Run(host => DataFacts.Of(scenario, host), context.RequestAborted));
    }

    private async Task Save(HttpContext context)
    {
        DataFile? Find(string name) => Uploads.IsHandle(name) ? queue.Uploads.Find(name) : null;
        await context.Send(Yaml(ScenarioFiles.Saved(await context.ReadScenario(), Find)));
    }
}
