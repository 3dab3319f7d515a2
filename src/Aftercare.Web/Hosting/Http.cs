using System.Text;
using System.Text.Json.Nodes;
using Aftercare.Commands;
using Aftercare.Data;
using Aftercare.Data.Scenarios;
using Microsoft.AspNetCore.Http;

namespace Aftercare.Web;

/// <summary>A response's body and its media type.</summary>
internal sealed record Content(string Type, byte[] Bytes)
{
    public static Content Text(string type, string text) => new($"{type}; charset=utf-8", Encoding.UTF8.GetBytes(text));

    public static Content Of(JsonNode json, string type = "application/json") => Text(type, Json.Write(json) + "\n");
}

/// <summary>Reading requests and writing responses.</summary>
internal static class Http
{
    /// <summary>What refusals call a scenario that came in a request.</summary>
    public const string ScenarioName = "scenario";

    public static async Task<byte[]> ReadBody(this HttpContext context, int limit)
    {
        Problem TooLarge() => new(StatusCodes.Status413PayloadTooLarge, "too_large",
            $"The upload is over the limit of {limit / 1048576.0:0.###} MiB. Compress the data with gzip, or use the command line, which reads files of any size.");
        using var body = context.Request.ContentLength > limit ? throw TooLarge() : new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = await context.Request.Body.ReadAsync(buffer, context.RequestAborted)) > 0;)
        {
            body.Write(body.Length + read <= limit ? buffer.AsSpan(0, read) : throw TooLarge());
        }

        return body.ToArray();
    }

    public static async Task<ScenarioValue> ReadScenario(this HttpContext context, string name = ScenarioName) =>
        ScenarioParser.Read(DataFile.InMemory(name, await context.ReadBody(ScenarioParser.LargestFile)));

    public static string Route(this HttpContext context, string name) => context.Request.RouteValues[name] as string ?? "";

    public static async Task Send(this HttpContext context, Content content)
    {
        context.Response.ContentType = content.Type;
        context.Response.ContentLength = content.Bytes.Length;
        await context.Response.Body.WriteAsync(content.Bytes, context.RequestAborted);
    }

    /// <summary>The item that the route's last part names.</summary>
    public static T Named<T>(this HttpContext context, IReadOnlyList<T> items, Func<T, string> nameOf)
        where T : class =>
        items.FirstOrDefault(item => nameOf(item) == context.Route("name")) ?? throw new Problem(
            StatusCodes.Status404NotFound, "not_found",
            $"{Spelling.Quote(context.Route("name"))} is not known; give one of {string.Join(", ", items.Select(nameOf))}.");
}
