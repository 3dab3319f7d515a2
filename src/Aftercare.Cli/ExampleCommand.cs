using Aftercare.Commands.Running;
using Command = System.CommandLine.Command;

namespace Aftercare.Cli;

/// <summary><c>aftercare example [NAME]</c>.</summary>
internal static class ExampleCommand
{
    public static Command Define(Terminal terminal)
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The example to write into this folder.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("example", "Lists the bundled examples, or writes one (commented scenario and data) into this folder.")
        {
            name,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(name) is { } chosen)
            {
                string known = ScenarioNode.Loose("example", chosen).Choice([.. Example.All.Select(example => example.Name)]);
                Write(Example.All.Single(example => example.Name == known), terminal);
            }
            else
            {
                List(terminal.Output);
            }
        });
        return command.WithExamples("aftercare example", "aftercare example fans");
    }

    private static void List(TextWriter output)
    {
        int width = Example.All.Max(example => example.Name.Length);
        foreach (var example in Example.All)
        {
            output.WriteLine($"{example.Name.PadRight(width)}  {example.Summary}");
        }

        output.WriteLine("\nWrite one into this folder with: aftercare example NAME");
    }

    private static void Write(Example example, Terminal terminal)
    {
        foreach (var (name, content) in example.Files)
        {
            string path = terminal.FullPath(name);
            if (File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
            {
                throw new InvalidInputException(
                    null, "a different file of this name is already here; move it, or use another folder. Nothing was written.", name);
            }
        }

        foreach (var (name, content) in example.Files)
        {
            OutputFiles.Replace(terminal.FullPath(name), stream => stream.Write(content));
            terminal.Output.WriteLine($"Wrote {name}");
        }

        terminal.Output.WriteLine($"\n{example.Summary}\nTry:");
        foreach (string line in example.CommandLines)
        {
            terminal.Output.WriteLine($"  {line}");
        }
    }
}
