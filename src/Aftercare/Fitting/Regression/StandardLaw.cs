using Aftercare.Fitting.Parametric;
using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Fitting.Regression;

/// <summary>A log probability or density at z, with its first two derivatives.</summary>
internal readonly record struct LogTerm(double Value, double Slope, double Curvature);

/// <summary>The law of z = steepness x (ln T - location), in a family whose log life has a location and a scale.</summary>
internal abstract class StandardLaw
{
    private static readonly StandardLaw Extreme = new SmallestExtreme(), Normal = new Gaussian(), Logistic = new Logit();

    /// <summary>Null for a family that has no such law.</summary>
    public static StandardLaw? Of(Family family) =>
        family == Family.Weibull || family == Family.Exponential ? Extreme
        : family == Family.Lognormal ? Normal
        : family == Family.Loglogistic ? Logistic
        : null;

    /// <summary>The steepness for a shape, and the shape for a steepness: they are equal, except that sigma is the reciprocal.</summary>
    public static double Steepness(Family family, double shape) => family == Family.Lognormal ? 1 / shape : shape;

    /// <summary>Null outside the range of numbers.</summary>
    public static Lifetime? Make(Family family, double location, double steepness) =>
        Math.Abs(location) < 600 && steepness is > 1e-4 and < 1e6
        ? family.Make(Steepness(family, steepness), Math.Exp(location))
        : null;

    public abstract LogTerm Density(double z);

    public abstract LogTerm Survival(double z);

    /// <summary>The z at which the cumulative hazard has this value.</summary>
    public abstract double AtHazard(double cumulativeHazard);

    public double Quantile(double share) => AtHazard(-Elementary.LogOnePlus(-share));

    private sealed class SmallestExtreme : StandardLaw
    {
        public override LogTerm Density(double z)
        {
            double hazard = Math.Exp(z);
            return new(z - hazard, 1 - hazard, -hazard);
        }

        public override LogTerm Survival(double z)
        {
            double hazard = Math.Exp(z);
            return new(-hazard, -hazard, -hazard);
        }

        public override double AtHazard(double cumulativeHazard) => Math.Log(cumulativeHazard);
    }

    private sealed class Gaussian : StandardLaw
    {
        public override LogTerm Density(double z) => new(StandardNormal.LogDensity(z), -z, -1);

        public override LogTerm Survival(double z)
        {
            double logSurvival = StandardNormal.LogSurvival(z);
            double hazard = Math.Exp(StandardNormal.LogDensity(z) - logSurvival);
            return new(logSurvival, -hazard, -hazard * (hazard - z));
        }

        public override double AtHazard(double cumulativeHazard) => cumulativeHazard < 1
            ? StandardNormal.Quantile(-Elementary.ExpMinusOne(-cumulativeHazard))
            : -StandardNormal.Quantile(Math.Exp(-cumulativeHazard));
    }

    private sealed class Logit : StandardLaw
    {
        public override LogTerm Density(double z)
        {
            var (value, slope, curvature) = Survival(z);
            return new(z + (2 * value), 1 + (2 * slope), 2 * curvature);
        }

        public override LogTerm Survival(double z)
        {
            double odds = Math.Exp(-Math.Abs(z));
            double failed = (z > 0 ? 1 : odds) / (1 + odds);
            return new(-Math.Max(z, 0) - Elementary.LogOnePlus(odds), -failed, -odds / ((1 + odds) * (1 + odds)));
        }

        public override double AtHazard(double cumulativeHazard) => cumulativeHazard + Elementary.LogOneMinusExp(-cumulativeHazard);
    }
}
