using Aftercare.Phrasing;

namespace Aftercare.Web.Hosting;

/// <summary>Reading requests and writing responses.</summary>
internal static class Http
{
    public static async Task<byte[]> ReadBody(this HttpContext context, int limit)
    {
        RefuseOver(limit, context.Request.ContentLength ?? 0);
        using var body = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = await context.Request.Body.ReadAsync(buffer, context.RequestAborted)) > 0;)
        {
            RefuseOver(limit, body.Length + read);
            body.Write(buffer, 0, read);
        }

        return body.ToArray();
    }

    /// <summary>The body as a scenario. Refusals call it by the name.</summary>
    public static async Task<ScenarioValue> ReadScenario(this HttpContext context, string? name = null) =>
        ScenarioParser.Read(DataFile.InMemory(name ?? "scenario", await context.ReadBody(ScenarioParser.LargestFile)));

    public static async Task Send(this HttpContext context, Content content)
    {
        context.Response.ContentType = content.Type;
        context.Response.ContentLength = content.Bytes.Length;
        await context.Response.Body.WriteAsync(content.Bytes, context.RequestAborted);
    }

    public static Task Send(this HttpContext context, JsonNode json) => context.Send(Content.Of(json));

    /// <summary>The item that the route's {name} names.</summary>
    public static T Named<T>(this HttpContext context, IReadOnlyList<T> items, Func<T, string> nameOf)
        where T : class
    {
        string name = context.Request.RouteValues["name"] as string ?? "";
        return items.FirstOrDefault(item => nameOf(item) == name)
            ?? throw Problem.NotFound($"{Spelling.Quote(name)} is not known; give one of {string.Join(", ", items.Select(nameOf))}.");
    }

    private static void RefuseOver(int limit, long length)
    {
        if (length > limit)
        {
            throw Problem.TooLarge($"The upload is over the limit of {limit / 1048576.0:0.###} MiB. "
                + "Compress the data with gzip, or use the command line, which reads files of any size.");
        }
    }
}
