using System.CommandLine;

namespace Aftercare.Cli;

internal static class ServeCommand
{
    public static Command Define(Terminal terminal) => new("serve", terminal.Folder);
}
