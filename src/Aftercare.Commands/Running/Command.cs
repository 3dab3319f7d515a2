namespace Aftercare.Commands.Running;

/// <summary>One question that a scenario can answer. The command line and the workbench run it through <see cref="Runner"/>.</summary>
public abstract class Command
{
    public abstract string Name { get; }

    /// <summary>The user's question, as help shows it.</summary>
    public abstract string Question { get; }

    /// <summary>Command lines for help to show.</summary>
    public virtual IReadOnlyList<string> Examples => [];

    /// <summary>Options beyond those that every command has.</summary>
    public virtual IReadOnlyList<CommandOption> Options => [];

    /// <summary>Top-level scenario keys that this command brings.</summary>
    internal virtual IReadOnlyList<Field> Sections => [];

    /// <summary>Whether the input has what this command needs, so that <c>analyze</c> includes it.</summary>
    internal virtual bool AppliesTo(Scenario scenario) => false;

    /// <summary>False for a command that only reads the data.</summary>
    internal virtual bool NeedsLifetime => true;

    /// <summary>Whether it fits each segment itself, and so has no need of one lifetime for all units.</summary>
    internal virtual bool FitsBySegment(Scenario scenario) => false;

    /// <summary>Whether the answer is sure to rest on the fitted lifetime.</summary>
    internal virtual bool NeedsCheckedFit(Scenario scenario) => true;

    /// <summary>Reads the scenario into a typed request, and returns what answers it. The answer cannot see the scenario.</summary>
    internal abstract Func<Context, Answer> Prepare(Scenario scenario);
}

/// <summary>A command with a request of its own type.</summary>
internal abstract class Command<TRequest> : Command
{
    internal sealed override Func<Context, Answer> Prepare(Scenario scenario)
    {
        var request = Read(scenario);
        return context => Answer(request, context);
    }

    protected abstract TRequest Read(Scenario scenario);

    /// <summary>Calls the library, and words its result.</summary>
    protected abstract Answer Answer(TRequest request, Context context);
}
