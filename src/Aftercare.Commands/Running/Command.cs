namespace Aftercare.Commands.Running;

/// <summary>One question that a scenario can answer. The command line and the workbench both run it through <see cref="Runner"/>.</summary>
internal abstract class Command
{
    public abstract string Name { get; }

    /// <summary>The user's question, as help shows it.</summary>
    public abstract string Question { get; }

    /// <summary>Command lines for help to show.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Options beyond those that every command has.</summary>
    public virtual IReadOnlyList<CommandOption> Options => [];

    /// <summary>Top-level scenario keys that this command brings.</summary>
    public virtual IReadOnlyList<Field> Sections => [];

    /// <summary>Whether <c>--simulate</c> has something to confirm here. Where it has not, the option is refused.</summary>
    public virtual bool Simulates => true;

    /// <summary>Whether the input has what this command needs, so that <c>analyze</c> includes it.</summary>
    public abstract bool AppliesTo(Study study);

    public abstract Answer Run(Study study);
}
