using static Aftercare.Data.Recognition.RoleAssignment;

namespace Aftercare.Data.Recognition;

/// <summary>Works out what kind of table a header belongs to, and assigns the roles of that kind.</summary>
internal static class LayoutRecognition
{
    /// <summary>Sets the table's kind, which stays unknown if it lacks the columns of every layout.</summary>
    public static void Recognise(InputTable table, ReadOptions options, Layout? layout)
    {
        foreach (var role in Enum.GetValues<ColumnRole>())
        {
            table.Release(role);
        }

        (table.Periods, table.ReturnsColumn) = ([], InputTable.Absent);
        ApplyChoices(table, options);
        table.Kind = layout switch
        {
            null or Layout.NevadaChart when ChartRecognition.Recognise(table) || LongChartRecognition.Recognise(table, layout) =>
                TableKind.NevadaChart,
            Layout.NevadaChart => TableKind.Unknown,
            Layout.SalesAndClaims => DatedRecognition.Recognise(table, mayGiveAges: false),
            Layout.RepairHistories when HasOnlyDates(table) => HistoryRecognition.RecogniseDated(table),
            null when !options.Modes && HasOnlyDates(table) && HistoryRecognition.HasDatedHistories(table) =>
                HistoryRecognition.RecogniseDated(table),
            null when !HasAges(table) && HasDates(table) => DatedRecognition.Recognise(table, mayGiveAges: true),
            _ => AgedRecognition.Recognise(table, layout, options),
        };
        if (options.Modes && table.Kind is not (TableKind.Sales or TableKind.NevadaChart))
        {
            Assign(table, ColumnRole.Mode);
            table[ColumnRole.Mode] = !table.Has(ColumnRole.Mode) && StatusColumn.HoldsModes(table)
                ? table[ColumnRole.Status]
                : table[ColumnRole.Mode];
        }
    }

    private static bool HasOnlyDates(InputTable table) => HasDates(table) && !HasAges(table)
        && (table.Has(ColumnRole.Sold) || table.Has(ColumnRole.Failed) || Candidates(table, ColumnRole.Time).Count == 0);

    private static bool HasDates(InputTable table) =>
        ((ColumnRole[])[ColumnRole.Sold, ColumnRole.Failed, ColumnRole.Produced])
            .Any(role => table.Has(role) || Candidates(table, role).Count > 0);

    /// <summary>An age column makes a life table. Beside dates, a meter that was read only at claims is usage instead.</summary>
    private static bool HasAges(InputTable table)
    {
        if (table.Has(ColumnRole.Time) || table.Has(ColumnRole.Start) || table.Has(ColumnRole.End) || table.Has(ColumnRole.Exposure))
        {
            return true;
        }

        bool hasFailureDates = table.Has(ColumnRole.Failed) || Candidates(table, ColumnRole.Failed).Count > 0;
        bool IsAge(int column) => table.Headings[column] is var heading && (hasFailureDates
            ? !Synonyms.Meters.Has(heading.Stem)
                && (heading.Unit is null or { Days: >= 1 } || table.Sample.All(row => !CellText.IsMissing(row[column])))
            : !(heading.SaysDate && Array.TrueForAll(table.Values(column), value => WrittenDate.Parse(value).IsDate)));
        return !table.Has(ColumnRole.Sold) && !table.Has(ColumnRole.Failed)
            && (Candidates(table, ColumnRole.Time).Exists(candidate => IsAge(candidate.Column))
            || (Candidates(table, ColumnRole.Start).Count > 0 && Candidates(table, ColumnRole.End).Count > 0));
    }
}
