namespace Aftercare.Web.Hosting;

/// <summary>A response's body and its media type.</summary>
internal sealed record Content(string Type, byte[] Bytes)
{
    public static Content Text(string type, string text) => new($"{type}; charset=utf-8", Encoding.UTF8.GetBytes(text));

    public static Content Of(JsonNode json, string type = "application/json") => Text(type, Json.Write(json) + "\n");
}
