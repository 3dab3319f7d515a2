using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Aftercare.Fitting;

namespace Aftercare.Data.Layouts;

/// <summary>Gathers observations from any layout, adds up equal ones, and splits them by group and by failure mode.</summary>
internal sealed class LifeTableBuilder(ReadOptions options)
{
    /// <summary>Past this many different rows, the ages are continuous, and looking for equal ones costs more than it saves.</summary>
    private const int MostGrouped = 1 << 16;

    private const int BlockLength = 1 << 15;

    private readonly Dictionary<Key, int> positions = [];
    private readonly List<Row[]> blocks = [];
    private readonly Categories modes = new(Settings.Modes.Key, Limits.Modes);
    private int rows;
    private bool isGrouping = true;

    public Categories Groups { get; } = new(Settings.By.Key, Limits.Groups);

    public int ReadGroup(RowCursor cursor) => Groups.Read(cursor, cursor.Table.GroupColumn);

    public int ReadMode(RowCursor cursor) => options.Modes ? modes.Read(cursor, cursor.Table[ColumnRole.Mode]) : 0;

    /// <summary>Adds units that failed in (start, end], or survived to start if the end is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double start, double end, double count, double entry = 0, int group = 0, int mode = 0)
    {
        if (count == 0)
        {
            return;
        }

        var key = new Key(start, end, entry, group, mode);
        if (isGrouping)
        {
            ref int position = ref CollectionsMarshal.GetValueRefOrAddDefault(positions, key, out bool exists);
            if (exists)
            {
                At(position).Count += count;
                return;
            }

            position = rows;
            isGrouping = rows < MostGrouped;
        }

        if (rows % BlockLength == 0)
        {
            blocks.Add(new Row[BlockLength]);
        }

        At(rows++) = new Row { Key = key, Count = count };
    }

    /// <summary>
    /// The data set, with every age multiplied by the factor. Rows are sorted where that is cheap, so their
    /// order in the file does not matter.
    /// </summary>
    public DataSet Build(Layout layout, TimeUnit? unit, double factor)
    {
        if ((long)rows * modes.Count > Limits.RowsOfAllModes)
        {
            throw new InvalidInputException(
                Settings.Modes.Key, $"{modes.Count} modes times {rows:N0} different rows is over the limit of {Limits.RowsOfAllModes:N0}; "
                    + "round the ages, or join rare modes.");
        }

        int[] order = [.. Enumerable.Range(0, rows)];
        if (isGrouping)
        {
            Array.Sort(order, (left, right) => At(left).Key.CompareTo(At(right).Key));
        }

        LifeData Table(int[] indices, int? mode = null) => new(Observations(indices, factor, mode));
        var byGroup = order.GroupBy(index => At(index).Key.Group);
        var failureModes = order.Select(index => At(index).Key).Where(key => double.IsFinite(key.End)).Select(key => key.Mode).Distinct();
        return new DataSet
        {
            Layout = layout,
            TimeUnit = unit,
            Life = Table(order),
            Groups = options.By is null ? [] : ByName(byGroup.Select(group => (Groups[group.Key], Table([.. group])))),
            Modes = options.Modes ? ByName(failureModes.Select(mode => (modes[mode], Table(order, mode)))) : [],
        };
    }

    private static (string Name, LifeData Life)[] ByName(IEnumerable<(string Name, LifeData Life)> tables) =>
        [.. tables.OrderBy(table => double.TryParse(table.Name, out double number) ? number : double.PositiveInfinity)
            .ThenBy(table => table.Name, StringComparer.OrdinalIgnoreCase)];

    private ref Row At(int index) => ref blocks[index / BlockLength][index % BlockLength];

    /// <summary>For one mode, a unit that failed in another way survived as long as it was known to work.</summary>
    private Observation[] Observations(int[] indices, double factor, int? mode)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var observations = new Observation[indices.Length];
        for (int index = 0; index < indices.Length; index++)
        {
            var row = At(indices[index]);
            var (start, end, entry, _, itsMode) = row.Key;
            observations[index] = double.IsFinite(end) && (mode is null || mode == itsMode)
                ? Observation.FailedBetween(start * factor, end * factor, row.Count, entry * factor)
                : Observation.Survived(start * factor, row.Count, entry * factor);
        }

        return observations;
    }

    private readonly record struct Key(double Start, double End, double Entry, int Group, int Mode)
    {
        public int CompareTo(Key other) =>
            Start != other.Start ? Start.CompareTo(other.Start)
            : End != other.End ? End.CompareTo(other.End)
            : Entry.CompareTo(other.Entry);

        public override int GetHashCode() => HashCode.Combine(Start, End, Entry, Group, Mode);
    }

    private struct Row
    {
        public Key Key;
        public double Count;
    }
}
