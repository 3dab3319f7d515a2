using Aftercare.BrowserTests;
using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(Chromium))]
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Aftercare.BrowserTests;

/// <summary>The one headless browser that the tests share. It is the machine's own; none is downloaded.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names =
        ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe", "msedge.exe"];

    private IBrowser? browser;

    /// <summary>A window with storage of its own. With no browser the test is skipped, or fails where one is required.</summary>
    internal async Task<IBrowserContext> NewProfile(string downloads)
    {
        string? path = Environment.GetEnvironmentVariable("AFTERCARE_BROWSER") is { Length: > 0 } chosen ? chosen : OnPath();
        if (path is null)
        {
            const string Reason = "No Chromium is on PATH. Install it, or set AFTERCARE_BROWSER to the path of Chromium, Chrome or Edge.";
            Assert.True(Environment.GetEnvironmentVariable("AFTERCARE_REQUIRE_BROWSER") != "1", Reason);
            Assert.Skip(Reason);
        }

        // Chromium's sandbox refuses to run as root, as it does in a container.
        bool isRoot = !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess;
        string[] arguments = ["--disable-gpu", "--disable-component-update", .. isRoot ? ["--no-sandbox"] : Array.Empty<string>()];
        browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = path,
            Args = arguments,
            Timeout = 120_000,
            DefaultViewport = new ViewPortOptions { Width = 1366, Height = 768 },
        });
        var profile = await browser.CreateBrowserContextAsync();
        var session = await browser.CreateCDPSessionAsync();
        await session.SendAsync("Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = downloads, browserContextId = profile.Id });
        return profile;
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static string? OnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
}
