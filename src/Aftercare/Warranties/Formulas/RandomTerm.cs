using Aftercare.Numerics;

namespace Aftercare.Warranties.Formulas;

/// <summary>
/// A random term with its parameters worked out. For integration it is a function of one variable on the whole line,
/// with most of its weight near 0: a standard normal one, or for gamma the logarithm of the value over its mean.
/// </summary>
internal readonly record struct RandomTerm(Operation Family, double First, double Second)
{
    public static RandomTerm Of(Term term, in Repair repair)
    {
        double first = term.Left.Value(repair), second = term.Right.Value(repair);
        string? rule = term.Operation switch
        {
            Operation.Normal when second < 0 => "an sd of 0 or more",
            Operation.Lognormal when second < 0 => "a sigma of 0 or more",
            Operation.Gamma when first < 0 || second < 0 => "a shape and a scale of 0 or more",
            Operation.Uniform when second < first => "the lower end first",
            _ => null,
        };
        return rule is null
            ? new RandomTerm(term.Operation, first, second)
            : throw RepairFormula.Refusal(
                repair, $"holds {term.Operation.ToString().ToLowerInvariant()}({first:G6}, {second:G6})", $"give {rule}");
    }

    /// <summary>Whether it takes one value only, that of <see cref="ValueAt"/> at 0.</summary>
    public bool IsCertain => Family == Operation.Uniform ? First == Second : Second == 0 || (Family == Operation.Gamma && First == 0);

    public double Draw(RandomSource random) => Family switch
    {
        Operation.Gamma => IsCertain ? 0 : Second * random.Gamma(First),
        Operation.Uniform => First + ((Second - First) * random.Uniform()),
        _ => ValueAt(random.Normal()),
    };

    /// <summary>Writes the mean of X^k at each index k from 1.</summary>
    public void Moments(Span<double> moments)
    {
        double powerOfFirst = 1;
        for (int k = 1; k < moments.Length; k++)
        {
            powerOfFirst *= First;
            moments[k] = Family switch
            {
                Operation.Normal => (First * moments[k - 1]) + (k > 1 ? (k - 1) * Second * Second * moments[k - 2] : 0),
                Operation.Lognormal => Math.Exp(k * (First + (0.5 * k * Second * Second))),
                Operation.Gamma => moments[k - 1] * (First + k - 1) * Second,
                _ => ((k * moments[k - 1] * Second) + powerOfFirst) / (k + 1),
            };
        }
    }

    /// <summary>The same for min(X, bound), with side -1, or max(X, bound), with side 1, where X is normal or lognormal.</summary>
    public void BoundedMoments(double bound, int side, Span<double> moments)
    {
        // X is kept where side Z is above this z. Each moment is the kept part's, plus the bound's power times the chance of the rest.
        double z = side * ((Family == Operation.Normal ? bound : Math.Log(Math.Max(0, bound))) - First) / Second;
        double rest = StandardNormal.Distribution(z), edge = side * Second * Math.Exp(StandardNormal.LogDensity(z));
        double kept = StandardNormal.Distribution(-z), keptBefore = 0, power = 1;
        for (int k = 1; k < moments.Length; k++)
        {
            (kept, keptBefore) = Family == Operation.Normal
                ? ((First * kept) + ((k - 1) * Second * Second * keptBefore) + (edge * power), kept)
                : (Math.Exp((k * (First + (0.5 * k * Second * Second))) + StandardNormal.LogSurvival(z - (side * k * Second))), 0);
            power *= bound;
            moments[k] = kept + (rest * power);
        }

        // Rounding far in a tail must not carry the mean past the bound.
        moments[1] = side > 0 ? Math.Max(bound, moments[1]) : Math.Min(bound, moments[1]);
    }

    public double ValueAt(double variable) => Family switch
    {
        Operation.Normal => First + (Second * variable),
        Operation.Lognormal => Math.Exp(First + (Second * variable)),
        Operation.Gamma => First * Second * Math.Exp(variable),
        _ => First + ((Second - First) * StandardNormal.Distribution(variable)),
    };

    /// <summary>The logarithm of the variable's density at 0.</summary>
    public double LogPeak() => Family == Operation.Gamma ? IncompleteGamma.LogKernel(First, First) : StandardNormal.LogDensity(0);

    /// <summary>How far the logarithm of the variable's density lies below its peak.</summary>
    public double Drop(double variable) =>
        Family == Operation.Gamma ? First * (Elementary.ExpMinusOne(variable) - variable) : 0.5 * variable * variable;

    /// <summary>The width of a panel, from this point outwards, over which the density is smooth enough for one Gauss rule.</summary>
    public double PanelWidth(double variable) => Family switch
    {
        Operation.Gamma => Math.Min(
            Math.Min(2 / Math.Sqrt(First * Math.Exp(variable)), 10 / (First * Math.Abs(Elementary.ExpMinusOne(variable)))),
            1.5 + (0.5 * Math.Max(0, -variable))),
        Operation.Uniform => 1.5,
        _ => 2,
    };
}
