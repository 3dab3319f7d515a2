namespace Aftercare.Reports.Charts;

/// <summary>Places an axis's values between two pixels.</summary>
internal sealed class Scale
{
    /// <summary>Past these, differences overflow or lose their digits.</summary>
    private const double Largest = 1e300, Smallest = 1e-300;

    private readonly Axis axis;
    private readonly double low, high;

    /// <param name="axis">Its own minimum and maximum come before the values'.</param>
    /// <param name="values">What must be in view.</param>
    /// <param name="from">The pixel of the lowest value; for an upright axis it is the greater.</param>
    /// <param name="to">The pixel of the highest value.</param>
    /// <param name="margin">The share of the range left free at each end that the axis does not fix, zero apart.</param>
    public Scale(Axis axis, IEnumerable<double> values, double from, double to, double margin)
    {
        (this.axis, From, To) = (axis, from, to);
        double? least = Position(axis, axis.Minimum), most = Position(axis, axis.Maximum);
        (least, most) = least >= most ? (null, null) : (least, most);
        double[] positions = [.. values.Select(value => Position(axis, value)).OfType<double>().DefaultIfEmpty(0)];
        bool fromZero = axis is { Scale: AxisScale.Linear, Labels.Count: 0 };
        (low, high) = (least ?? Math.Min(positions.Min(), most ?? Largest), most ?? Math.Max(positions.Max(), least ?? -Largest));
        low = least is null && fromZero && low > 0 && low < 0.3 * high ? 0 : low;

        double size = Math.Max(Math.Abs(low), Math.Abs(high)), room = margin * (high - low);
        if (high - low <= Math.Max(1e-10 * size, Smallest))
        {
            room = fromZero && size > Smallest ? size / 2 : 1;
            most = least is null ? most : null;
        }

        (low, high) = (least ?? (fromZero && low == 0 && most != 0 ? 0 : low - room), most ?? high + room);
        Ticks = Charts.Ticks.Choose(axis, Value(low), Value(high), this);
    }

    public double From { get; }

    public double To { get; }

    public IReadOnlyList<Tick> Ticks { get; }

    /// <summary>The value's pixel. One beyond the axis's reach, such as 0 on a logarithmic axis, lies far outside on its side.</summary>
    public double this[double value]
    {
        get
        {
            double share = Position(axis, value) is { } position ? (position - low) / (high - low) : value > 0 ? Largest : -Largest;
            return From + (Math.Clamp(share, -100, 100) * (To - From));
        }
    }

    /// <summary>The value's place on a uniform scale; null where it has none.</summary>
    public static double? Position(Axis axis, double? value)
    {
        double position = value is not { } known ? double.NaN : axis.Scale switch
        {
            AxisScale.Logarithmic => Math.Log(known),
            AxisScale.WeibullProbability => Math.Log(known < 1e-8 ? known : -Math.Log(1 - known)),
            _ => known,
        };
        return Math.Abs(position) <= Largest ? position : null;
    }

    public bool Shows(double value) =>
        Position(axis, value) is { } position && position >= low - (1e-9 * (high - low)) && position <= high + (1e-9 * (high - low));

    /// <summary>The value's pixel, or the nearer end's.</summary>
    public double Within(double value) => Math.Clamp(this[value], Math.Min(From, To), Math.Max(From, To));

    private double Value(double position) => axis.Scale switch
    {
        AxisScale.Logarithmic => Math.Clamp(Math.Exp(position), Smallest, Largest),
        AxisScale.WeibullProbability => position < -18 ? Math.Max(Math.Exp(position), Smallest) : 1 - Math.Exp(-Math.Exp(position)),
        _ => position,
    };
}
