using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Aftercare.Web;

/// <summary>Why a request has no result, in the form of RFC 9457.</summary>
/// <param name="status">The HTTP status.</param>
/// <param name="code">A fixed word for programs to test.</param>
/// <param name="detail">What was found, and what would work.</param>
internal sealed class Problem(int status, string code, string detail) : Exception(detail)
{
    public int Status => status;

    private InvalidInputException? Refusal { get; init; }

    /// <summary>Status 400 stands for the command line's exit 2, and 422 for its exit 3.</summary>
    public static Problem From(Exception failure) => failure switch
    {
        Problem problem => problem,
        InvalidInputException refusal => new(StatusCodes.Status400BadRequest, "refused", refusal.Message) { Refusal = refusal },
        NoAnswerException => new(StatusCodes.Status422UnprocessableEntity, "no_answer", failure.Message),
        BadHttpRequestException bad => new(bad.StatusCode, "refused", bad.Message),
        _ => new(StatusCodes.Status500InternalServerError, "fault",
            $"Aftercare has a fault: {failure.Message} ({failure.GetType().Name}). Please report it."),
    };

    public JsonObject ToJson() => new()
    {
        ["status"] = status,
        ["code"] = code,
        ["detail"] = Message,
        ["key"] = Refusal?.Key,
        ["reason"] = Refusal?.Reason,
        ["place"] = Refusal?.Place,
    };
}
