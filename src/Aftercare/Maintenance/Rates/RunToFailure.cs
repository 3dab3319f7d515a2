using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

/// <summary>No planned replacement: the item is replaced at its first failure after the warranty.</summary>
internal static class RunToFailure
{
    public static RatedPlan Rates(MaintenanceProblem problem, CycleStart start)
    {
        double length = start.Length.Value + start.Shortened(problem.Lifetime).Ages.Sum(node =>
            node.Weight * RemainingLife(problem.Lifetime, node.Age));
        length = double.IsFinite(length) ? length : double.PositiveInfinity;
        double cost = start.Cost.Value + problem.Costs.Replace + problem.FailureCostAfter;
        double downtime = start.Downtime.Value + problem.Downtime.Replace + problem.Downtime.Repair;
        return new RatedPlan(MaintenancePlan.Never, cost / length, downtime / length);
    }

    /// <summary>The mean life left at an age. Far into the tail, subtracting from the mean life would leave no digits.</summary>
    private static double RemainingLife(Lifetime lifetime, double age)
    {
        double soFar = lifetime.CumulativeHazard(age), mean = lifetime.Mean;
        if (soFar < 10 || double.IsInfinity(mean))
        {
            double[] points = Ordered.Cuts(0, [.. lifetime.Landmarks()], age);
            return (mean - Quadrature.Integrate(lifetime.Survival, points).Value) * Math.Exp(soFar);
        }

        double[] ahead = [age, .. ((double[])[1, 4, 12, 40]).Select(more => lifetime.AgeAtCumulativeHazard(soFar + more))];
        return Quadrature.Integrate(later => Math.Exp(soFar - lifetime.CumulativeHazard(later)), ahead, 1e-9, mostSplits: 200).Value;
    }
}
