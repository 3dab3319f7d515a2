using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Aftercare.Web.Hosting;

/// <summary>Why a request has no result, in the form of RFC 9457.</summary>
/// <param name="status">The HTTP status.</param>
/// <param name="code">A fixed word for programs to test.</param>
/// <param name="detail">What was found, and what would work.</param>
internal sealed class Problem(int status, string code, string detail) : Exception(detail)
{
    public int Status => status;

    private Exception? Cause { get; init; }

    public static Problem Foreign(string detail) => new(Status403Forbidden, "foreign", detail);

    public static Problem NotFound(string detail, int status = Status404NotFound) => new(status, "not_found", detail);

    public static Problem UploadGone(string detail) => new(Status410Gone, "upload_gone", detail);

    public static Problem TooLarge(string detail) => new(Status413PayloadTooLarge, "too_large", detail);

    public static Problem Busy(string detail) => new(Status429TooManyRequests, "busy", detail);

    public static Problem TimeLimit(string detail) => new(Status503ServiceUnavailable, "time_limit", detail);

    public static Problem Stopping() => new(Status503ServiceUnavailable, "stopping", "The server is stopping.");

    /// <summary>Status 400 stands for the command line's exit 2, and 422 for its exit 3.</summary>
    public static Problem From(Exception failure) => failure switch
    {
        Problem problem => problem,
        InvalidInputException => new(Status400BadRequest, "refused", failure.Message) { Cause = failure },
        NoAnswerException => new(Status422UnprocessableEntity, "no_answer", failure.Message) { Cause = failure },
        OutOfMemoryException =>
            new(Status400BadRequest, "refused", "The server ran out of memory. Group the data first, or give less of it."),
        BadHttpRequestException bad => new(bad.StatusCode, "refused", bad.Message),
        _ => new(Status500InternalServerError, "fault",
            $"Aftercare has a fault: {failure.Message} ({failure.GetType().Name}). Please report it."),
    };

    public JsonObject ToJson(Vocabulary vocabulary)
    {
        var refusal = Cause as InvalidInputException;
        List<string> mentioned = [];
        var noting = new Vocabulary(setting =>
        {
            mentioned.Add(setting.Key);
            return vocabulary.Name(setting);
        });
        return new()
        {
            ["status"] = status,
            ["code"] = code,
            ["detail"] = noting.Word(Cause ?? this),
            ["key"] = refusal?.Key,
            ["reason"] = refusal?.DescribeReason(vocabulary.Name),
            ["place"] = refusal?.Place,
            ["settings"] = Json.List(mentioned.Distinct()),
        };
    }
}
