using Aftercare.Warranties;

namespace Aftercare.Forecasting.Projections;

/// <summary>The warranty clock cut into cells: equal within a stage, with a node at every stage's end.</summary>
internal sealed class ClockMesh
{
    /// <summary>A number of periods, or of cells, that is this near a whole number is taken for it.</summary>
    private const double PeriodRounding = 1e-9, CellRounding = 1e-6;

    /// <param name="warranty">The stages.</param>
    /// <param name="resolution">About how many cells.</param>
    /// <param name="period">
    /// Where the stages are whole periods, so is the mesh; then interpolation errors are regular, and extrapolate away.
    /// </param>
    public ClockMesh(Warranty warranty, Resolution resolution, double period)
    {
        double step = warranty.Term / resolution.BaseCells, periods = warranty.Term / period;
        bool EndsWithPeriod(Stage stage) => Math.Abs((stage.Until / period) - Math.Round(stage.Until / period)) < PeriodRounding;
        if (resolution.IsPrecise && periods <= 4 * resolution.BaseCells && warranty.Stages.All(EndsWithPeriod))
        {
            step = period / Math.Ceiling(resolution.BaseCells / periods);
        }

        List<double> nodes = [0];
        List<int> stages = [];
        for (int stage = 0; stage < warranty.Stages.Count; stage++)
        {
            double start = warranty.StartOf(stage), end = warranty.Stages[stage].Until;
            int cells = Math.Max(1, (int)Math.Ceiling(((end - start) / step) - CellRounding)) * resolution.Refinement;
            for (int cell = 1; cell <= cells; cell++)
            {
                nodes.Add(cell == cells ? end : start + ((end - start) * cell / cells));
                stages.Add(stage);
            }
        }

        (Nodes, StageOf) = ([.. nodes], [.. stages]);
    }

    public double[] Nodes { get; }

    public int[] StageOf { get; }

    public int Cells => StageOf.Length;

    /// <summary>The last of the rising nodes that is at or before a point.</summary>
    public static int Locate(double[] nodes, double point) =>
        Array.BinarySearch(nodes, point) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);
}
