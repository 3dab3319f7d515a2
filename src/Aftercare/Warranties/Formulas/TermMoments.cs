namespace Aftercare.Warranties.Formulas;

/// <summary>
/// The moments of a formula over its random terms. Operands are independent, so sums, products and whole powers follow exactly from
/// the moments of their parts. What is left is integrated, once only if it does not change from repair to repair.
/// </summary>
internal sealed class TermMoments
{
    private const int HighestOrder = 32;

    private readonly Term term;
    private readonly TermMoments? left, right;
    private readonly TermIntegral? integral;

    /// <summary>The normal or lognormal term that this one caps or floors. That is common, and has a closed form.</summary>
    private readonly Term? bounded;
    private double[] known = [];

    /// <summary>Prepares for moments up to the given order.</summary>
    public TermMoments(Term term, int order = 2)
    {
        this.term = term;
        if (!term.IsRandom)
        {
            return;
        }

        int orderBelow = term.Operation == Operation.Power ? order * (term.WholeExponent ?? 1) : order;
        if (orderBelow > HighestOrder && term.WholeExponent is not null)
        {
            throw new InvalidInputException(
                "repair", $"found a random term raised to a power above {HighestOrder / 2}; give a lower power.");
        }

        if (!IsExact(term))
        {
            integral = new TermIntegral(term);
            var only = term.RandomTerms is [{ Operation: Operation.Normal or Operation.Lognormal } normal] ? normal : null;
            bool isBound = term.Operation is Operation.Min or Operation.Max && (only == term.Left || only == term.Right);
            bounded = isBound ? only : null;
        }
        else if (term.Operation < Operation.Normal)
        {
            (left, right) = (new TermMoments(term.Left, orderBelow), new TermMoments(term.Right, order));
        }
    }

    /// <summary>The relative error to allow for.</summary>
    public double Accuracy => integral?.Accuracy ?? Math.Max(left?.Accuracy ?? 1e-14, right?.Accuracy ?? 0);

    /// <summary>Whether a term's moments follow from its operands' moments or from a closed form.</summary>
    public static bool IsExact(Term term) => term.Operation switch
    {
        Operation.Add or Operation.Multiply => true,
        Operation.Divide => !term.Right.IsRandom,
        Operation.Power => term.WholeExponent is not null,
        >= Operation.Normal => term.RandomTerms.Length == 1,
        _ => false,
    };

    /// <summary>Writes the mean of the term's k-th power at each index k.</summary>
    public void Write(in Repair repair, Span<double> moments)
    {
        moments[0] = 1;
        if (!term.IsRandom)
        {
            double value = term.Value(repair);
            for (int k = 1; k < moments.Length; k++)
            {
                moments[k] = moments[k - 1] * value;
            }
        }
        else if (known is var cached && cached.Length >= moments.Length)
        {
            cached.AsSpan(0, moments.Length).CopyTo(moments);
        }
        else
        {
            Compute(repair, moments);
            if (!term.Varies)
            {
                known = moments.ToArray();
            }
        }
    }

    private void Compute(in Repair repair, Span<double> moments)
    {
        if (bounded is not null
            && RandomTerm.Of(bounded, repair) is { IsCertain: false } random
            && (bounded == term.Left ? term.Right : term.Left).Value(repair) is var bound
            && double.IsFinite(bound + random.First + random.Second))
        {
            random.BoundedMoments(bound, term.Operation == Operation.Max ? 1 : -1, moments);
        }
        else if (integral is not null)
        {
            integral.Write(repair, moments);
        }
        else if (left is null)
        {
            RandomTerm.Of(term, repair).Moments(moments);
        }
        else if (term.Operation == Operation.Power)
        {
            int exponent = term.WholeExponent!.Value;
            Span<double> ofBase = stackalloc double[((moments.Length - 1) * exponent) + 1];
            left.Write(repair, ofBase);
            for (int k = 1; k < moments.Length; k++)
            {
                moments[k] = ofBase[k * exponent];
            }
        }
        else
        {
            Span<double> other = stackalloc double[moments.Length];
            left.Write(repair, moments);
            right!.Write(repair, other);
            for (int k = moments.Length - 1; k > 0; k--)
            {
                moments[k] = term.Operation switch
                {
                    Operation.Add => MomentOfSum(moments, other, k),
                    Operation.Multiply => moments[k] * other[k],
                    _ => moments[k] / other[k],
                };
            }
        }
    }

    private static double MomentOfSum(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int order)
    {
        double sum = 0, binomial = 1;
        for (int i = 0; i <= order; i++)
        {
            sum += binomial * first[i] * second[order - i];
            binomial = binomial * (order - i) / (i + 1);
        }

        return sum;
    }
}
