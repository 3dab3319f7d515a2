namespace Aftercare.Data.Columns;

/// <summary>Reads a status column. A coding that could mean either is refused, never guessed.</summary>
internal sealed class StatusColumn
{
    private const int MostKnown = 32;

    private readonly InputTable table;
    private readonly int column;
    private readonly Reading reading;
    private readonly string[] failures;
    private readonly List<(byte[] Cell, Status Status)> known = [];

    public StatusColumn(InputTable table, Reading reading)
    {
        (this.table, column, this.reading) = (table, table[ColumnRole.Status], reading);
        failures = [.. reading.Options.FailedStatus.Select(StatusWords.Key)];
        if (column == InputTable.Absent && failures.Length > 0)
        {
            throw table.Refuse($"{Settings.FailedStatus} is given, but none of {table.ListHeaders()} is the status; "
                + $"name it with {Settings.Column.To("status=HEADER")}.");
        }

        if (column != InputTable.Absent && failures.Length == 0
            && table.Values(column).Select(StatusWords.Key).Distinct().Order().ToArray() is ["1", "2"] or ["2"])
        {
            throw Unclear("is coded 1 and 2, and programs differ on which is the failure", $"1 or {Settings.FailedStatus.To("2")}");
        }
    }

    /// <summary>The row's status; unknown when the table has no such column, or the row was rejected for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Status Read(RowCursor cursor)
    {
        if (column == InputTable.Absent)
        {
            return Status.Unknown;
        }

        var cell = cursor.Row[column];
        foreach (var (text, status) in known)
        {
            if (cell.SequenceEqual(text))
            {
                return status;
            }
        }

        return Learn(cursor);
    }

    /// <summary>Says how each value was taken, where that is not plain from the words.</summary>
    public void Describe()
    {
        if (failures.Length > 0 && known.Count < MostKnown && !known.Exists(entry => entry.Status == Status.Failed))
        {
            reading.Add(new FailedStatusUnseen(table.Name, table.Values(column)));
        }

        var coded = known.Select(entry => (Text: TextDecoding.FromUtf8(entry.Cell), entry.Status))
            .Where(entry => failures.Length > 0 || StatusWords.Read(entry.Text) is Status.Yes or Status.No).OrderBy(entry => entry.Status)
            .ToList();
        if (coded.Count > 0)
        {
            string Name(string text) => failures.Length > 0 ? Spelling.Quote(text) : StatusWords.Key(text);
            var meanings = coded.Select(
                entry => $"{Name(entry.Text)} is {(entry.Status == Status.Working ? "still working" : "a failure")}");
            reading.Add(new StatusCodes([.. meanings.Distinct()]));
        }
    }

    private Status Learn(RowCursor cursor)
    {
        string text = cursor.Row.Text(column);
        var status = CellText.IsMissing(text) ? Status.Unknown : Interpret(text);
        if (status == Status.Unknown)
        {
            cursor.Reject(CellText.IsMissing(text) ? ProblemKind.Missing : ProblemKind.UnknownStatus, column);
        }
        else if (known.Count < MostKnown)
        {
            known.Add((cursor.Row[column].ToArray(), status));
        }

        return status;
    }

    private Status Interpret(string text)
    {
        var status = StatusWords.Read(text);
        if (failures.Length > 0)
        {
            return status is Status.Left or Status.Interval ? status
                : failures.Contains(StatusWords.Key(text)) ? Status.Failed
                : Status.Working;
        }

        if (status is not (Status.Yes or Status.No))
        {
            return status;
        }

        // A legend in the header, as in "status (1 = censored)", overrides its name.
        var heading = table.Headings[column];
        bool isReversed = Synonyms.Censored.Has(heading.Key);
        bool Says(params string[] legends) => legends.Any(legend => heading.Aside.Contains(legend, StringComparison.Ordinal));
        bool? legend = heading.Aside is [not ('0' or '1'), ..] ? null : Says("1cens", "1susp", "0fail") ? true
            : Says("1fail", "0cens", "0susp") ? false : null;
        bool hasOtherLegend = heading.Aside.Any(char.IsDigit) && heading.Aside.Any(char.IsLetter);
        return legend is null && (hasOtherLegend || (!isReversed && heading.Key.Contains("cens", StringComparison.Ordinal)))
            ? throw Unclear(
                $"holds {Spelling.Quote(text)}, which under that header means a failure in some programs and a survivor in others",
                $"1 or {Settings.FailedStatus.To("0")}")
            : (status == Status.Yes) != (legend ?? isReversed) ? Status.Failed : Status.Working;
    }

    private InvalidInputException Unclear(string why, string choices) =>
        table.Refuse($"the status column {table.QuotedHeader(column)} {why}; say which value is a failure, "
            + $"with {Settings.FailedStatus.To(choices)}.");
}
