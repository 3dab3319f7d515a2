using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Aftercare.Cli;
using Aftercare.Commands.Running;
using Aftercare.Data;
using Aftercare.Reports.Model;
using Aftercare.Web.Hosting;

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

    [Fact]
    public void Each_folder_of_the_source_is_a_namespace()
    {
        string source = Path.Combine(Workspace.Repository, "src");
        Assert.Empty(
            from file in Directory.EnumerateFiles(source, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(source, Path.GetDirectoryName(file)!).Replace(Path.DirectorySeparatorChar, '.')
            where Path.GetFileName(file) != "Program.cs" && !File.ReadLines(file).Contains($"namespace {folder};")
            select file);
    }

    [Fact]
    public void Internals_are_shared_only_with_tests_and_benchmarks() => Assert.All(
        new[] { typeof(Diagnostic), typeof(DataReader), typeof(Document), typeof(Runner), typeof(Server), typeof(Tool) }
            .SelectMany(type => type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()),
        friend => Assert.Matches("(Tests|Trials|Benchmarks)$", friend.AssemblyName));

    [GeneratedRegex(@"using (?:static )?Aftercare\.(\w+)")]
    private static partial Regex UsedFolder();
}
