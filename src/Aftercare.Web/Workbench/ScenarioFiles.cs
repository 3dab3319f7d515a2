using System.Text;
using System.Text.Unicode;
using Aftercare.Data;
using Aftercare.Data.Scenarios;

namespace Aftercare.Web;

/// <summary>Changes how a scenario gives its data files.</summary>
internal static class ScenarioFiles
{
    /// <summary>The scenario with the content of each file that is found put in place of its name, so that it stands alone.</summary>
    public static ScenarioValue InPlace(ScenarioValue scenario, Func<string, DataFile?> find) =>
        Replace(scenario, name => find(name) is { } file ? Content(file, ScenarioNode.Root(scenario)["data"]["encoding"].Exists) : null);

    /// <summary>The scenario with each file that is found given by its plain name.</summary>
    public static ScenarioValue ByName(ScenarioValue scenario, Func<string, DataFile?> find) =>
        Replace(scenario, name => find(name) is { } file ? new TextValue(file.Name, null) : null);

    private static ScenarioValue Replace(ScenarioValue scenario, Func<string, ScenarioValue?> replacement)
    {
        var data = ScenarioNode.Root(scenario)["data"];
        var files = data["files"].IfGiven ?? data;
        return (files.IsList ? files.Items() : [files]).Aggregate(scenario, (edited, file) =>
            file.AsText is { } name && replacement(name) is { } value ? edited.With(file.Path, value) : edited);
    }

    /// <summary>Plain UTF-8 stays readable. Anything else keeps its very bytes, since the reader judges the encoding from them.</summary>
    private static MapValue Content(DataFile file, bool hasOwnEncoding)
    {
        byte[] bytes = file.ReadAllBytes(int.MaxValue);
        bool plain = !hasOwnEncoding && Utf8.IsValid(bytes) && !bytes.Contains((byte)0) && !bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        var (key, content) = plain ? ("text", Encoding.UTF8.GetString(bytes)) : ("base64", Convert.ToBase64String(bytes));
        return new MapValue([new("name", new TextValue(file.Name, null)), new(key, new TextValue(content, null))], null);
    }
}
