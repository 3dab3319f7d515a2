namespace Aftercare.Data;

/// <summary>One reading of the user's files, and what there is to say about it.</summary>
internal sealed class Reading(ReadOptions options, IReadOnlyList<InputTable> tables)
{
    private readonly List<string> notes = [], warnings = [], doubts = [], costDoubts = [];

    public ReadOptions Options => options;

    public IReadOnlyList<InputTable> Tables => tables;

    public RowProblems Problems { get; } = new(options.SkipsBadRows);

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Warnings => warnings;

    public IReadOnlyList<string> Doubts => doubts;

    public IReadOnlyList<string> CostDoubts => costDoubts;

    public void Note(string sentence) => AddOnce(notes, sentence);

    public void Warn(string sentence) => AddOnce(warnings, sentence);

    /// <summary>Warns that the lives are probably misread or incomplete.</summary>
    public void Doubt(string sentence)
    {
        Warn(sentence);
        AddOnce(doubts, sentence);
    }

    /// <summary>Warns that the mean cost is probably wrong.</summary>
    public void DoubtCosts(string sentence)
    {
        Warn(sentence);
        AddOnce(costDoubts, sentence);
    }

    /// <summary>The unit of the result, and the factor that takes ages in the data's own unit to it.</summary>
    public (TimeUnit? Unit, double Factor) Convert(TimeUnit? own)
    {
        if (own is null || options.TimeUnit is not { } wanted)
        {
            return (own ?? options.TimeUnit, 1);
        }

        double factor = own.In(wanted) ?? throw new InvalidInputException(
            "time_unit", $"found {wanted.Plural}, but the ages in {tables[0].Name} are in {own.Plural}, which do not convert to that; "
                + $"give {own.Plural}, or leave it out.");
        if (factor != 1)
        {
            Note($"Ages are converted from {own.Plural} to {wanted.Plural}.");
        }

        return (wanted, factor);
    }

    /// <summary>Refuses an option that has no meaning for this data.</summary>
    public void RefuseIf(bool given, string option, string why)
    {
        if (given)
        {
            throw new InvalidInputException(option, $"{tables[0].Name} is {tables[0].Kind.Description}, {why}; leave the option out.");
        }
    }

    /// <summary>A table may be read more than once, and several may give rise to the same sentence.</summary>
    private static void AddOnce(List<string> sentences, string sentence)
    {
        if (!sentences.Contains(sentence))
        {
            sentences.Add(sentence);
        }
    }
}
