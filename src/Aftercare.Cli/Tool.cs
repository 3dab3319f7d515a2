using Aftercare.Commands.Running;
using Aftercare.Commands.Wording;

namespace Aftercare.Cli;

/// <summary>The aftercare command: parse, call, and turn each way of failing into its exit status.</summary>
internal static class Tool
{
    public const int Answered = 0, Faulted = 1, Refused = 2, NoAnswer = 3, Interrupted = 130;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new System.CommandLine.Command("aftercare", "Warranty and maintenance decisions from failure, sales and claims data.");
        root.Options.Add(Help.Option());
        root.Options.Add(new VersionOption());
        foreach (var command in Catalog.Commands)
        {
            root.Subcommands.Add(new ComputingCommand(command, terminal).Definition);
        }

        root.Subcommands.Add(VerifyCommand.Define(terminal));
        root.Subcommands.Add(ExampleCommand.Define(terminal));
        root.Subcommands.Add(ServeCommand.Define(terminal));
        root.Subcommands.Add(SchemaCommand(terminal));

        // A file whose name starts with @ is data, not a list of further arguments.
        var parsed = root.Parse(
            arguments is [] or ["help"] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Errors.Count > 0
                ? throw Help.Mistake(parsed)
                : parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        Error = terminal.Errors,
                        EnableDefaultExceptionHandler = false,
                    });
        }
        catch (Exception failure)
        {
            string cause = Vocabulary.Options.Word(failure);
            var (status, message) = failure switch
            {
                InvalidInputException or IOException or UnauthorizedAccessException => (Refused, $"error: {cause}"),
                OutOfMemoryException => (Refused,
                    "error: there is not enough memory for this run; group the data into counts first, or use a computer with more."),
                NoAnswerException => (NoAnswer, $"no answer: {cause}"),
                OperationCanceledException => (Interrupted, "Stopped. No file was changed."),
                _ => (Faulted,
                    $"Aftercare has a fault: {failure.Message} ({failure.GetType().Name}). Set AFTERCARE_TRACE=1 for details, "
                        + "and please report it."),
            };
            terminal.Tell(Environment.GetEnvironmentVariable("AFTERCARE_TRACE") == "1" ? $"{message}\n{failure}" : message);
            return status;
        }
    }

    private static System.CommandLine.Command SchemaCommand(Terminal terminal)
    {
        var command = new System.CommandLine.Command(
            "schema", "Prints the JSON Schema of scenarios, with which editors complete and check them.");
        command.SetAction(_ => terminal.Output.WriteLine(Json.Write(Catalog.ScenarioSchema())));
        return command.WithExamples("aftercare schema > scenario.schema.json");
    }
}
