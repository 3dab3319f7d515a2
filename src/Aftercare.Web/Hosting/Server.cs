using System.Net;
using Aftercare.Web.Api;
using Aftercare.Web.Workbench;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Aftercare.Web.Hosting;

/// <summary>The workbench and the HTTP API, on this machine's loopback address.</summary>
public sealed class Server : IAsyncDisposable
{
    private readonly WebApplication application;
    private readonly WorkQueue queue;

    private Server(int port, ServerLimits limits)
    {
        // The empty builder reads no settings files or environment variables, which could open other addresses.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;

            // Each endpoint applies its own limit, with a refusal that says what to do.
            kestrel.Limits.MaxRequestBodySize = null;
        });
        builder.Services.AddRoutingCore().Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(2));
        application = builder.Build();
        queue = new WorkQueue(limits, application.Lifetime.ApplicationStopping);
        application.Use(RequestGuard.Pass);
        application.UseRouting();
        new ApiEndpoints(queue).Map(application);
        new WorkbenchEndpoints(queue).Map(application);
        Assets.Map(application);
    }

    public Uri Address => new(application.Urls.Single());

    /// <summary>Port 0 takes any free one. Throws an <see cref="IOException"/> when the port is in use.</summary>
    public static async Task<Server> Start(int port, ServerLimits limits)
    {
        var server = new Server(port, limits);
        try
        {
            await server.application.StartAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Serves until the token is cancelled or the process is asked to end.</summary>
    public Task Serve(CancellationToken stop) => application.WaitForShutdownAsync(stop);

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
        queue.Dispose();
    }
}
