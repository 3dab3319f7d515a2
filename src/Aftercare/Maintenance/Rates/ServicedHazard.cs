using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

/// <summary>
/// A stretch of one period on which the hazard, at time s into the period, is h(Origin + s) + Offset; or just Offset, with no origin.
/// </summary>
internal readonly record struct HazardPiece(double From, double To, double? Origin, double Offset)
{
    public double Hazard(Lifetime lifetime, double time) => Offset + (Origin is { } origin ? lifetime.Hazard(origin + time) : 0);

    /// <summary>An antiderivative of the hazard.</summary>
    public double Integral(Lifetime lifetime, double time) =>
        (Offset * time) + (Origin is { } origin ? lifetime.CumulativeHazard(origin + time) : 0);

    public double Failures(Lifetime lifetime) => Math.Max(0, Integral(lifetime, To) - Integral(lifetime, From));
}

/// <summary>
/// The hazard in the period after a service (Canfield): it starts at its value v before the service and changes as h does from a younger
/// age, but stays above the lower of v and the unserviced hazard. It is cut into pieces that each integrate in closed form.
/// </summary>
internal static class ServicedHazard
{
    /// <summary>Shares of the period at which the three candidates for the hazard are compared, besides their turning points.</summary>
    private static readonly double[] Looks = [1e-7, 1.0 / 64, 0.125, 0.25, 0.5, 0.75, 1];

    public static void Split(
        HazardProfile profile, double youngerAge, double realAge, double atService, double length, List<HazardPiece> pieces)
    {
        pieces.Clear();
        var serviced = new HazardPiece(0, length, youngerAge, atService - profile.Lifetime.Hazard(youngerAge));
        if (profile.FallsWithin(youngerAge, youngerAge + length))
        {
            SplitAtFloor(profile, serviced, new HazardPiece(0, length, realAge, 0), new HazardPiece(0, length, null, atService), pieces);
        }
        else
        {
            pieces.Add(serviced);
        }
    }

    private static void SplitAtFloor(
        HazardProfile profile, HazardPiece serviced, HazardPiece unserviced, HazardPiece level, List<HazardPiece> pieces)
    {
        var lifetime = profile.Lifetime;
        var cuts = Crossings(profile, serviced, unserviced, level);
        cuts.Add(serviced.To);
        cuts.Sort();
        double from = 0;
        foreach (double to in cuts)
        {
            double middle = 0.5 * (from + to);
            var floor = unserviced.Hazard(lifetime, middle) < level.Offset ? unserviced : level;
            var piece = serviced.Hazard(lifetime, middle) > floor.Hazard(lifetime, middle) ? serviced : floor;
            if (pieces is [.., var last] && (last.Origin, last.Offset) == (piece.Origin, piece.Offset))
            {
                pieces[^1] = last with { To = to };
            }
            else if (to > from)
            {
                pieces.Add(piece with { From = from, To = to });
            }

            from = to;
        }
    }

    private static List<double> Crossings(HazardProfile profile, HazardPiece serviced, HazardPiece unserviced, HazardPiece level)
    {
        double length = serviced.To;
        List<double> times = [.. Looks.Select(share => share * length)], cuts = [];
        foreach (double turn in profile.Turns)
        {
            foreach (double time in (ReadOnlySpan<double>)[turn - serviced.Origin!.Value, turn - unserviced.Origin!.Value])
            {
                if (time > 0 && time < length)
                {
                    times.Add(time);
                }
            }
        }

        times.Sort();
        ReadOnlySpan<HazardPiece> candidates = [serviced, unserviced, level];
        Span<double> before = stackalloc double[3], now = stackalloc double[3];
        for (int look = 0; look < times.Count; look++)
        {
            now.CopyTo(before);
            for (int i = 0; i < 3; i++)
            {
                now[i] = candidates[i].Hazard(profile.Lifetime, times[look]);
            }

            for (int i = 0; i < 3 && look > 0; i++)
            {
                int other = (i + 1) % 3;
                (double X, double Y) start = (times[look - 1], before[i] - before[other]), end = (times[look], now[i] - now[other]);
                if ((start.Y <= 0 && end.Y > 0) || (start.Y >= 0 && end.Y < 0))
                {
                    cuts.Add(Crossing(profile.Lifetime, candidates[i], candidates[other], start, end));
                }
            }
        }

        return cuts;
    }

    private static double Crossing(Lifetime lifetime, HazardPiece one, HazardPiece other, (double, double) start, (double, double) end) =>
        Roots.Between(
            time => one.Hazard(lifetime, time) - other.Hazard(lifetime, time) is var gap && double.IsNaN(gap) ? 0 : gap, start, end, 1e-10);
}
