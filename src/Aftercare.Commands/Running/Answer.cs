using System.Text.Json.Nodes;

namespace Aftercare.Commands.Running;

/// <summary>A command's result, for programs and for people. The runner adds the warnings, assumptions and time unit.</summary>
internal sealed record Answer(JsonObject Json, Document Document)
{
    /// <summary>The figures that stand for this answer in a sweep's table. The first is the one charted.</summary>
    public IReadOnlyList<(Column Column, Cell Value)> Summary { get; init; } = [];
}
