namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>The columns of codes in a table of claims, which may mark a row as a credit or as rejected.</summary>
internal sealed class ClaimCodes
{
    /// <summary>A reason may follow a refusal. The other words count only alone, since "void in solder" is a cause of failure.</summary>
    private const string Refusals = " rejected denied declined abgelehnt ";
    private const string Cancellations = " cancelled canceled void voided reversed storniert ";
    private const string CreditTypes = " credit creditnote creditmemo gutschrift reversal storno ";
    private const string Debits = " s d dr db debit soll ", Credits = " h c cr credit haben ";
    private const string FlagStarts = " dc cd sh drcr crdr dbcr shkzg debitcredit creditdebit debcred sollhaben ";

    private readonly InputTable table;
    private readonly Reading reading;
    private readonly ColumnValues values;
    private readonly int flag;

    public ClaimCodes(InputTable table, Reading reading)
    {
        (this.table, this.reading) = (table, reading);
        int[] unused = UnusedColumns.Of(table, reading);
        int[] sides = table.Kind == TableKind.Claims && table.Has(ColumnRole.Cost) ? Array.FindAll(unused, MayBeFlag) : [];
        var ofSides = ColumnValues.Scan(table, sides, reading);
        int[] flags = Array.FindAll(sides, column => IsFlag(table, column, ofSides.Of(column)));
        flag = flags.Take(1).FirstOrDefault(column => Adopt(column, ofSides), InputTable.Absent);
        Columns = [.. unused.Except(flags).Where(column => !table.Mostly(column, WrittenNumber.Is))];
        values = new ColumnValues(table, Columns);
    }

    /// <summary>The columns that are watched.</summary>
    public int[] Columns { get; }

    public void Watch(RowCursor cursor) => values.Watch(cursor);

    public void Describe()
    {
        reading.AddIf(table.Sample.Count == 0, new NoClaims(table.Name));
        foreach (int column in Columns)
        {
            string[] rejected = [.. values.Of(column).Select(value => value.Text).Where(value => IsNoFailure(table, column, value))];
            if (rejected.Length > 0)
            {
                reading.Add(new RejectedClaimsCounted(table.Name, table.Header(column), rejected[0], rejected));
            }
        }

        if (table.Has(ColumnRole.Count) && (!table.Has(ColumnRole.Id) || table.HasLots))
        {
            UnusedColumns.DoubtSums(table, values, reading);
        }
    }

    public bool IsCredit(RowCursor cursor) => flag != InputTable.Absent && Credits.Has(CellText.Key(cursor.Row.Text(flag)));

    private static bool IsNamedAsFlag(InputTable table, int column) => CellText.Split(table.Header(column)) is var words
        && words.Index().Any(word => FlagStarts.Has(string.Concat(words.Take(word.Index + 1))));

    /// <summary>A letter alone may be any code, so it takes the header to say that it is a side of an account.</summary>
    private static bool IsFlag(InputTable table, int column, (string Text, long Rows)[] values)
    {
        string[] keys = [.. values.Select(value => CellText.Key(value.Text))];
        bool isPayment = CellText.Split(table.Header(column)).Exists(" payment card tender ".Has);
        return keys.Any(Credits.Has) && keys.All(key => Debits.Has(key) || Credits.Has(key))
            && (IsNamedAsFlag(table, column) || (keys.Any(Debits.Has) && keys.All(key => key.Length > 1) && !isPayment));
    }

    /// <summary>A credit note with a negative cost is read as one. A bare "credit" may be the way in which a claim was settled.</summary>
    private static bool IsNoFailure(InputTable table, int column, string value) => Cancellations.Has(CellText.Key(value))
        || (CellText.Split(value) is [var first, ..] && Refusals.Has(first))
        || (CreditTypes.Has(CellText.Key(value))
            && (CellText.Key(value) != "credit" || CellText.Split(table.Header(column)).Exists(" document doc posting transaction ".Has))
            && !table.Sample.Any(row => row[column] == value
                && table.CostColumns.Any(cost => WrittenNumber.Parse(row[cost]) is { WithPoint: < 0 } or { WithComma: < 0 })));

    private bool MayBeFlag(int column) => table.Values(column) is var found && (found.Length > 0 || IsNamedAsFlag(table, column))
        && found.Select(CellText.Key).All(key => Debits.Has(key) || Credits.Has(key));

    /// <summary>In the books of the other party it is the claims that are credits, so the flag counts only where those are few.</summary>
    private bool Adopt(int column, ColumnValues found)
    {
        var credits = Array.FindAll(found.Of(column), value => Credits.Has(CellText.Key(value.Text)));
        long rows = credits.Sum(value => value.Rows);
        if (2 * rows > found.Rows)
        {
            reading.AddIf(rows < found.Rows, new CreditFlagUnclear(table.Name, table.Header(column), credits[0].Text));
            return false;
        }

        table.Auxiliary[column] = "debit or credit";
        reading.Add(new CreditsFlagged(table.Name, table.Header(column), credits[0].Text));
        return true;
    }
}
