namespace Aftercare.Data.Columns;

/// <summary>Reads a status column. A coding that could mean either is refused, never guessed.</summary>
internal sealed class StatusColumn
{
    private const int MostKnown = 32;

    private readonly InputTable table;
    private readonly int column;
    private readonly Reading reading;
    private readonly string[] failures;
    private readonly Dictionary<string, Status> codes = [];
    private readonly bool holdsModes;
    private readonly List<(byte[] Cell, Status Status)> known = [];

    public StatusColumn(InputTable table, Reading reading)
    {
        (this.table, column, this.reading) = (table, table[ColumnRole.Status], reading);
        failures = [.. reading.Options.FailedStatus.Select(StatusWords.Key)];
        foreach (var (value, outcome) in reading.Options.StatusCodes)
        {
            codes[StatusWords.Key(value)] = ((Status[])[Status.Failed, Status.Working, Status.Left, Status.Interval])[(int)outcome];
        }

        holdsModes = HoldsModes(table);
        if (column == InputTable.Absent && IsCoded)
        {
            throw table.Refuse(
                $"{(codes.Count > 0 ? Settings.Status : Settings.FailedStatus)} is given, but none of {table.ListHeaders()} is the status; "
                + $"name it with {Settings.Column.To("status=HEADER")}.");
        }

        if (column != InputTable.Absent && !IsCoded
            && table.Values(column).Select(StatusWords.Key).Distinct().Order().ToArray() is ["1", "2"] or ["2"])
        {
            throw Unclear("is coded 1 and 2, and programs differ on which is the failure", "2");
        }
    }

    private bool IsCoded => failures.Length > 0 || codes.Count > 0;

    /// <summary>Whether the status is a column of failure modes, in which a word such as "suspended" marks the survivors.</summary>
    public static bool HoldsModes(InputTable table) =>
        table.Has(ColumnRole.Status) && Synonyms.Matches(table.Headings[table[ColumnRole.Status]], ColumnRole.Mode);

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
            .Where(entry => IsCoded || holdsModes || StatusWords.Read(entry.Text) is Status.Yes or Status.No).OrderBy(entry => entry.Status)
            .ToList();
        if (coded.Count > 0)
        {
            string Name(string text) =>
                text.Length == 0 ? "an empty cell" : IsCoded || holdsModes ? Spelling.Quote(text) : StatusWords.Key(text);
            static string Meaning(Status status) => status switch
            {
                Status.Working => "still working",
                Status.Left => "a failure before that age",
                Status.Interval => "a failure between the two ages",
                _ => "a failure",
            };
            var meanings = coded.Select(entry => $"{Name(entry.Text)} is {Meaning(entry.Status)}");
            reading.Add(new StatusCodes([.. meanings.Distinct()]));
        }
    }

    private Status Learn(RowCursor cursor)
    {
        string text = cursor.Row.Text(column);
        bool isMissing = CellText.IsMissing(text);
        var status = codes.TryGetValue(isMissing ? "" : StatusWords.Key(text), out var coded) ? coded
            : !isMissing ? Interpret(text)
            : text.Length == 0 && table.Kind == TableKind.LifeTable && (failures.Length > 0 || holdsModes) ? Status.Working
            : Status.Unknown;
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
            return status == Status.Unknown && holdsModes ? Status.Failed : status;
        }

        // Of 0 and 1, one that is stated as working or failed makes the other the opposite.
        if (codes.Where(code => StatusWords.Read(code.Key) == (status == Status.Yes ? Status.No : Status.Yes)).ToArray() is [var other])
        {
            return other.Value == Status.Working ? Status.Failed : other.Value == Status.Failed ? Status.Working : Status.Unknown;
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
                "0")
            : (status == Status.Yes) != (legend ?? isReversed) ? Status.Failed : Status.Working;
    }

    private InvalidInputException Unclear(string why, string otherCode) =>
        table.Refuse($"the status column {table.QuotedHeader(column)} {why}; say which value is a failure, "
            + $"with {Settings.FailedStatus.To("1")} or {Settings.FailedStatus.To(otherCode)}.");
}
