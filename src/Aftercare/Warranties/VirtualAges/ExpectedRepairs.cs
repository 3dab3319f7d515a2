using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties.Equation;

namespace Aftercare.Warranties.VirtualAges;

/// <summary>The expected repairs of an item over any time up to a horizon, from one solution of the equation.</summary>
internal sealed class ExpectedRepairs
{
    private readonly RepairEffect effect;
    private readonly VirtualAgeEquation toGo;
    private readonly AgeMesh firstRuns;
    private readonly double span;

    /// <param name="lifetime">With none dead on arrival.</param>
    /// <param name="effect">What each repair does.</param>
    /// <param name="span">The greatest real age that will be asked about.</param>
    /// <param name="resolution">How finely to solve.</param>
    /// <param name="isOnlyAge">Whether that is the only age asked about. Under Kijima I, the equation then has one variable.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ExpectedRepairs(
        Lifetime lifetime, RepairEffect effect, double span, Fineness resolution, bool isOnlyAge, CancellationToken cancellation)
    {
        (this.effect, this.span) = (effect, span);
        var offer = new Offer(lifetime, Warranty.FreeRepair(span), new Costs { Repair = 1 }) { Repairs = effect };
        toGo = new VirtualAgeEquation(offer, [Accrual.Claims], resolution, everyAge: !isOnlyAge, cancellation);
        firstRuns = new AgeMesh(lifetime, offer.Warranty, offer.Costs, [], resolution.ClockDegree + 2, resolution.Tolerance);
    }

    /// <summary>In so much more time, for an item that has reached this age with no repair. Not safe for several threads.</summary>
    public double Within(double time, double age = 0)
    {
        var from = firstRuns.At(age);
        double sum = 0;
        bool Visit(AgeSpan run)
        {
            double chance = -Math.Exp(from.CumulativeHazard - run.From.CumulativeHazard) * Elementary.ExpMinusOne(-run.Hazard);
            for (int i = 0; i < run.Ages.Length; i++)
            {
                double onward = toGo.At(Accrual.Claims, span - (age + time - run.Ages[i]), effect.AgeAfter(0, run.Ages[i]));
                sum += chance * run.FirstFailure[i] * (1 + Math.Max(0, onward));
            }

            return run.To.CumulativeHazard - from.CumulativeHazard < AgeMesh.Exhausted;
        }

        // What is left to go is a polynomial only between the panels' cuts.
        var start = from;
        foreach (double end in toGo.Cuts.Select(cut => age + time - (span - cut)).Where(end => end > age).Order())
        {
            if (!firstRuns.VisitFirstFailures(start, start = firstRuns.At(end), Visit))
            {
                break;
            }
        }

        return sum;
    }
}
