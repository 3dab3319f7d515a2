namespace Aftercare.Commands.Running;

/// <summary>
/// One scenario being answered, and what there is to tell the user about it.
/// The files in Sections/ extend it with what each section means: <c>study.Data</c>, <c>study.Lifetime</c>, <c>study.Warranty</c>.
/// </summary>
internal sealed class Study(ScenarioValue scenario, Host host)
{
    private readonly Dictionary<string, object?> memory = [];
    private readonly List<string> doubts = [], warnings = [], assumptions = [], reading = [];
    private readonly Dictionary<string, Func<Table>> tables = [];

    public ScenarioNode Root { get; } = ScenarioNode.Root(scenario);

    public Host Host => host;

    public CancellationToken Cancellation => host.Cancellation;

    public IReadOnlyList<string> Doubts => doubts;

    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<string> Assumptions => assumptions;

    public IReadOnlyList<string> Reading => reading;

    public IReadOnlyDictionary<string, Func<Table>> Tables => tables;

    public ScenarioNode this[string key] => Root[key];

    /// <summary>Something that may make the answer wrong, and what to do about it.</summary>
    public void Warn(params IEnumerable<string> sentences) => AddNew(warnings, sentences);

    /// <summary>A warning so grave that the answer must start with it.</summary>
    public void Doubt(IEnumerable<string> sentences) => AddNew(doubts, sentences);

    /// <summary>Something that the answer takes for granted.</summary>
    public void Assume(params IEnumerable<string> sentences) => AddNew(assumptions, sentences);

    /// <summary>How the input was read.</summary>
    public void NoteReading(params IEnumerable<string> sentences) => AddNew(reading, sentences);

    /// <summary>Makes a table available to the option that writes it to a file.</summary>
    public void ProvideTable(string option, Func<Table> table) => tables[option] = table;

    /// <summary>Computes once for this study.</summary>
    public T Once<T>(string name, Func<T> compute) => (T)(memory.TryGetValue(name, out object? known) ? known : memory[name] = compute())!;

    /// <summary>
    /// Computes once for all studies that agree on the given top-level keys. The computation is skipped for the later ones,
    /// so it returns its warnings in its result instead of calling <see cref="Warn"/>.
    /// </summary>
    public T Shared<T>(string name, IReadOnlyList<string> keys, Func<T> compute)
        where T : class =>
        Once(name, () => host.Cache.Get(string.Join('|', keys.Select(key => this[key].Value?.Fingerprint()).Prepend(name)), compute));

    /// <summary>Reports a job's share finished, under this description.</summary>
    public IProgress<double> Progress(string job) => new DirectProgress(share => host.Progress(job, share));

    private static void AddNew(List<string> list, IEnumerable<string> sentences) => list.AddRange([.. sentences.Except(list)]);

    /// <summary>Unlike Progress&lt;T&gt;, it reports at once instead of posting to the thread pool.</summary>
    private sealed class DirectProgress(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
