using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Aftercare.Web.Hosting;
using PuppeteerSharp;

namespace Aftercare.BrowserTests;

/// <summary>
/// A user at the workbench: a real server, and a page that is worked through its labels.
/// Any script error or blocked resource fails the test.
/// </summary>
internal sealed class Visit : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly ConcurrentQueue<string> faults = [];
    private readonly IBrowserContext profile;
    private Server server;

    private Visit(Server server, IBrowserContext profile, IPage page, Workspace downloads)
    {
        (this.server, this.profile, Page, Downloads) = (server, profile, page, downloads);
        string ownAddress = server.Address.Authority;
        page.DefaultTimeout = (int)Patience.TotalMilliseconds;
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, entry) =>
            Note(entry.Message.Text.Contains("Content Security Policy", StringComparison.Ordinal), entry.Message.Text);
        page.Request += (_, sent) =>
            Note(!sent.Request.Url.Contains(ownAddress, StringComparison.Ordinal), $"Fetched {sent.Request.Url}");
    }

    public IPage Page { get; }

    /// <summary>Where downloads arrive, and where the command line can be run on them.</summary>
    public Workspace Downloads { get; }

    public static async Task<Visit> Start(Chromium chromium)
    {
        var downloads = new Workspace();
        var profile = await chromium.NewProfile(downloads.Folder);
        var visit = new Visit(await Server.Start(0, new ServerLimits()), profile, await profile.NewPageAsync(), downloads);
        await visit.Page.GoToAsync(visit.server.Address.AbsoluteUri);
        await visit.Page.WaitForSelectorAsync("#examples button");
        return visit;
    }

    /// <summary>Stops the server and starts one that knows nothing, at the same address.</summary>
    public async Task RestartServer()
    {
        int port = server.Address.Port;
        await server.DisposeAsync();
        server = await Server.Start(port, new ServerLimits());
    }

    public Task Drop(string name, string text) => Drop(name, Encoding.UTF8.GetBytes(text));

    public Task Drop(string name, byte[] content) => Drop([(name, content)]);

    public Task Drop((string Name, byte[] Content)[] files) => Page.EvaluateFunctionAsync(
        """
        files => {
          const dataTransfer = new DataTransfer();
          files.forEach(([name, base64]) =>
            dataTransfer.items.add(new File([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))], name)));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
        }
        """, [files.Select(file => new[] { file.Name, Convert.ToBase64String(file.Content) }).ToArray()]);

    /// <summary>Clicks the first visible button or disclosure whose words start so.</summary>
    public async Task Click(string words)
    {
        var control = await Find(
            """
            words => [...document.querySelectorAll('button, summary')]
              .find(control => control.checkVisibility() && control.textContent.startsWith(words))
            """, words);
        try
        {
            await control.EvaluateFunctionAsync("control => control.scrollIntoView({ block: 'center' })");
            await control.ClickAsync();
        }
        catch (PuppeteerException)
        {
            if (await control.EvaluateFunctionAsync<bool>("control => control.isConnected"))
            {
                throw;
            }

            // A newer answer drew the button again.
            await Click(words);
        }
    }

    public Task<IElementHandle> Field(string label) => Find(
        """
        label => [...document.querySelectorAll('input, select')]
          .find(control => (control.labels[0]?.textContent ?? control.ariaLabel) === label)
        """, label);

    public Task Until(string condition) => Eventually(() => Page.EvaluateExpressionAsync<bool>($"Boolean({condition})"), condition);

    public async Task<string> ValueOf(string label) => await (await Field(label)).EvaluateFunctionAsync<string>("control => control.value");

    public async Task Type(string label, string text)
    {
        await (await Field(label)).EvaluateFunctionAsync("input => { input.focus(); input.select(); }");
        await (text.Length > 0 ? Page.Keyboard.TypeAsync(text) : Page.Keyboard.PressAsync("Backspace"));
    }

    public async Task Choose(string label, string value) => Assert.Equal([value], await (await Field(label)).SelectAsync(value));

    public Task<string> Text(string selector) =>
        Page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector)?.textContent ?? ''", selector);

    /// <summary>Waits until the page is at rest with these words in that place.</summary>
    public Task Sees(string words, string selector = "#results") => Eventually(
        () => Page.EvaluateFunctionAsync<bool>(
            """
            (words, selector) => !document.querySelector('[aria-busy=true]')
              && [...document.querySelectorAll(selector)].some(found => found.checkVisibility() && found.textContent.includes(words))
            """,
            words, selector),
        $"\"{words}\" in {selector}");

    public async Task<string> Download(string button, string name)
    {
        await Click(button);
        await Eventually(() => Task.FromResult(new FileInfo(Downloads.PathOf(name)) is { Exists: true, Length: > 0 }), name);
        return Downloads.Read(name);
    }

    /// <summary>Keeps a picture of the page in the folder that AFTERCARE_SCREENSHOTS names, if it is set.</summary>
    public async Task Picture(string name)
    {
        if (Environment.GetEnvironmentVariable("AFTERCARE_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await Page.EvaluateExpressionAsync("document.getElementById('toast').replaceChildren()");
            await Page.ScreenshotAsync(Path.Combine(folder, $"{name}.png"));
        }
    }

    public async ValueTask DisposeAsync()
    {
        await profile.CloseAsync();
        await server.DisposeAsync();
        Downloads.Dispose();
        Assert.Empty(faults);
    }

    private async Task<IElementHandle> Find(string search, string words)
    {
        IElementHandle? found = null;
        await Eventually(async () =>
            (found = await Page.EvaluateFunctionHandleAsync(search, words) as IElementHandle) is not null, $"control \"{words}\"");
        return found!;
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            faults.Enqueue(what);
        }
    }

    private async Task Eventually(Func<Task<bool>> holds, string what)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(40))
        {
            if (clock.Elapsed > Patience || !faults.IsEmpty)
            {
                string shown = await Page.EvaluateExpressionAsync<string>("document.body.innerText");
                Assert.Fail($"There is no {what}. {string.Join('\n', faults)}\nThe page reads:\n{shown}");
            }
        }
    }
}
