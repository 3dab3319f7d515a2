using Aftercare.Lifetimes;

namespace Aftercare.Warranties;

/// <summary>
/// The terms of a warranty: stages on a clock that starts at 0. It describes; <see cref="Pricing.WarrantyPricer"/> evaluates.
/// </summary>
public sealed class Warranty
{
    /// <summary>The most stages that a warranty may have.</summary>
    internal const int MostStages = 60;

    private readonly Stage[] stages;

    /// <summary>A warranty of these stages, in order of their ends.</summary>
    /// <param name="stages">From 1 to 60.</param>
    /// <param name="usageLimit">The usage (distance, say) at which cover ends, if that comes before the last stage's end.</param>
    public Warranty(IEnumerable<Stage> stages, double? usageLimit = null)
    {
        this.stages = Guard.Copy(stages);
        UsageLimit = usageLimit is { } limit ? Guard.Positive(limit, "usage_limit") : null;
        if (this.stages.Length is 0 or > MostStages)
        {
            throw new InvalidInputException(nameof(stages), $"found {this.stages.Length} stages; give from 1 to {MostStages}.");
        }

        for (int index = 0; index < this.stages.Length; index++)
        {
            Check(index);
        }
    }

    /// <summary>The stages, in order.</summary>
    public IReadOnlyList<Stage> Stages => stages;

    /// <summary>The usage at which cover ends, if that comes first.</summary>
    public double? UsageLimit { get; }

    /// <summary>The clock at which cover ends.</summary>
    public double Term => stages[^1].Until;

    /// <summary>Every failure within the term is replaced free of charge.</summary>
    public static Warranty FreeReplacement(double term, bool renews = false) => new([new Stage(term, Remedy.Replace) { Renews = renews }]);

    /// <summary>Every failure within the term is replaced, and the maker's share falls from all to nothing.</summary>
    public static Warranty ProRata(double term, bool renews = false) =>
        new([new Stage(term, Remedy.Replace) { Renews = renews, Share = Share.ProRata }]);

    /// <summary>Every failure within the term gets a minimal repair, free of charge.</summary>
    public static Warranty FreeRepair(double term) => new([new Stage(term, Remedy.Repair)]);

    /// <summary>The same warranty with every stage's end multiplied by <paramref name="factor"/>. A usage limit stays as it is.</summary>
    public Warranty Stretched(double factor) => new(stages.Select(stage => stage with { Until = stage.Until * factor }), UsageLimit);

    /// <summary>The warranty with the end of its last stage moved. A term that ends before that stage cuts it short.</summary>
    internal Warranty EndingAt(double term)
    {
        term = Math.Max(term, 1e-9 * Term);
        var moved = term > StartOf(stages.Length - 1) ? [.. stages[..^1], stages[^1] with { Until = term }] : CutAt(term).stages;
        return term == Term ? this : new Warranty(moved, UsageLimit);
    }

    /// <summary>The cover of a unit that reaches its usage limit at this clock. Shares keep their slope.</summary>
    internal Warranty CutAt(double clock)
    {
        int last = StageAt(clock);
        if (last == stages.Length)
        {
            return new Warranty(stages);
        }

        var share = new Share(stages[last].Share.AtStart, Math.Clamp(ShareAt(last, clock), 0, 1));
        return new Warranty([.. stages[..last], stages[last] with { Until = clock, Share = share }]);
    }

    /// <summary>Whether any stage has this remedy.</summary>
    public bool Has(Remedy remedy) => Array.Exists(stages, stage => stage.Remedy == remedy);

    internal bool MayRepair() => Has(Remedy.Repair) || Has(Remedy.ByCondition);

    internal bool MayReplace() => Has(Remedy.Replace) || Has(Remedy.ByCondition);

    /// <summary>A unit dead on arrival is replaced under any remedy.</summary>
    public bool MayReplace(Lifetime lifetime) => MayReplace() || lifetime.Distribution(0) > 0;

    internal double StartOf(int stage) => stage == 0 ? 0 : stages[stage - 1].Until;

    /// <summary>The stage that a failure at this clock falls in; the number of stages once cover has ended.</summary>
    internal int StageAt(double clock)
    {
        int stage = 0;
        while (stage < stages.Length && clock > stages[stage].Until)
        {
            stage++;
        }

        return stage;
    }

    internal double ShareAt(int stage, double clock) =>
        stages[stage].Share.At((clock - StartOf(stage)) / (stages[stage].Until - StartOf(stage)));

    private void Check(int index)
    {
        var stage = stages[index];
        ArgumentNullException.ThrowIfNull(stage?.Share, nameof(stages));
        string key = $"stages.{index}",
            order = index == 0 ? "a time above 0" : $"a time after the end of the stage before ({StartOf(index)})";
        Guard.Require(stage.Until > StartOf(index) && double.IsFinite(stage.Until), stage.Until, $"{key}.until", order);
        Guard.Defined(stage.Remedy, $"{key}.remedy");
        if (stage.Renews && !stage.InstallsNew)
        {
            throw new InvalidInputException(
                $"{key}.renews", "only a replacement can renew the warranty; remove renews, or use remedy: replace.");
        }

        if (stage.RepairUpTo is { } worst)
        {
            Guard.Require(
                worst >= 0 && stage.Remedy == Remedy.ByCondition,
                worst,
                $"{key}.repair_up_to",
                "a condition of 0 or more, on a by-condition stage only");
        }
    }
}
