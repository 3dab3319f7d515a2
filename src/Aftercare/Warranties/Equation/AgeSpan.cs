using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>An age, with the cumulative hazard there.</summary>
internal readonly record struct AgeMark(double Age, double CumulativeHazard)
{
    public static AgeMark At(Lifetime lifetime, double age) => new(age, lifetime.CumulativeHazard(age));
}

/// <summary>
/// A Gauss rule for where in a short span of ages failures fall. Its weights are scaled to add up to 1, and callers take the
/// span's total from the cumulative hazard. No probability is lost, even in the sliver beside an infinite density.
/// </summary>
internal sealed class AgeSpan
{
    public AgeSpan(int nodes) =>
        (Ages, CumulativeHazards, FirstFailure, AnyFailure) = (new double[nodes], new double[nodes], new double[nodes], new double[nodes]);

    public AgeMark From { get; private set; }

    public AgeMark To { get; private set; }

    public double[] Ages { get; }

    public double[] CumulativeHazards { get; }

    /// <summary>Weights in proportion to the density.</summary>
    public double[] FirstFailure { get; }

    /// <summary>Weights in proportion to the hazard: failures under minimal repair.</summary>
    public double[] AnyFailure { get; }

    public double Hazard => To.CumulativeHazard - From.CumulativeHazard;

    /// <summary>How far the unscaled rule is from the hazard's true integral.</summary>
    public double HazardMisfit { get; private set; }

    /// <summary>How far it is from the true chance of a failure in the span.</summary>
    public double DensityMisfit { get; private set; }

    public AgeSpan Set(Lifetime lifetime, GaussRule rule, AgeMark from, AgeMark to)
    {
        (From, To) = (from, to);
        double width = to.Age - from.Age, hazard = 0, chance = 0;
        for (int i = 0; i < Ages.Length; i++)
        {
            Ages[i] = from.Age + (rule.Nodes[i] * width);
            (CumulativeHazards[i], double rate) = lifetime.Hazards(Ages[i]);
            hazard += AnyFailure[i] = rule.Weights[i] * width * rate;
            chance += FirstFailure[i] = AnyFailure[i] * Math.Exp(from.CumulativeHazard - CumulativeHazards[i]);
        }

        HazardMisfit = Math.Abs(hazard - Hazard);
        DensityMisfit = Math.Abs(chance + Elementary.ExpMinusOne(-Hazard));
        Normalise(AnyFailure, hazard, rule);
        Normalise(FirstFailure, chance, rule);
        return this;
    }

    private static void Normalise(double[] weights, double sum, GaussRule rule)
    {
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = double.IsNormal(sum) ? weights[i] / sum : rule.Weights[i];
        }
    }
}
