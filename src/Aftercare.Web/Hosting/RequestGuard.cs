namespace Aftercare.Web.Hosting;

/// <summary>Every request passes here: foreign ones are turned away, and any failure becomes a problem document.</summary>
internal static class RequestGuard
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static async Task Pass(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        try
        {
            RefuseForeign(context.Request);
            await next(context);
            int status = context.Response.StatusCode;
            if (!context.Response.HasStarted && status is StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed)
            {
                throw Problem.NotFound($"There is no {context.Request.Method} at this address. See /openapi/v1.json.", status);
            }
        }
        catch (Exception failure) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var problem = Problem.From(failure);
            context.Response.StatusCode = problem.Status;
            await context.Send(Content.Of(problem.ToJson(Vocabulary.Options), "application/problem+json"));
        }
    }

    /// <summary>Another site's page can send to loopback under its own name, which Host shows, or ours, which Origin shows.</summary>
    private static void RefuseForeign(HttpRequest request)
    {
        if (request.Host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost"))
        {
            throw Problem.Foreign("This server answers only to 127.0.0.1 and localhost.");
        }

        if (request.Headers.Origin.Count > 0
            && !string.Equals(request.Headers.Origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase))
        {
            throw Problem.Foreign("This server does not answer pages from other origins.");
        }
    }
}
