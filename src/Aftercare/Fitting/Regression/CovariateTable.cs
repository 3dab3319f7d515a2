namespace Aftercare.Fitting.Regression;

/// <summary>The rows of a life table, each with its covariates.</summary>
internal sealed class CovariateTable
{
    /// <summary>With more different conditions than this, the covariates are taken as continuous.</summary>
    private const int MostCells = 40;

    private readonly Lazy<int[][]> cells;

    public CovariateTable(LifeData life, Variable[] variables)
    {
        Life = life;
        Rows = [.. life.WithoutFailuresOnArrival().Rows];
        Variables = variables;
        cells = new(FindCells);
    }

    public LifeData Life { get; }

    public Observation[] Rows { get; }

    public Variable[] Variables { get; }

    /// <summary>The rows of each different condition, in order of their values; none where there are many.</summary>
    public int[][] Cells => cells.Value;

    public Variable? Find(string name) => Array.Find(Variables, each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public UseCondition ConditionOf(int row) => new(new OrderedDictionary<string, string>(
        Variables.Select(variable => KeyValuePair.Create(variable.Name, variable.Text(variable.Values[row])))));

    public LifeData LifeOf(int[] rows) => new(Array.ConvertAll(rows, row => Rows[row]));

    public CovariateTable Where(Func<int, bool> keeps)
    {
        int[] kept = [.. Enumerable.Range(0, Rows.Length).Where(keeps)];
        return new CovariateTable(LifeOf(kept), Array.ConvertAll(Variables, variable => variable.Kept(kept)));
    }

    /// <summary>The mean over the units, or the category that most of them have.</summary>
    public double Typical(Variable variable) => variable.Levels is null
        ? double.Parse($"{variable.Values.Select((value, row) => value * Rows[row].Count).Sum() / Life.Units:G4}")
        : variable.Values.Index().AggregateBy(each => each.Item, 0.0, (units, each) => units + Rows[each.Index].Count)
            .OrderBy(level => level.Key).MaxBy(level => level.Value).Key;

    private int[][] FindCells()
    {
        IEnumerable<int[]> groups = [[.. Enumerable.Range(0, Rows.Length)]];
        foreach (double[] values in Variables.Select(variable => variable.Values))
        {
            if (values.Distinct().Skip(MostCells).Any())
            {
                return [];
            }

            groups = groups.SelectMany(rows => rows.GroupBy(row => values[row]).OrderBy(cell => cell.Key).Select(cell => cell.ToArray()));
        }

        return groups.Take(MostCells + 1).ToArray() is { Length: <= MostCells } found ? found : [];
    }
}
