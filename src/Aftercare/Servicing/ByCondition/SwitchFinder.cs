using Aftercare.Numerics;

namespace Aftercare.Servicing.ByCondition;

/// <summary>
/// Follows the cost to go over one leg's equation, and finds the times at which the cheaper remedy changes for some condition.
/// The gap in condition j is the cost of repairing less that of replacing: share (c_j - c0) + V_j - a.V.
/// </summary>
internal sealed class SwitchFinder
{
    /// <summary>Gaps within this part of the costs are ties, so that rounding cannot flip a remedy back and forth.</summary>
    public const double Tie = 1e-13;

    private const int MostHalvings = 12;

    private readonly ConditionModel model;
    private readonly Leg leg;
    private readonly LegEquation equation;
    private readonly LinearFlow flow;
    private readonly double[] slope;
    private readonly (double Value, double Slope) share;
    private Point here;

    public SwitchFinder(ConditionModel model, Leg leg, Reward reward, double[] means, CancellationToken cancellation)
    {
        (this.model, this.leg) = (model, leg);
        equation = new LegEquation(model, leg, reward, withSquare: false);
        flow = new LinearFlow(equation, leg.To - leg.From, cancellation);
        slope = new double[equation.Size];
        share = model.ShareAt(leg.Stage, leg.From);
        here = At(0, equation.Pack(means, []));
    }

    public double TimeLeft => Finished ? leg.To : leg.From + here.Elapsed;

    public bool Finished => here.Elapsed >= leg.To - leg.From;

    public double[] Means => equation.Means(here.State).ToArray();

    /// <summary>
    /// The conditions in which replacing is cheaper now. A tie goes the way that the gap is heading, and then by the price.
    /// </summary>
    public bool[] Cheaper() => [.. here.Gaps.Select((gap, j) =>
        Math.Abs(gap) > here.Ties[j] ? gap > 0
        : Math.Abs(here.Slopes[j]) * (leg.To - leg.From) > here.Ties[j] ? here.Slopes[j] > 0
        : model.RepairCosts[j] > model.Costs.Replace)];

    /// <summary>Goes on to the next switch, and returns the remedies from there on; null at the end of the leg.</summary>
    public bool[]? NextSwitch(bool[] replaces)
    {
        int[] failing = [.. Enumerable.Range(0, replaces.Length).Where(j => model.FailureRates[j] > 0)];
        while (!Finished)
        {
            var next = Step(failing, replaces);
            int first = -1;
            foreach (int j in failing)
            {
                if (Excess(next, j, replaces) > 0)
                {
                    // Each root found shortens the step, which leaves the earliest.
                    (first, next) = (j, Crossing(next, j, replaces));
                }
            }

            here = next;
            if (first >= 0 && !Finished)
            {
                return [.. replaces.Select(
                    (replaced, j) => replaced ^ (j == first || (failing.Contains(j) && Excess(here, j, replaces) > -here.Ties[j] / 2)))];
            }
        }

        return null;
    }

    /// <summary>How far past a tie the other remedy is the cheaper.</summary>
    private static double Excess(Point point, int j, bool[] replaces) => (replaces[j] ? -point.Gaps[j] : point.Gaps[j]) - point.Ties[j];

    private Point Crossing(Point beyond, int j, bool[] replaces)
    {
        const double Tolerance = 1e-13;
        double ExcessAfter(double span) => Excess(Advanced(span), j, replaces);
        var near = (Span: 0.0, Excess: Excess(here, j, replaces));
        var far = (Span: beyond.Elapsed - here.Elapsed, Excess: Excess(beyond, j, replaces));
        return near.Excess >= 0 ? here : Advanced(Roots.Between(ExcessAfter, near, far, Tolerance));
    }

    /// <summary>
    /// A mode of an m-state chain turns at most m / pi radians while it decays by a factor of e, so steps in proportion to the time elapsed
    /// resolve every mode that has not died out. A step is halved while some gap may have touched 0 and turned back within it.
    /// </summary>
    private Point Step(int[] failing, bool[] replaces)
    {
        double span = Math.Max(4 * flow.Unit, Math.ScaleB(1, Math.ILogB(here.Elapsed / ((4 * model.Conditions) + 12))));
        for (int halvings = 0; ; halvings++, span /= 2)
        {
            var next = Advanced(Math.Min(span, leg.To - leg.From - here.Elapsed));
            if (halvings == MostHalvings || !Array.Exists(failing, j => MayHaveTurnedBack(next, j, replaces)))
            {
                return next;
            }
        }
    }

    private bool MayHaveTurnedBack(Point next, int j, bool[] replaces)
    {
        double sign = replaces[j] ? -1 : 1, span = next.Elapsed - here.Elapsed;
        double rise = sign * here.Slopes[j] * span, fall = -sign * next.Slopes[j] * span;

        // In a stiff chain the slopes are differences of huge terms, and mean nothing below their rounding.
        double noise = here.Ties[j] * Math.Max(1, 0.01 * span / flow.Unit);
        return rise > noise && fall > noise && Excess(next, j, replaces) <= 0 && Excess(here, j, replaces) + rise > 0
            && Excess(next, j, replaces) + fall > 0;
    }

    private Point Advanced(double span)
    {
        double[] state = [.. here.State];
        flow.Advance(state, span);
        return At(span >= leg.To - leg.From - here.Elapsed ? leg.To - leg.From : here.Elapsed + span, state);
    }

    private Point At(double elapsed, double[] state)
    {
        equation.Slope(state, slope);
        var point = new Point(elapsed, state, new double[model.Conditions], new double[model.Conditions], new double[model.Conditions]);
        ReadOnlySpan<double> means = equation.Means(state), slopes = equation.Means(slope);
        double newMean = model.WhenNew(means), newSlope = model.WhenNew(slopes);
        for (int j = 0; j < means.Length; j++)
        {
            double dearer = model.RepairCosts[j] - model.Costs.Replace;
            point.Gaps[j] = ((share.Value + (share.Slope * elapsed)) * dearer) + (means[j] - newMean);
            point.Slopes[j] = (share.Slope * dearer) + (slopes[j] - newSlope);
            point.Ties[j] = (Tie * (Math.Abs(dearer) + means[j] + newMean)) + 1e-300;
        }

        return point;
    }

    private sealed record Point(double Elapsed, double[] State, double[] Gaps, double[] Slopes, double[] Ties);
}
