namespace Aftercare.Commands.Running;

/// <summary>
/// A bundled example: the files of examples/NAME/, which are compiled in. NAME.yaml is its scenario.
/// That file's first line is a comment that sums it up, and each comment that starts with "aftercare" is a command to try.
/// </summary>
public sealed record Example(string Name, IReadOnlyDictionary<string, byte[]> Files)
{
    public static IReadOnlyList<Example> All { get; } =
    [
        .. typeof(Example).Assembly.GetManifestResourceNames()
            .Select(resource => (Resource: resource, Path: resource.Split('/', '\\')))
            .Where(entry => entry.Path is ["examples", _, _])
            .OrderBy(entry => entry.Resource, StringComparer.Ordinal)
            .GroupBy(entry => entry.Path[1], (name, entries) =>
                new Example(name, entries.ToDictionary(entry => entry.Path[2], entry => Read(entry.Resource)))),
    ];

    public string ScenarioName => $"{Name}.yaml";

    public string ScenarioText => Encoding.UTF8.GetString(Files[ScenarioName]);

    public string Summary => Comments.First();

    public IEnumerable<string> CommandLines => Comments.Where(comment => comment.StartsWith("aftercare ", StringComparison.Ordinal));

    private IEnumerable<string> Comments => ScenarioText.Split('\n').Where(line => line.StartsWith('#')).Select(line => line[1..].Trim());

    private static byte[] Read(string resource)
    {
        using var stream = typeof(Example).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
