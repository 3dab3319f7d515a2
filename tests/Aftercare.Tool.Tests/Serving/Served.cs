using System.Text.Json.Nodes;
using Aftercare.Web.Hosting;

namespace Aftercare.ToolTests.Serving;

/// <summary>The real server on a free loopback port, and a client for it.</summary>
internal sealed class Served(Server server) : IAsyncDisposable
{
    /// <summary>A Poisson process: 24 / 100 claims at 50 each, so a mean cost of 12.</summary>
    public const string Scenario = """
        time_unit: month
        lifetime: {family: exponential, mean: 100}
        warranty: {stages: [{until: 24, remedy: replace}]}
        costs: {replace: 50}

        """;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };

    public static async Task<Served> Start(ServerLimits? limits = null) => new(await Server.Start(0, limits ?? new ServerLimits()));

    public static async Task<JsonNode> Json(HttpResponseMessage response, int status = 200)
    {
        string body = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"expected {status}, found {(int)response.StatusCode}: {body}");
        return JsonNode.Parse(body)!;
    }

    public async Task<HttpResponseMessage> Send(string path, string body, CancellationToken cancellation = default)
    {
        using var content = new StringContent(body);
        return await Client.PostAsync(path, content, cancellation);
    }

    public async Task<JsonNode> Post(string path, string body, int status = 200) => await Json(await Send(path, body), status);

    public async Task<JsonNode> Get(string path, int status = 200) => await Json(await Client.GetAsync(path), status);

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await server.DisposeAsync();
    }
}
