namespace Aftercare.Data.Columns;

/// <summary>Numbers the combinations of attribute values that rows have, so that rows can be grouped by one number.</summary>
internal sealed class AttributeSets
{
    private readonly (int Index, string Name, Categories Values)[] attributes;
    private readonly Dictionary<(int Set, int Value), int> extended = [];
    private readonly List<Dictionary<string, string>> sets = [new(StringComparer.OrdinalIgnoreCase)];

    /// <summary>For the attributes whose place in <see cref="ReadOptions.Attributes"/> passes the test; by default, all.</summary>
    public AttributeSets(ReadOptions options, Func<int, bool>? isKept = null) => attributes =
    [
        .. options.Attributes.Index().Where(attribute => isKept?.Invoke(attribute.Index) ?? true)
            .Select(attribute =>
                (attribute.Index, attribute.Item, new Categories(options.SettingOf(attribute.Item).Key, Limits.AttributeValues))),
    ];

    public IReadOnlyDictionary<string, string> this[int set] => sets[set];

    public int Read(RowCursor cursor)
    {
        int set = 0;
        foreach (var (index, name, values) in attributes)
        {
            int column = cursor.Table.AttributeColumns[index];
            int value = column != InputTable.Absent ? values.Read(cursor, column) : throw cursor.Table.Refuse(
                $"the column {Spelling.Quote(name)} is needed here too, but the columns are {cursor.Table.ListHeaders()}; add it.");
            if (!extended.TryGetValue((set, value), out int longer))
            {
                extended[(set, value)] = longer = sets.Count;
                sets.Add(new(sets[set], StringComparer.OrdinalIgnoreCase) { [name] = values[value] });
            }

            set = longer;
        }

        return set;
    }
}
