namespace Aftercare.Maintenance.Rates;

/// <summary>One step of a scan.</summary>
/// <param name="Rated">A plan's rates, which may be rough.</param>
/// <param name="MorePeriods">Bounds below the rates of all plans with the same interval and more periods.</param>
/// <param name="LongerInterval">For a plan of one period, bounds below the rates of all plans with a longer interval.</param>
internal readonly record struct ScanStep(
    RatedPlan Rated, (double Cost, double Downtime) MorePeriods, (double Cost, double Downtime) LongerInterval);

/// <summary>The rates of every plan under one policy. The search needs nothing else.</summary>
internal abstract class RateModel
{
    public abstract string Method { get; }

    /// <summary>Rising from 0, and close enough that no dip in a rate lies unseen between two.</summary>
    public abstract double[] Intervals { get; }

    public virtual int MostPeriods => 1;

    /// <summary>Whether a plan that keeps servicing and never replaces can have finite rates.</summary>
    public virtual bool CanServiceForEver => false;

    /// <summary>Whether <see cref="RoughRates"/> is any quicker than <see cref="Rates"/>.</summary>
    public virtual bool HasRoughRates => false;

    /// <summary>The time after expiry from which the hazard falls for ever, where that can make never replacing best.</summary>
    public virtual double? HazardFallsAfter => null;

    public static RateModel For(MaintenanceProblem problem, CancellationToken cancellation, bool isRough = false)
    {
        RateModel running = problem.Policy switch
        {
            MaintenancePolicy.AgeReplacement => new AgeReplacementModel(problem),
            MaintenancePolicy.BlockReplacement => new BlockReplacementModel(problem, cancellation),
            _ when !problem.Repairs.IsMinimal => new ImperfectCycleModel(problem, isRough, cancellation),
            _ => new CycleModel(problem, CycleStart.Of(problem, cancellation), cancellation),
        };
        return problem.Downtime.ExtendsCycle ? new StoppingModel(running, problem) : running;
    }

    public abstract RatedPlan Rates(MaintenancePlan plan);

    /// <summary>The rates to about four digits, as a scan gives them.</summary>
    public virtual RatedPlan RoughRates(MaintenancePlan plan) => Rates(plan);

    /// <summary>Estimates of the absolute errors of a plan's cost rate and downtime rate.</summary>
    public abstract (double Cost, double Downtime) Errors(RatedPlan rated);

    /// <summary>The plans with this interval and each of these rising numbers of periods, for as long as the caller asks.</summary>
    public virtual IEnumerable<ScanStep> Scan(double interval, IEnumerable<int> periods) =>
        [new(Rates(new MaintenancePlan(interval)), (double.PositiveInfinity, double.PositiveInfinity), (0, 0))];

    /// <summary>A quicker and slightly less exact model to search with, if there is one.</summary>
    public virtual RateModel Quick() => this;
}
