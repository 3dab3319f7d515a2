using System.Text;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Aftercare.Commands;
using Aftercare.Data;
using Aftercare.Data.Scenarios;
using Aftercare.Reports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Aftercare.Web;

/// <summary>What the page needs beyond the public API. These routes change with the page.</summary>
internal sealed class PageEndpoints(Workshop workshop)
{
    private const int ProgressPaceInMilliseconds = 100;
    private static readonly Command[] Views = [new DataView(), new LifetimeView(), .. Catalog.Commands];

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/workbench/limits", context =>
            context.Send(Content.Of(new JsonObject { ["upload_bytes"] = workshop.Limits.UploadBytes })));
        routes.MapPost("/workbench/views/{name}", Show);
        routes.MapPost("/workbench/facts", Facts);
        routes.MapPost("/workbench/open", async context =>
            await context.Send(
                Content.Of(ScenarioText.ToJson(await context.ReadScenario((string?)context.Request.Query["name"] ?? Http.ScenarioName))!)));
        routes.MapPost("/workbench/text", async context => await context.Send(Yaml(ScenarioText.ToYaml(await context.ReadScenario()))));
        routes.MapPost("/workbench/save", Save);
    }

    private static Content Yaml(string text) => Content.Text("application/yaml", text);

    /// <summary>Sends the answer before drawing its charts, so that the numbers keep up with a slider.</summary>
    private static bool Compute(Command view, ScenarioValue scenario, Host host, Action<JsonObject> send)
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

        var (json, document) = Runner.Run(view, scenario, host with { Progress = Progress }).Answer;
        send(new() { ["answer"] = HtmlRenderer.Answer(document).ToString(), ["result"] = json });
        send(new() { ["evidence"] = HtmlRenderer.Evidence(document).ToString() });
        return true;
    }

    /// <summary>
    /// Streams a line of JSON for each event: progress, then the answer and its evidence, or a problem. Closing the stream cancels the
    /// work.
    /// </summary>
    private async Task Show(HttpContext context)
    {
        var view = context.Named(Views, view => view.Name);
        var scenario = await context.ReadScenario();
        var events = Channel.CreateUnbounded<JsonObject>();
        async Task Produce()
        {
            try
            {
                await workshop.Run(host => Compute(view, scenario, host, message => events.Writer.TryWrite(message)), context.RequestAborted);
            }
            catch (Exception failure)
            {
                events.Writer.TryWrite(new() { ["problem"] = Problem.From(failure).ToJson() });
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
        await context.Send(Content.Of(await workshop.Run(host => DataView.Facts(new Study(scenario, host)), context.RequestAborted)));
    }

    /// <summary>The scenario as a file for the command line, with its data inside unless that would pass the limit on a scenario's size.</summary>
    private async Task Save(HttpContext context)
    {
        DataFile? Find(string name) => Uploads.IsHandle(name) ? workshop.Uploads.Find(name) : null;
        const string Heading = "# An Aftercare scenario. Open it in the workbench, or run: aftercare analyze THIS_FILE\n";
        var scenario = await context.ReadScenario();
        var inPlace = ScenarioFiles.InPlace(scenario, Find);
        string? whole = inPlace.Fingerprint().Length < ScenarioParser.LargestFile ? Heading + ScenarioText.ToYaml(inPlace) : null;
        await context.Send(Yaml(whole is not null && Encoding.UTF8.GetByteCount(whole) <= ScenarioParser.LargestFile ? whole
            : $"{Heading}# The data is too large to go inside; keep this file in the same folder.\n{ScenarioText.ToYaml(ScenarioFiles.ByName(scenario, Find))}"));
    }
}
