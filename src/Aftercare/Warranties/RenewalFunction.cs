using Aftercare.Lifetimes;
using Aftercare.Warranties.Equation;

namespace Aftercare.Warranties;

/// <summary>M(t): the expected number of failures by time t when each is replaced by a new item.</summary>
public sealed class RenewalFunction
{
    private const double Tolerance = 5e-7;

    private readonly CoverEquation equation;
    private readonly double[] claimsToGo;

    private RenewalFunction(Lifetime lifetime, double horizon, bool everywhere, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        var warranty = Warranty.FreeReplacement(Guard.Positive(horizon, nameof(horizon)));
        (equation, double[][] values) = EquationPricer.Discretise(lifetime, warranty, new Costs(), model =>
            [Quantity.Claims(model)], Tolerance, cancellation, everywhere);
        claimsToGo = values[0];
    }

    /// <summary>M at one time, to a relative error of about 1e-8.</summary>
    public static double Value(Lifetime lifetime, double time, CancellationToken cancellation = default) =>
        new RenewalFunction(lifetime, time, everywhere: false, cancellation).At(time);

    /// <summary>
    /// Solves the renewal equation once for all times up to the horizon: to about 1e-7, from a ten-thousandth of the horizon on.
    /// </summary>
    public static RenewalFunction UpTo(Lifetime lifetime, double horizon, CancellationToken cancellation = default) =>
        new(lifetime, horizon, everywhere: true, cancellation);

    /// <summary>M at a time up to the horizon.</summary>
    public double At(double time)
    {
        double horizon = equation.Model.Warranty.Term;
        double clock = Math.Max(
            0, horizon - Guard.Require(time >= 0 && time <= horizon * (1 + 1e-12), time, nameof(time), "a time from 0 to the horizon"));
        int panel = 0;
        for (int last = equation.Panels.Count - 1; panel < last;)
        {
            int middle = (panel + last) / 2;
            (panel, last) = equation.Panels[middle].From > clock ? (middle + 1, last) : (panel, middle);
        }

        return equation.Model.DeadArrivals.Mean + Math.Max(0, equation.Interpolate(claimsToGo, panel, clock));
    }
}
