using Aftercare.Fitting.Comparisons;

namespace Aftercare.Fitting.Regression;

/// <summary>Likelihood-ratio tests of a regression against richer ones.</summary>
internal sealed class RegressionTests(RegressionFit fit, CancellationToken cancellation)
{
    /// <summary>A condition with fewer failures than this gets no shape of its own.</summary>
    private const double FewestForShape = 4;

    private readonly CovariateTable table = fit.Design.Table;

    private bool HasReplicates => table.Cells.Length > 0 && table.Life.Failures >= 2 * table.Cells.Length;

    private bool HasSpareCells => HasReplicates && table.Cells.Length > fit.Design.Columns.Length + 1;

    /// <summary>Against a scale for each condition. Where few failures share one, against a bend in the fitted log life.</summary>
    public ChiSquareTest? Line()
    {
        if (!HasReplicates)
        {
            double[] fitted = fit.Design.Combined([0, .. fit.Regression.Point[1..]]);
            double size = fitted.Average(level => level * level);
            return size > 0 ? Corrected(Gain(Array.ConvertAll(fitted, level => (level * level / size) - 1)), 1) : null;
        }

        int spare = table.Cells.Length - fit.Design.Columns.Length;
        return spare > 0 ? Corrected(WithOwnScales(CellsWith(double.Epsilon)).LogLikelihood - fit.LogLikelihood, spare) : null;
    }

    /// <summary>Against a shape for each condition. Bartlett's factor corrects for few failures.</summary>
    public ChiSquareTest? Shape()
    {
        var alone =
            CellsWith(FewestForShape).Select(cell => (Rows: cell, Fit: WithOwnScales([cell]))).Where(cell => cell.Fit.IsPeak).ToList();
        if (alone.Count < 2 || !fit.Regression.HasFreeSteepness)
        {
            return null;
        }

        double gain = alone.Sum(cell => cell.Fit.LogLikelihood) - WithOwnScales([.. alone.Select(cell => cell.Rows)]).LogLikelihood;
        double bartlett = 1 + (2 * alone.Average(cell => 1 / cell.Fit.Likelihood.Failures));
        return new ChiSquareTest(2 * gain / bartlett, alone.Count - 1);
    }

    /// <summary>Against a scale of its own for the condition with the shortest life, where another cause of failure is likeliest.</summary>
    public ChiSquareTest? Harshest() =>
        HasSpareCells ? Corrected(Gain(Indicator(table.Cells.MinBy(cell => fit.Location(fit.Design.Row(cell[0])))!)), 1) : null;

    /// <summary>
    /// A row of the condition that lies furthest from the line; null where the conditions are too few or too many to tell.
    /// </summary>
    public int? Outlier() => HasSpareCells ? table.Cells.MaxBy(cell => Gain(Indicator(cell)))![0] : null;

    private double[] Indicator(int[] cell)
    {
        double[] column = new double[table.Rows.Length];
        Array.ForEach(cell, row => column[row] = 1);
        return column;
    }

    /// <summary>Bartlett's factor for added effects, as in a normal regression on so many failures.</summary>
    private ChiSquareTest Corrected(double gain, int added) =>
        new(2 * gain * Math.Max(0, 1 - ((fit.Design.Columns.Length + (0.5 * added) + 1) / table.Life.Failures)), added);

    private int[][] CellsWith(double failures) => Array.FindAll(table.Cells, cell => table.LifeOf(cell).Failures >= failures);

    private double Gain(double[] column) => Fitted(table.Rows, [.. fit.Design.Columns, column]).LogLikelihood - fit.LogLikelihood;

    private RegressionMaximum WithOwnScales(int[][] cells)
    {
        double[] Column(int index) => [.. cells.SelectMany((cell, own) => cell.Select(_ => index == 0 || own == index ? 1.0 : 0))];
        return Fitted([.. cells.SelectMany(cell => cell).Select(row => table.Rows[row])], [.. cells.Select((_, index) => Column(index))]);
    }

    private RegressionMaximum Fitted(Observation[] rows, double[][] columns) => new(
        new RegressionLikelihood(rows, columns), fit.Law, fit.Regression.HasFreeSteepness ? null : fit.Regression.Steepness, cancellation);
}
