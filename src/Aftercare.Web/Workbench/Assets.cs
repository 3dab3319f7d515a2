using Aftercare.Reports.Html;
using Aftercare.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Aftercare.Web.Workbench;

/// <summary>The page's files. They are compiled in, and each has a route of its own, so no request can name a path on disk.</summary>
internal static class Assets
{
    private const string Folder = "wwwroot";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var assembly = typeof(Assets).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            string path = resource[Folder.Length..].Replace('\\', '/');
            var content = Content.Text(MediaType(path), reader.ReadToEnd());
            routes.MapGet(path == "/index.html" ? "/" : path, context => context.Send(content));
        }

        routes.MapGet("/styles/document.css", context => context.Send(Content.Text("text/css", HtmlRenderer.Styles)));
    }

    private static string MediaType(string path) => Path.GetExtension(path) switch
    {
        ".html" => "text/html",
        ".css" => "text/css",
        ".js" => "text/javascript",
        ".svg" => "image/svg+xml",
        _ => "text/plain",
    };
}
