namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>The covariates that are numbers. Each row keeps its own, since they may all differ.</summary>
internal sealed class MeasuredColumns
{
    private const string Stresses = " celsius fahrenheit kelvin temperature temp temperatur volts voltage kv stress humidity ";

    private readonly Reading reading;
    private readonly int[] places;
    private NumberColumn[] columns = [];

    public MeasuredColumns(Reading reading)
    {
        this.reading = reading;
        var options = reading.Options;

        // The units at risk are counted for each condition, so there it must be an attribute.
        bool HoldsNumbers(InputTable table, int place) =>
            !table.Has(ColumnRole.AtRisk) && table.AttributeColumns[place] is not InputTable.Absent and var column
            && table.Mostly(column, value => WrittenNumber.Parse(value).IsNumber);
        places = [.. options.Attributes.Index()
            .Where(each => options.SettingOf(each.Item) == Settings.Covariates
                && reading.Tables.All(table => HoldsNumbers(table, each.Index)))
            .Select(each => each.Index)];
        Values = new double[places.Length];
    }

    /// <summary>Those of the row that was read last.</summary>
    public double[] Values { get; }

    public IEnumerable<string> Names => places.Select(place => reading.Options.Attributes[place]);

    /// <summary>Whether the attribute at this place is one of them.</summary>
    public bool Has(int place) => places.Contains(place);

    /// <summary>Begins a table, and warns of a stress in it that nothing uses.</summary>
    public void Open(InputTable table)
    {
        columns = Array.ConvertAll(
            places, place => new NumberColumn(table, table.AttributeColumns[place], ColumnRole.Usage, reading, mayBeNegative: true));
        bool IsStress(int column) => !table.IsAttribute(column) && CellText.Split(table.Header(column)).Exists(Stresses.Has)
            && table.Mostly(column, value => WrittenNumber.Parse(value).IsNumber) && table.Values(column).Distinct().Skip(1).Any();
        foreach (int column in table.FreeColumns.Where(IsStress))
        {
            reading.Add(new StressIgnored(table.Name, table.Header(column)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(RowCursor cursor)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            Values[i] = columns[i].Required(cursor);
        }
    }
}

internal sealed record StressIgnored(string Table, string Column) : Diagnostic(Severity.Warning,
    $"{Table}: the units differ in {Spelling.Quote(Column)}, which looks like a stress, but they are all taken as alike. For the life at "
    + $"one condition, give it as a {Settings.Covariates}, with {Settings.At}.");
