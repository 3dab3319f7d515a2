using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Aftercare.Phrasing;

namespace Aftercare.Cli;

/// <summary>Help with examples, and the refusal of a mistyped command line.</summary>
internal static class Help
{
    private static readonly ConditionalWeakTable<Command, IReadOnlyList<string>> Examples = [];

    public static Command WithExamples(this Command command, params IReadOnlyList<string> examples)
    {
        Examples.Add(command, examples);
        return command;
    }

    public static HelpOption Option() => new("--help", "-h") { Action = new HelpWithExamples() };

    public static InvalidInputException Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        return parsed.UnmatchedTokens is [var word, ..]
            ? Unknown(command, word)
            : new InvalidInputException(null, $"{parsed.Errors[0].Message} {Pointer(command)}");
    }

    public static InvalidInputException Unknown(Command command, string word)
    {
        string[] known = word.StartsWith('-')
            ? [.. command.Options.Select(option => option.Name), "--help"]
            : [.. command.Subcommands.Select(other => other.Name)];
        string advice = known.Length > 0 ? $"; the nearest is {Spelling.Nearest(word, known)}" : " here";
        return new InvalidInputException(null, $"{Spelling.Quote(word)} is not known{advice}. {Pointer(command)}");
    }

    private static string Pointer(Command command) => $"See: aftercare {(command.Parents.Any() ? command.Name + " " : "")}--help";

    private sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = new HelpAction().Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in Examples.TryGetValue(parseResult.CommandResult.Command, out var own)
                ? own
                : ["aftercare example fans", "aftercare analyze fans.csv --term 8000 --cost 100 --report report.html"])
            {
                output.WriteLine($"  {example}");
            }

            return status;
        }
    }
}
