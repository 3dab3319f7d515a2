namespace Aftercare.Data.Layouts.NevadaCharts;

/// <summary>
/// Puts together charts that follow the same shipments through different periods, as monthly reports do. Pooled, they would count each
/// shipment once for every report.
/// </summary>
internal static class ChartPieces
{
    public static List<NevadaChart> Join(List<NevadaChart> charts, Reading reading)
    {
        if (charts.Count == 1 || !charts.TrueForAll(chart => chart.Grain is not null && chart.Rows.Count > 0))
        {
            return charts;
        }

        List<List<Piece>> series = [];
        foreach (var piece in charts.Select(chart => new Piece(chart)).OrderBy(piece => piece.First))
        {
            var own = series.Where(earlier => earlier.TrueForAll(piece.Follows) && earlier.Exists(each => piece.Shared(each).Any()))
                .MaxBy(earlier => piece.Shared(earlier[^1]).Count());
            foreach (var other in series.Where(earlier => earlier != own).SelectMany(earlier => earlier).Where(piece.Repeats).Take(1))
            {
                reading.Add(new SalesGivenTwice(piece.Chart.Table.Name, other.Chart.Table.Name));
            }

            // A chart in long form may leave out the shipments with no returns.
            var before = own?[^1] ?? series.Select(earlier => earlier[^1]).FirstOrDefault(piece.Continues);
            if (before is not null && (own is null || piece.Revises(before) || (!piece.Chart.Table.IsLongChart && piece.Lacks(before))))
            {
                reading.Add(new ChartPiecesDiffer(piece.Chart.Table.Name, before.Chart.Table.Name));
            }

            own?.Add(piece);
            series.AddRange(own is null ? [[piece]] : []);
        }

        return [.. series.Select(pieces => pieces is [var only] ? only.Chart : Joined(pieces, reading))
            .OrderBy(joined => charts.FindIndex(chart => chart.Table == joined.Table))];
    }

    private static NevadaChart Joined(List<Piece> pieces, Reading reading)
    {
        var columns = pieces
            .SelectMany(piece => piece.Chart.Columns.Select((number, index) => (Number: number, Cell: piece.Chart.Column(index))))
            .DistinctBy(column => column.Number).OrderBy(column => column.Number).ToList();
        int[] numbers = [.. columns.Select(column => column.Number)];
        OrderedDictionary<Shipment, ChartRow> rows = [];
        foreach (var piece in pieces)
        {
            foreach (var (shipment, row) in piece.Rows)
            {
                rows.TryAdd(shipment, row with { Returns = Array.ConvertAll(numbers, _ => double.NaN) });
                ChartCells.CheckSize(row.Table, rows.Count, numbers.Length);
                foreach (var (index, returns) in row.Returns.Index().Where(cell => !double.IsNaN(cell.Item)))
                {
                    rows[shipment].Returns[Array.BinarySearch(numbers, piece.Chart.Columns[index])] = returns;
                }
            }
        }

        reading.Add(new ChartPiecesJoined([.. pieces.Select(piece => piece.Chart.Table.Name)]));
        var cells = new ChartCells([.. columns.Select(column => column.Cell)], [.. rows.Values]);
        return new NevadaChart(pieces[0].Chart, cells, numbers, [.. rows.Keys.Select(shipment => shipment.Period)]);
    }

    /// <summary>Rows that are alike in all else are told apart by their rank. Which is which does not change the sums.</summary>
    private readonly record struct Shipment(int Period, int Group, double Units, int Rank);

    private sealed class Piece
    {
        private readonly Dictionary<(Shipment Shipment, int Period), double> returns = [];

        public Piece(NevadaChart chart)
        {
            Chart = chart;
            Shipment Of((int Index, ChartRow Row) each) => new(chart.Shipments![each.Index], each.Row.Group, each.Row.Shipped, 0);
            foreach (var alike in chart.Rows.Index().GroupBy(each => Of(each)))
            {
                foreach (var (rank, (index, row)) in alike.Index())
                {
                    var shipment = alike.Key with { Rank = rank };
                    Rows[shipment] = row;
                    foreach (var cell in row.Returns.Index().Where(cell => !double.IsNaN(cell.Item)))
                    {
                        returns[(shipment, chart.PeriodOf(index, cell.Index))] = cell.Item;
                    }
                }
            }

            int[] periods = chart.IsByAge ? [.. returns.Keys.Select(cell => cell.Period).DefaultIfEmpty()] : chart.Columns;
            (First, Last) = (periods.Min(), periods.Max());
        }

        public NevadaChart Chart { get; }

        public OrderedDictionary<Shipment, ChartRow> Rows { get; } = [];

        /// <summary>The first period of returns.</summary>
        public int First { get; }

        private int Last { get; }

        public IEnumerable<Shipment> Shared(Piece other) => Rows.Keys.Where(other.Rows.ContainsKey);

        public bool Follows(Piece other) => First > other.Last && Chart.IsByAge == other.Chart.IsByAge;

        public bool Continues(Piece other) => First > other.Last && Chart.Shipments!.Intersect(other.Chart.Shipments!).Any();

        public bool Lacks(Piece other) => other.Rows.Keys.Any(shipment => !Rows.ContainsKey(shipment));

        /// <summary>Whether it gives other units for a period's shipment.</summary>
        public bool Revises(Piece other) => Rows.Keys.Except(other.Rows.Keys).Select(shipment => (shipment.Period, shipment.Group))
            .Intersect(other.Rows.Keys.Except(Rows.Keys).Select(shipment => (shipment.Period, shipment.Group))).Any();

        /// <summary>Whether both give the same returns for the same shipments. An export's last period may be incomplete.</summary>
        public bool Repeats(Piece other)
        {
            var both = returns.Where(cell => other.returns.ContainsKey(cell.Key)).ToLookup(cell => cell.Value == other.returns[cell.Key]);
            return both[true].Any(cell => cell.Value > 0 && (cell.Key.Period < other.Last || !both[false].Any()))
                && both[false].All(cell => cell.Key.Period == Math.Min(Last, other.Last));
        }
    }
}
