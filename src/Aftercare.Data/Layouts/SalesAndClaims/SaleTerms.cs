namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Numbers the lengths of cover that sales give. Number 0 is a sale that gives none.</summary>
internal sealed class SaleTerms
{
    private const string Cover = " term warranty cover coverage guarantee garantie garantiezeit 보증기간 ";
    private const string Fillers = " in of length period duration total ";

    /// <summary>These may name a term, but also an age, or a part of the cover.</summary>
    private const string Vague = " duration laufzeit standard extended ";

    private readonly List<Duration> terms = [default];
    private readonly Dictionary<Duration, short> numbers = [];

    public bool Any => terms.Count > 1;

    /// <summary>Gives the role to the one column that can only be the term, in a known unit.</summary>
    public static void Recognise(InputTable table)
    {
        bool IsTerm(int column) => Names(table, column, Cover) && AgeUnits.OfColumn(table, column)?.Days is not null;
        if (!table.Has(ColumnRole.Term) && table.FreeColumns.Where(column => MayBe(table, column)).ToArray() is [var only] && IsTerm(only))
        {
            table[ColumnRole.Term] = only;
        }
    }

    public static bool MayBe(InputTable table, int column) => Names(table, column, Cover + Vague);

    /// <summary>What reads the number of each row's term; null when the table has no such column.</summary>
    public Func<RowCursor, short>? ReaderOf(InputTable table, Reading reading)
    {
        if (!table.Has(ColumnRole.Term))
        {
            return null;
        }

        var lengths = new NumberColumn(table, ColumnRole.Term, reading);
        var unit = AgeUnits.OfColumn(table, table[ColumnRole.Term]);
        return cursor => lengths.Optional(cursor) is >= 0 and var length ? NumberOf(new Duration(length, unit), table) : (short)0;
    }

    /// <summary>Each number's term in the unit of the result.</summary>
    public double?[] In(TimeUnit? unit, Reading reading)
    {
        const double MostMonths = 120;
        double Converted(Duration term) => term.In(unit) ?? throw new InvalidInputException(
            Settings.Column.Key, $"a sale's term is {term}, which does not convert to {unit?.Plural}; give the terms as lengths of time.");
        if (Any)
        {
            var given = terms.Skip(1).OrderBy(Converted).ToList();
            Duration Named(Duration term) => term with { Unit = term.Unit ?? unit };
            reading.Add(new TermsOfSales(Named(given[0]), Named(given[^1])));
            reading.AddIf(unit == TimeUnit.Day && given[^1] is { Unit: null, Value: <= MostMonths }, new TermsReadAsDays(given[^1].Value));
        }

        return [null, .. terms.Skip(1).Select(term => (double?)Converted(term))];
    }

    private static bool Names(InputTable table, int column, string nouns) =>
        CellText.Split(table.Header(column)) is var words && words.Exists(nouns.Has)
        && words.TrueForAll(word => nouns.Has(word) || Fillers.Has(word) || Units.Named(word) is not null)
        && table.Mostly(column, value => WrittenNumber.Parse(value).IsNumber);

    private short NumberOf(Duration term, InputTable table)
    {
        if (numbers.TryAdd(term, (short)terms.Count))
        {
            terms.Add(terms.Count <= Limits.Terms ? term : throw table.Refuse(
                $"{table.QuotedHeader(table[ColumnRole.Term])} has over {Limits.Terms} different terms, which is the limit; "
                + "round them to whole months."));
        }

        return numbers[term];
    }
}
