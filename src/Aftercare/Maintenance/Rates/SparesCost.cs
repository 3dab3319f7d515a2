using Aftercare.Numerics;

namespace Aftercare.Maintenance.Rates;

/// <summary>What a spares threshold k adds to the cost rate: (dearer - replace) P(repairs &gt;= k) / length + holding (k - 1).</summary>
internal sealed class SparesCost(MaintenanceProblem problem)
{
    /// <summary>How much dearer the replacement is once the threshold has been reached.</summary>
    public double Extra { get; } = problem.Spares?.ReplaceCost - problem.Costs.Replace ?? 0;

    public double Holding(int? threshold) => problem.Spares?.HoldingCost * (threshold - 1) ?? 0;

    /// <summary>The threshold (the plan's, else the problem's, else the best) and what it adds to the rate.</summary>
    /// <param name="ofPlan">The plan's threshold, if it has one.</param>
    /// <param name="repairs">The expected repairs in a cycle.</param>
    /// <param name="length">The expected length of a cycle.</param>
    /// <param name="average">Averages a function of the expected repairs over the age at expiry.</param>
    public (int? Threshold, double Rate) Choose(int? ofPlan, double repairs, double length, Func<Func<double, double>, double> average)
    {
        double RateAt(int k) => Holding(k) + (Extra / length * average(mean => mean == 0 ? 0 : Poisson.AtLeast(mean, k)));
        if ((ofPlan ?? problem.Spares!.Threshold) is { } given)
        {
            return (given, RateAt(given));
        }

        if (Extra <= 0 || repairs > Spares.HighestThreshold)
        {
            return (1, RateAt(1));
        }

        // Raising k saves Extra P(repairs = k) / length. That beats the holding cost only near
        // the mode, so the best k is 1 or where that ends.
        bool WorthAnother(int k) =>
            k < Spares.HighestThreshold && Extra * average(mean => Poisson.Probability(mean, k)) > length * Holding(2);
        int low = Math.Max(1, (int)repairs) - 1, high = low + 1;
        for (int step = 1; WorthAnother(high); step *= 2)
        {
            (low, high) = (high, Math.Min(high + step, Spares.HighestThreshold));
        }

        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = WorthAnother(middle) ? (middle, high) : (low, middle);
        }

        // The mode of a mixture over ages can lie below its mean.
        while (high > 1 && high > repairs - 50 && !WorthAnother(high - 1))
        {
            high--;
        }

        double withNone = RateAt(1), withSome = RateAt(high);
        return withSome < withNone ? (high, withSome) : (1, withNone);
    }
}
