using Aftercare.Cli;

WarmUp.Start(args);
using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl-C stops the work cleanly; a second one ends the process.
    press.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return Tool.Run(args, new Terminal(Console.Out, Console.Error, Environment.CurrentDirectory)
{
    OpenInput = Console.OpenStandardInput,
    Width = Console.IsOutputRedirected ? null : Console.WindowWidth,
    ShowsProgress = !Console.IsErrorRedirected,
    Cancellation = interrupt.Token,
});
