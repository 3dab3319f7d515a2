using System.Text.Unicode;

namespace Aftercare.Web.ScenarioTransfer;

/// <summary>Changes how a scenario gives its data files.</summary>
internal static class ScenarioFiles
{
    private const string Heading = "# An Aftercare scenario. Open it in the workbench, or run: aftercare analyze THIS_FILE\n";

    /// <summary>A file for the command line, with the data inside unless that would pass the limit on a scenario's size.</summary>
    public static string Saved(ScenarioValue scenario, Func<string, DataFile?> find)
    {
        // The fingerprint's length spares writing out a scenario that is plainly too large.
        var inPlace = InPlace(scenario, find);
        string? whole = inPlace.Fingerprint().Length < ScenarioParser.LargestFile ? Heading + ScenarioText.ToYaml(inPlace) : null;
        if (whole is not null && Encoding.UTF8.GetByteCount(whole) <= ScenarioParser.LargestFile)
        {
            return whole;
        }

        var byName = Replace(scenario, name => find(name) is { } file ? new TextValue(file.Name, null) : null);
        return $"{Heading}# The data is too large to go inside; keep this file in the same folder.\n{ScenarioText.ToYaml(byName)}";
    }

    /// <summary>The scenario with the content of each file that is found put in place of its name, so that it stands alone.</summary>
    public static ScenarioValue InPlace(ScenarioValue scenario, Func<string, DataFile?> find) =>
        Replace(scenario, name => find(name) is { } file ? Content(file, ScenarioNode.Root(scenario)["data"]["encoding"].Exists) : null);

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
        bool plain = !hasOwnEncoding && Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            && !bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        var (key, content) = plain ? ("text", Encoding.UTF8.GetString(bytes)) : ("base64", Convert.ToBase64String(bytes));
        return new MapValue([new("name", new TextValue(file.Name, null)), new(key, new TextValue(content, null))], null);
    }
}
