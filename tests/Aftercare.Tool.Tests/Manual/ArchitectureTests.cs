using System.Text.RegularExpressions;

namespace Aftercare.ToolTests.Manual;

public partial class ArchitectureTests
{
    [Fact]
    public void A_folder_of_the_library_uses_only_those_that_the_architecture_lists_above_it()
    {
        string library = Path.Combine(Workspace.Repository, "src", "Aftercare");
        string[] folders = [.. Directory.GetDirectories(library).Select(path => Path.GetFileName(path))];
        string page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "architecture.md"));
        int Place(string folder) => page.IndexOf($"\n| `{folder}` |", StringComparison.Ordinal);

        Assert.All(folders, folder => Assert.True(Place(folder) > 0, $"{folder} is not in the table"));
        Assert.Empty(
            from folder in folders
            from file in Directory.EnumerateFiles(Path.Combine(library, folder), "*.cs", SearchOption.AllDirectories)
            from used in UsedFolder().Matches(File.ReadAllText(file))
            where Place(used.Groups[1].Value) > Place(folder)
            select $"{Path.GetFileName(file)}: {used.Value}");
    }

    [GeneratedRegex(@"using (?:static )?Aftercare\.(\w+)")]
    private static partial Regex UsedFolder();
}
