using Aftercare.Lifetimes;

namespace Aftercare.Fitting;

/// <summary>Estimates the lognormal distribution of usage rates across owners from meter readings.</summary>
internal static class UsageRates
{
    private const int AgeGroups = 64, Nodes = 801, MostSteps = 200;
    private const double Reach = 20;

    /// <summary>The maximum-likelihood fit to rates that are a fair sample of the owners.</summary>
    public static Lognormal Fit(IReadOnlyList<(double Age, double Usage, double Units)> readings)
    {
        double units = readings.Sum(reading => reading.Units);
        double mean = readings.Sum(reading => reading.Units * Math.Log(reading.Usage / reading.Age)) / units;
        double spread = Math.Sqrt(
            readings.Sum(reading => reading.Units * Math.Pow(Math.Log(reading.Usage / reading.Age) - mean, 2)) / units);
        return spread > 1e-6 && spread < 10
            ? new Lognormal(mean, spread)
            : throw new NoAnswerException(
                "The usage readings do not give a distribution of rates: they are all the same, or spread over many powers of ten. "
                    + "Give usage.rate.");
    }

    /// <summary>
    /// The fit to readings taken at first failures, which favour heavy users. Given a failure at age t, the rate u has a density
    /// in proportion to g(u) f(t | u), whatever the censoring; this maximises the product of those over the owners' density g.
    /// </summary>
    /// <param name="readings">The readings at the failures.</param>
    /// <param name="lifetime">The lifetime at the nominal rate.</param>
    /// <param name="nominal">That rate.</param>
    /// <param name="acceleration">Life is multiplied by (nominal / u) to this power.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Lognormal FitToFailures(
        IReadOnlyList<(double Age, double Usage, double Units)> readings, Lifetime lifetime, double nominal, double acceleration,
            CancellationToken cancellation = default)
    {
        // In z, the log rate standardised by the plain fit, g is exp(a z + b z^2): the likelihood is concave in (a, b),
        // and at its maximum the model's means of z and z^2 among the failures are the observed 0 and 1.
        var plain = Fit(readings);
        double[] nodes = [.. Enumerable.Range(0, Nodes).Select(node => Reach * ((2.0 * node / (Nodes - 1)) - 1))];
        double[] speeds = [.. nodes.Select(z => acceleration * (plain.Mu + (plain.Sigma * z) - Math.Log(nominal)))];
        var groups = ByAge(readings)
            .Select(group =>
                (group.Share, LogDensities: speeds.Select(speed => speed + lifetime.LogDensity(group.Age * Math.Exp(speed))).ToArray()))
                    .ToList();
        double a = 0, b = -0.5;
        for (int step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] sums = new double[5];
            groups.ForEach(group =>
                AddMoments(sums, group.Share, nodes, [.. nodes.Select((z, node) => (a * z) + (b * z * z) + group.LogDensities[node])]));
            var (first, second, determinant) = (-sums[0], 1 - sums[1], (sums[2] * sums[4]) - (sums[3] * sums[3]));
            var (alongA, alongB) =
                (((sums[4] * first) - (sums[3] * second)) / determinant, ((sums[2] * second) - (sums[3] * first)) / determinant);

            // The damped Newton step: full near the maximum, and short where the quadratic model is poor.
            double decrement = Math.Sqrt((alongA * first) + (alongB * second));
            if (decrement < 1e-7 && b < -1e-2 && Math.Abs(a / b) < 2 * Reach)
            {
                return new Lognormal(plain.Mu - (plain.Sigma * a / (2 * b)), plain.Sigma / Math.Sqrt(-2 * b));
            }

            if (!(decrement >= 1e-7 && double.IsFinite(decrement)))
            {
                break;
            }

            (a, b) = (a + (alongA / (1 + decrement)), b + (alongB / (1 + decrement)));
        }

        throw new NoAnswerException("No distribution of usage rates explains the claims' readings under this lifetime, "
            + "nominal rate and acceleration. Check those, or give usage.rate.");
    }

    /// <summary>The ages in groups of about equal size, each at its geometric mean.</summary>
    private static IEnumerable<(double Age, double Share)> ByAge(IReadOnlyList<(double Age, double Usage, double Units)> readings)
    {
        double units = readings.Sum(reading => reading.Units), below = 0;
        return readings.OrderBy(reading => reading.Age)
            .GroupBy(reading => (int)(AgeGroups * ((below += reading.Units) - (reading.Units / 2)) / units))
            .Select(group =>
                (LogAges: group.Sum(reading => reading.Units * Math.Log(reading.Age)), Units: group.Sum(reading => reading.Units)))
            .Select(group => (Math.Exp(group.LogAges / group.Units), group.Units / units));
    }

    /// <summary>
    /// Adds a share of the means of z and z^2, and of their variances and covariance, under weights given by their logarithms.
    /// </summary>
    private static void AddMoments(double[] sums, double share, double[] nodes, double[] logWeights)
    {
        double top = logWeights.Max();
        double[] weights = [.. logWeights.Select(weight => Math.Exp(weight - top))];
        double[] moments = [.. Enumerable.Range(0, 5)
            .Select(order => nodes.Zip(weights, (z, weight) => weight * Math.Pow(z, order)).Sum())];
        var (m1, m2, m3, m4) = (moments[1] / moments[0], moments[2] / moments[0], moments[3] / moments[0], moments[4] / moments[0]);
        sums[0] += share * m1;
        sums[1] += share * m2;
        sums[2] += share * (m2 - (m1 * m1));
        sums[3] += share * (m3 - (m1 * m2));
        sums[4] += share * (m4 - (m2 * m2));
    }
}
