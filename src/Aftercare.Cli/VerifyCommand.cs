using Aftercare.Commands.Verify;
using Command = System.CommandLine.Command;

namespace Aftercare.Cli;

/// <summary><c>aftercare verify [TABLES]</c>.</summary>
internal static class VerifyCommand
{
    public static Command Define(Terminal terminal)
    {
        var results = new ResultOptions(terminal);
        var name = new Argument<string?>("TABLES")
        {
            Description = "One set: equal-cost, replace-then-repair, by-condition, after-warranty or threshold. By default, all.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("verify", "Does this program reproduce the published tables?") { name, results.Format, results.Reports };
        command.SetAction(parsed =>
        {
            string form = results.Form(parsed);
            var outputs = new OutputFiles(terminal, parsed.GetValue(results.Reports) ?? [], []);
            string? chosen = ScenarioNode.Loose("verify", parsed.GetValue(name)).IfGiven?.Choice(Verification.Names);
            var verification = new Verification(chosen, terminal.Cancellation);
            results.Print(verification.Answer(flat: form == "csv"), form);
            outputs.Write(verification.Answer(flat: false));
            return verification.NotOnRecord == 0
                ? Tool.Answered
                : throw new NoAnswerException(
                    $"{verification.NotOnRecord} published rows differ in a way that is not on record. Do not rely on this installation, "
                        + "and please report it.");
        });
        return command.WithExamples("aftercare verify", "aftercare verify equal-cost --format csv");
    }
}
