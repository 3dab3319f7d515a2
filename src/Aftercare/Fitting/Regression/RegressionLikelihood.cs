using Aftercare.Numerics;

namespace Aftercare.Fitting.Regression;

/// <summary>A log-likelihood at a point, with its gradient and the negative of its second derivatives.</summary>
internal sealed record Slopes(double[] Point, double LogLikelihood, double[] Gradient, double[][] Information);

/// <summary>
/// The likelihood of z = steepness x y - effects . x, where y is the log age less its mean. A point holds the effects and then the
/// steepness. In those terms it is concave, unless units enter late.
/// </summary>
internal sealed class RegressionLikelihood
{
    /// <summary>Blocks have a fixed size, so that sums are the same on any machine.</summary>
    private const int BlockRows = 1 << 15;

    private readonly Observation[] rows;
    private readonly (double Start, double End, double Entry)[] logAges;
    private readonly double[][] columns;

    /// <param name="rows">No failure may have the age 0.</param>
    /// <param name="columns">Each holds one x for every row. The first is the constant.</param>
    public RegressionLikelihood(Observation[] rows, double[][] columns)
    {
        this.rows = rows;
        this.columns = columns;
        double sum = 0;
        foreach (var row in rows)
        {
            Failures += row.IsFailure ? row.Count : 0;
            sum += row.IsFailure ? row.Count * Math.Log(row.End) : 0;
        }

        MeanLogAge = sum / Failures;
        logAges = Array.ConvertAll(rows, row => (
            Math.Log(row.Start) - MeanLogAge,
            row.Censoring is Censoring.Exact or Censoring.Right ? 0 : Math.Log(row.End) - MeanLogAge,
            row.Entry > 0 ? Math.Log(row.Entry) - MeanLogAge : 0));
    }

    public double MeanLogAge { get; }

    public double Failures { get; }

    public int Rows => rows.Length;

    /// <summary>The number of effects. It is also the place of the steepness in a point.</summary>
    public int Effects => columns.Length;

    /// <summary>The exponential with no covariates, or its like at another steepness.</summary>
    public double[] Start(double steepness)
    {
        double exposure = 0;
        for (int row = 0; row < Rows; row++)
        {
            bool isSpan = rows[row].Censoring is Censoring.Left or Censoring.Interval;
            exposure += rows[row].Count * Math.Exp(steepness * (isSpan ? logAges[row].End : logAges[row].Start));
        }

        return [Math.Log(exposure / Failures), .. new double[Effects - 1], steepness];
    }

    public Slopes At(StandardLaw law, double[] point)
    {
        int size = point.Length;
        double[] sums = Rows <= BlockRows
            ? Block(law, point, 0)
            : Cores.Map(((Rows - 1) / BlockRows) + 1, block => Block(law, point, block))
                .Aggregate((soFar, more) => Vectors.Along(soFar, more, 1));
        double[][] information = Vectors.Identity(size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                information[i][j] = information[j][i] = sums[((i + 1) * size) + j];
            }
        }

        bool isDefined = point[^1] > 0 && Array.TrueForAll(sums, double.IsFinite);
        return new Slopes(point, isDefined ? sums[^1] : double.NegativeInfinity, sums[..size], information);
    }

    /// <summary>The gradient, the information's lower triangle by rows, and the log-likelihood, in one array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Block(StandardLaw law, double[] point, int block)
    {
        int size = point.Length, last = Effects;
        double steepness = point[last], logSteepness = Math.Log(steepness);
        double[] sums = new double[((size + 1) * size) + 1], x = new double[last];
        for (int row = block * BlockRows; row < Math.Min(Rows, (block + 1) * BlockRows); row++)
        {
            double level = 0;
            for (int i = 0; i < last; i++)
            {
                x[i] = columns[i][row];
                level += point[i] * x[i];
            }

            var term = OfRow(law, row, level, steepness, logSteepness);
            double count = rows[row].Count;
            for (int i = 0; i < last; i++)
            {
                double weight = count * x[i], bent = weight * term.ByZz;
                sums[i] -= weight * term.ByZ;
                sums[(size * size) + i] += weight * term.ByZy;
                for (int j = 0; j <= i; j++)
                {
                    sums[((i + 1) * size) + j] -= bent * x[j];
                }
            }

            sums[last] += count * term.ByY;
            sums[(size * size) + last] -= count * term.ByYy;
            sums[^1] += count * term.Value;
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowTerm OfRow(StandardLaw law, int row, double level, double steepness, double logSteepness)
    {
        var (start, end, entry) = logAges[row];
        var term = default(RowTerm);
        switch (rows[row].Censoring)
        {
            case Censoring.Exact:
                term.Add(law.Density((steepness * start) - level), start, 1);
                term.Value += logSteepness - start - MeanLogAge;
                term.ByY += 1 / steepness;
                term.ByYy -= 1 / (steepness * steepness);
                break;
            case Censoring.Right when rows[row].Start > 0:
                term.Add(law.Survival((steepness * start) - level), start, 1);
                break;
            case Censoring.Left:
                term = Between(default, 0, law.Survival((steepness * end) - level), end);
                break;
            case Censoring.Interval:
                term = Between(law.Survival((steepness * start) - level), start, law.Survival((steepness * end) - level), end);
                break;
        }

        if (rows[row].Entry > 0)
        {
            term.Add(law.Survival((steepness * entry) - level), entry, -1);
        }

        return term;
    }

    /// <summary>ln(S1 - S2). With w = S2 / (S1 - S2), its slopes in ln S1 and ln S2 are 1 + w and -w.</summary>
    private static RowTerm Between(LogTerm first, double start, LogTerm second, double end)
    {
        double gap = first.Value - second.Value;
        double odds = 1 / Elementary.ExpMinusOne(gap);
        var term = default(RowTerm);
        term.Add(first, start, 1 + odds);
        if (odds > 0)
        {
            double byZ = first.Slope - second.Slope, byY = (first.Slope * start) - (second.Slope * end);
            term.Add(second, end, -odds);
            term.ByZz -= odds * byZ * (1 + odds) * byZ;
            term.ByZy -= odds * byZ * (1 + odds) * byY;
            term.ByYy -= odds * byY * (1 + odds) * byY;
        }

        term.Value = first.Value + Elementary.LogOneMinusExp(-gap);
        return term;
    }

    /// <summary>One row's log-likelihood, and its derivatives in a shift of z and in the steepness (y).</summary>
    private record struct RowTerm(double Value, double ByZ, double ByY, double ByZz, double ByZy, double ByYy)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(LogTerm term, double y, double weight)
        {
            Value += weight * term.Value;
            ByZ += weight * term.Slope;
            ByY += weight * term.Slope * y;
            ByZz += weight * term.Curvature;
            ByZy += weight * term.Curvature * y;
            ByYy += weight * term.Curvature * y * y;
        }
    }
}
