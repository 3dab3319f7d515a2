using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

/// <summary>Where a lifetime's hazard falls, found on a fine grid between its landmarks.</summary>
internal sealed class HazardProfile
{
    /// <summary>A change in the logarithm of the hazard that is more than rounding.</summary>
    private const double Change = 1e-9;

    private readonly List<(double From, double To, double Lowest)> falls = [];

    public HazardProfile(Lifetime lifetime)
    {
        Lifetime = lifetime;
        Landmarks = [.. lifetime.Landmarks().Append(lifetime.TypicalAge).Distinct().Order()];
        double[] ages = [.. Ages()];
        (int Index, double Level) extreme = (0, lifetime.LogHazard(ages[0]));
        double? fallingSince = null;
        for (int i = 1; i < ages.Length; i++)
        {
            double level = lifetime.LogHazard(ages[i]), rise = level - extreme.Level;
            bool falling = fallingSince is not null, turned = falling ? rise > Change : rise < -Change;
            if (turned && fallingSince is { } peak)
            {
                double trough = TurnAt(ages, extreme.Index, 1);
                falls.Add((peak, trough, Math.Min(lifetime.Hazard(trough), Math.Exp(extreme.Level))));
                fallingSince = null;
            }
            else if (turned)
            {
                fallingSince = extreme.Index == 0 || ages[extreme.Index] <= Landmarks[0] * 1e-2 ? 0 : TurnAt(ages, extreme.Index, -1);
            }

            if (turned || (falling ? level <= extreme.Level : level >= extreme.Level))
            {
                extreme = (i, level);
            }
        }

        if (fallingSince is { } lastPeak)
        {
            falls.Add((lastPeak, double.PositiveInfinity, lifetime.LimitingHazard));
        }

        Turns = [.. falls.SelectMany(fall => (double[])[fall.From, fall.To]).Concat(lifetime.Kinks).Where(age =>
            age is > 0 and < double.PositiveInfinity).Distinct().Order()];
    }

    public Lifetime Lifetime { get; }

    public double[] Landmarks { get; }

    /// <summary>Peaks, troughs and kinks, in order. Between two of them the hazard is smooth and monotone.</summary>
    public double[] Turns { get; }

    public bool NeverFalls => falls.Count == 0;

    /// <summary>The age from which the hazard falls for ever, if it does.</summary>
    public double? LastPeak => falls is [.., { To: double.PositiveInfinity } last] ? last.From : null;

    public bool FallsWithin(double from, double to)
    {
        foreach (var fall in falls)
        {
            if (fall.From < to && fall.To > from)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The lowest hazard from this age on, up to another if one is given.</summary>
    public double LowestFrom(double age, double until = double.PositiveInfinity)
    {
        double lowest =
            until > age && double.IsFinite(until) ? Math.Min(Lifetime.Hazard(age), Lifetime.Hazard(until)) : Lifetime.Hazard(age);
        foreach (var fall in falls)
        {
            lowest = fall.To > age && fall.To <= until ? Math.Min(lowest, fall.Lowest) : lowest;
        }

        return lowest;
    }

    private double TurnAt(double[] ages, int index, int sign)
    {
        double Signed(double age) => sign * Lifetime.LogHazard(age);
        double near = ages[index];
        return Lifetime.Kinks.Contains(near) ? near : Minima.Between(Signed, ages[index - 1], ages[index + 1], (near, Signed(near))).X;
    }

    private IEnumerable<double> Ages()
    {
        double[] marks = [Math.Max(Landmarks[0] * 1e-3, 1e-300), .. Landmarks.Where(age => age is > 1e-290 and < 1e290)];
        for (int gap = 1; gap < marks.Length; gap++)
        {
            double span = Math.Log(marks[gap]) - Math.Log(marks[gap - 1]);
            int steps = (int)Math.Clamp(span * 10, 12, 100);
            for (int step = 0; step < steps; step++)
            {
                yield return marks[gap - 1] * Math.Exp(span * step / steps);
            }
        }

        // A narrow lognormal peaks far beyond its last failures, where only minimal repair takes an item.
        for (double age = marks[^1]; age < Math.Min(marks[^1] * 1e6, 1e300) && Lifetime.CumulativeHazard(age) < 1e12; age *= 1.2)
        {
            yield return age;
        }
    }
}
