using Aftercare.Numerics;
using Aftercare.Phrasing;

namespace Aftercare.Fitting.Regression;

/// <summary>What one coefficient multiplies: a term, at one level of each category in it.</summary>
/// <param name="Term">The term.</param>
/// <param name="Parts">Its factors, each with its variable and any level.</param>
internal sealed record Regressor(Covariate Term, (TermFactor Factor, Variable Variable, int? Level)[] Parts)
{
    /// <summary>Null where the term has no category.</summary>
    public string? Level => Parts.Where(part => part.Level is not null).Select(part => part.Variable.Text(part.Level!.Value)).ToArray()
        is [_, ..] levels ? string.Join(", ", levels) : null;

    public string Name => Level is null ? Term.Text : $"{Term.Text}: {Level}";

    public double At(Func<Variable, double> valueOf) => Parts.Aggregate(1.0, (product, part) => product * Of(part, valueOf(part.Variable)));

    public double[] Column()
    {
        double[] column = new double[Parts[0].Variable.Values.Length];
        Array.Fill(column, 1);
        foreach (var part in Parts)
        {
            for (int row = 0; row < column.Length; row++)
            {
                column[row] *= Of(part, part.Variable.Values[row]);
            }
        }

        return column;
    }

    private static double Of((TermFactor Factor, Variable Variable, int? Level) part, double value) =>
        part.Level is { } level ? value == level ? 1 : 0 : part.Factor.Of(value);
}

/// <summary>The regressors' values in every row, each centred and scaled, after a constant.</summary>
internal sealed class Design
{
    public const int MostRegressors = 60;

    /// <summary>The share of a regressor's variance that the earlier ones must leave unexplained.</summary>
    private const double LeastOwnShare = 1e-10;

    private readonly (double Mean, double Spread)[] scales;

    public Design(CovariateTable table, IReadOnlyList<Covariate> terms)
    {
        Table = table;
        if (Array.Find(table.Variables, variable => variable.Range.Least == variable.Range.Most) is { } constant)
        {
            throw Refusal($"{Spelling.Quote(constant.Name)} is {constant.Text(constant.Values[0])} for every unit, so the data cannot show "
                + "its effect; leave it out, or add units with another value.");
        }

        Regressors = [.. terms.SelectMany(RegressorsOf).Take(MostRegressors + 1)];
        if (Regressors.Length > MostRegressors)
        {
            throw Refusal(
                $"these terms need over {MostRegressors} coefficients, which is the limit; join rare categories, or give fewer terms.");
        }

        double[][] columns = Cores.Map(Regressors.Length, index => Regressors[index].Column());
        scales = Array.ConvertAll(columns, Standardise);
        Columns = [[.. Enumerable.Repeat(1.0, table.Rows.Length)], .. columns];
        Correlations = [.. columns.Select((one, i) => Array.ConvertAll(columns[..(i + 1)], other => Vectors.Dot(one, other) / one.Length))];
        RefuseCollinear();
        Likelihood = new RegressionLikelihood(table.Rows, Columns);
    }

    public CovariateTable Table { get; }

    public Regressor[] Regressors { get; }

    public double[][] Columns { get; }

    /// <summary>Between the regressors, as a lower triangle.</summary>
    public double[][] Correlations { get; }

    public RegressionLikelihood Likelihood { get; }

    public double[] RowAt(IReadOnlyDictionary<string, string> values) => RowAt(variable => variable.Value(values[variable.Name]));

    public double[] RowAt(Func<Variable, double> valueOf) =>
        [1, .. Regressors.Select((regressor, i) => (regressor.At(valueOf) - scales[i].Mean) / scales[i].Spread)];

    public double[] Row(int row) => Array.ConvertAll(Columns, column => column[row]);

    /// <summary>The change in a row when a regressor, as it is written, grows by 1.</summary>
    public double[] Step(int regressor) => [0, .. scales.Select((scale, i) => i == regressor ? 1 / scale.Spread : 0)];

    /// <summary>The row in which every regressor is 0.</summary>
    public double[] Origin() => [1, .. scales.Select(scale => -scale.Mean / scale.Spread)];

    /// <summary>Each row's dot product with the effects.</summary>
    public double[] Combined(double[] effects) => Vectors.Combine(Columns, effects[..Columns.Length]);

    private static InvalidInputException Refusal(string reason) => new(Settings.Covariates.Key, reason);

    private static (double Mean, double Spread) Standardise(double[] column)
    {
        double mean = column.Average();
        double spread = Math.Sqrt(column.Sum(value => (value - mean) * (value - mean)) / column.Length);
        for (int row = 0; row < column.Length; row++)
        {
            column[row] = spread > 1e-12 * Math.Abs(mean) ? (column[row] - mean) / spread : 0;
        }

        return (mean, spread);
    }

    /// <summary>A category's first level is the reference, and each other level has a regressor.</summary>
    private IEnumerable<Regressor> RegressorsOf(Covariate term)
    {
        IEnumerable<(TermFactor, Variable, int?)> Choices(TermFactor factor) => Table.Find(factor.Column)! switch
        {
            { Levels: null } number => [(factor, number, null)],
            var category when factor.Transform is Transform.None or Transform.Category =>
                Enumerable.Range(1, category.Levels.Length - 1).Select(level => (factor, category, (int?)level)),
            var category =>
                throw Refusal($"{term} needs numbers, but {Spelling.Quote(category.Name)} has {Phrases.List(category.Levels, 4)}."),
        };
        IEnumerable<(TermFactor, Variable, int?)[]> none = [[]];
        return term.Factors.Aggregate(
            none, (soFar, factor) => soFar.SelectMany(parts => Choices(factor).Select(next => parts.Append(next).ToArray())))
            .Select(parts => new Regressor(term, parts));
    }

    private void RefuseCollinear()
    {
        var factor = new Cholesky(Array.ConvertAll(Correlations, row => row.ToArray()));
        for (int i = 0; i < Regressors.Length; i++)
        {
            if (!(factor[i, i] * factor[i, i] > LeastOwnShare))
            {
                var related = Regressors[..i].Where((_, j) => Math.Abs(Correlations[i][j]) > 1e-6).Select(each => each.Name).ToList();
                throw Refusal(related.Count == 0
                    ? $"{Regressors[i].Name} is the same for every unit, so the data cannot show its effect; leave it out."
                    : $"in this data, {Regressors[i].Name} follows exactly from {Phrases.List(related)}, so their effects cannot be told "
                        + "apart; leave one out, or add units at other conditions.");
            }
        }
    }
}
