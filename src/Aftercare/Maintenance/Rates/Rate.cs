namespace Aftercare.Maintenance.Rates;

/// <summary>Arithmetic on rates, which may be 0 or infinite in the limit.</summary>
internal static class Rate
{
    /// <summary>A product in which what costs nothing, or never happens, counts for nothing however large the other factor.</summary>
    public static double Times(double first, double second) => first == 0 || second == 0 ? 0 : first * second;

    /// <summary>
    /// The limit of a sequence that is never negative, from three terms at ages or counts in geometric
    /// progression. Steps that do not shrink lead to infinity; those that do are summed as a geometric
    /// series (Aitken), and a limit well below the last term is taken as 0.
    /// </summary>
    public static double LimitOf(double first, double second, double third)
    {
        double step = third - second, shrinking = step / (second - first);
        if (double.IsInfinity(third) || Math.Abs(step) <= 1e-12 * third || !(shrinking > 0))
        {
            return third;
        }

        double limit = shrinking < 0.99 ? third + (step * shrinking / (1 - shrinking)) : step * double.PositiveInfinity;
        return limit < 0.5 * third ? 0 : limit;
    }
}
