namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>The columns of codes in a table of claims, which may mark a row as a credit or as rejected.</summary>
internal sealed class ClaimCodes
{
    private const string Rejections = " rejected denied declined cancelled canceled void voided reversed abgelehnt storniert ";
    private const string CreditTypes = " credit creditnote creditmemo gutschrift reversal storno ";
    private const string Debits = " s d dr db debit soll ", Credits = " h c cr credit haben ";
    private const string FlagStarts = " dc cd sh drcr crdr dbcr shkzg debitcredit creditdebit debcred sollhaben ";

    private readonly int flag = InputTable.Absent;

    public ClaimCodes(InputTable table, Reading reading)
    {
        reading.AddIf(table.Sample.Count == 0, new NoClaims(table.Name));
        int[] unused = UnusedColumns.Of(table, reading);
        var values = ColumnValues.Scan(table, unused, reading);
        foreach (int column in unused)
        {
            var found = values.Of(column);
            if (table.Kind == TableKind.Claims && table.Has(ColumnRole.Cost) && flag == InputTable.Absent && IsFlag(table, column, found))
            {
                // In the books of the other party it is the claims that are credits.
                var credits = Array.FindAll(found, value => Credits.Has(CellText.Key(value.Text)));
                if (2 * credits.Sum(value => value.Rows) <= values.Rows)
                {
                    flag = column;
                    table.Auxiliary[column] = "debit or credit";
                    reading.Add(new CreditsFlagged(table.Name, table.Header(column), credits[0].Text));
                }
                else
                {
                    reading.AddIf(credits.Sum(value => value.Rows) < values.Rows,
                        new CreditFlagUnclear(table.Name, table.Header(column), credits[0].Text));
                }
            }
            else if (Array.Find(found, value => IsNoFailure(table, column, value.Text)).Text is { } value)
            {
                reading.Add(new RejectedClaimsCounted(table.Name, table.Header(column), value));
            }
        }

        if (table.Has(ColumnRole.Count) && (!table.Has(ColumnRole.Id) || table.HasLots))
        {
            UnusedColumns.DoubtSums(table, values, reading);
        }
    }

    public bool IsCredit(RowCursor cursor) => flag != InputTable.Absent && Credits.Has(CellText.Key(cursor.Row.Text(flag)));

    /// <summary>A letter alone may be any code, so it takes the header to say that it is a side of an account.</summary>
    private static bool IsFlag(InputTable table, int column, (string Text, long Rows)[] values)
    {
        string[] keys = [.. values.Select(value => CellText.Key(value.Text))];
        var words = CellText.Split(table.Header(column));
        bool isNamed = words.Index().Any(word => FlagStarts.Has(string.Concat(words.Take(word.Index + 1))));
        return keys.Any(Credits.Has) && keys.All(key => Debits.Has(key) || Credits.Has(key))
            && (isNamed || (keys.Any(Debits.Has) && keys.All(key => key.Length > 1) && !words.Exists(" payment card tender ".Has)));
    }

    /// <summary>A credit note with a negative cost is read as one. A bare "credit" may be the way in which a claim was settled.</summary>
    private static bool IsNoFailure(InputTable table, int column, string value) => Rejections.Has(CellText.Key(value))
        || (CreditTypes.Has(CellText.Key(value))
            && (CellText.Key(value) != "credit" || CellText.Split(table.Header(column)).Exists(" document doc posting transaction ".Has))
            && !table.Sample.Any(row => row[column] == value
                && table.CostColumns.Any(cost => WrittenNumber.Parse(row[cost]) is { WithPoint: < 0 } or { WithComma: < 0 })));
}
