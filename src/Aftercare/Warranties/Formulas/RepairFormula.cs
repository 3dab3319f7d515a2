using Aftercare.Numerics;

namespace Aftercare.Warranties.Formulas;

/// <summary>A repair cost written as a formula. <see cref="RepairCost.Parse"/> describes the language.</summary>
internal sealed class RepairFormula : RepairCost
{
    /// <summary>The most characters in a formula.</summary>
    public const int MostCharacters = 500;

    /// <summary>The most brackets, functions and powers inside one another.</summary>
    public const int DeepestNesting = 20;

    /// <summary>The most random terms in a formula.</summary>
    public const int MostRandomTerms = 8;

    private readonly string text;
    private readonly Term root;
    private readonly TermMoments moments;
    private readonly bool hasCorner;

    public RepairFormula(string text)
    {
        this.text = text.Length <= MostCharacters
            ? text
            : throw new InvalidInputException("repair", $"found a formula of {text.Length:N0} characters; give at most {MostCharacters}.");
        root = new FormulaParser(text).Parse();
        moments = new TermMoments(root);
        hasCorner = root.AllTerms()
            .Any(term => term is { Operation: Operation.Min or Operation.Max or Operation.Abs, DegreeInNumber: > 0 });
        IsSlowToAverage = root.AllTerms().Any(term => term is { RandomTerms.Length: > 1, DegreeInNumber: > 0 } && !TermMoments.IsExact(term)
            && term.AllTerms().Any(part => part.Operation is Operation.Age or Operation.CumulativeHazard));
        if (!root.Varies)
        {
            double mean = Moments(double.NaN, double.NaN, 1).Mean;
            Amount = root.IsRandom ? null : mean;
        }
    }

    /// <inheritdoc/>
    public override double? Amount { get; }

    internal override bool Varies => root.Varies;

    internal override bool IsSlowToAverage { get; }

    internal override double Accuracy => moments.Accuracy;

    internal override bool DependsOnNumber => root.DegreeInNumber > 0;

    /// <summary>The formula as it was written.</summary>
    public override string ToString() => text;

    internal static InvalidInputException Refusal(in Repair repair, string fault, string remedy) => double.IsNaN(repair.Age)
        ? new("repair", $"the formula {fault}; {remedy}.")
        : new("costs.repair",
            $"at t = {repair.Age:G6}, H = {repair.CumulativeHazard:G6} and j = {repair.Number:G6} the formula {fault}; {remedy}.");

    internal override (double Mean, double MeanSquare) Moments(double age, double cumulativeHazard, int number)
    {
        var repair = new Repair(age, cumulativeHazard, number);
        return Checked(repair, MomentsOf(repair, order: 2));
    }

    internal override (double Mean, double MeanSquare) AveragedMoments(
        double age, double cumulativeHazard, double expectedEarlierRepairs) =>
        Checked(
            new Repair(age, cumulativeHazard, 1 + expectedEarlierRepairs),
            Averaged(age, cumulativeHazard, expectedEarlierRepairs, order: 2));

    /// <summary>
    /// The first of <see cref="AveragedMoments"/>, but infinite instead of refused where it overflows: a search may look that far.
    /// </summary>
    internal double AveragedMean(double age, double cumulativeHazard, double expectedEarlierRepairs)
    {
        double mean = Averaged(age, cumulativeHazard, expectedEarlierRepairs, order: 1).Mean;
        return mean >= 0 ? mean : Checked(new Repair(age, cumulativeHazard, 1 + expectedEarlierRepairs), (mean, 0)).Mean;
    }

    internal override double Draw(double age, double cumulativeHazard, int number, RandomSource random)
    {
        var repair = new Repair(age, cumulativeHazard, number);
        foreach (var term in root.RandomTerms)
        {
            repair.Drawn[term.Slot] = RandomTerm.Of(term, repair).Draw(random);
        }

        // A single draw may be negative, as in the tail of a normal term.
        double cost = root.Value(repair);
        return double.IsFinite(cost) ? cost : throw NotFinite(repair);
    }

    private static InvalidInputException NotFinite(in Repair repair) => Refusal(
        repair, "has no finite value, mean or variance",
            "look for a division by 0, an overflow, or a root or logarithm of a value that can be negative");

    private static (double Mean, double MeanSquare) Checked(in Repair repair, (double Mean, double MeanSquare) found) =>
        !double.IsFinite(found.Mean + found.MeanSquare) ? throw NotFinite(repair)
        : found.Mean < 0 ? throw Refusal(repair, $"has a negative mean, {found.Mean:G6}", "keep it at 0 or more, as max(0, ...) does")
        : found;

    private (double Mean, double MeanSquare) MomentsOf(in Repair repair, int order)
    {
        if (!root.IsRandom)
        {
            double value = root.Value(repair);
            return (value, order == 1 ? value : value * value);
        }

        Span<double> found = stackalloc double[order + 1];
        moments.Write(repair, found);
        return (found[1], found[order]);
    }

    /// <summary>Averages over j - 1 ~ Poisson(earlier).</summary>
    private (double Mean, double MeanSquare) Averaged(double age, double cumulativeHazard, double earlier, int order)
    {
        if (IsSlowToAverage)
        {
            throw new InvalidInputException("costs.repair", "two random terms inside one function, with both the age and j, would take "
                + "minutes to average, and only a plain price can simulate them; move one of them out of the function.");
        }

        int degree = root.DegreeInNumber * order;
        if (degree <= 1 || !(earlier > 0))
        {
            return MomentsOf(new Repair(age, cumulativeHazard, 1 + Math.Max(0, earlier)), order);
        }

        if (degree > 3)
        {
            return Summed(age, cumulativeHazard, earlier, order);
        }

        // The two-point Gauss rule of the Poisson distribution, exact for cubics.
        double reach = Math.Sqrt(earlier + 0.25), upperWeight = earlier / (2 * reach * (reach + 0.5));
        var lower = MomentsOf(new Repair(age, cumulativeHazard, 1.5 + earlier - reach), order);
        var upper = MomentsOf(new Repair(age, cumulativeHazard, 1.5 + earlier + reach), order);
        return (((1 - upperWeight) * lower.Mean) + (upperWeight * upper.Mean),
            ((1 - upperWeight) * lower.MeanSquare) + (upperWeight * upper.MeanSquare));
    }

    /// <summary>
    /// Sums outwards from the mode until the terms no longer count, which for a cost like 1.2^j is far above it.
    /// A wide distribution is sampled in strides, which for a smooth cost loses nothing. A cost with a corner gets shorter ones.
    /// </summary>
    private (double Mean, double MeanSquare) Summed(double age, double cumulativeHazard, double earlier, int order)
    {
        if (earlier > 1e14)
        {
            return MomentsOf(new Repair(age, cumulativeHazard, 1 + earlier), order);
        }

        double stride = earlier < (hasCorner ? 1000 : 30) ? 1 : Math.Floor(Math.Sqrt(earlier) / (hasCorner ? 4 : 1.6)),
            mode = Math.Floor(earlier);
        double atMode = stride == 1 ? 1 : Poisson.Probability(earlier, mode), total = 0, mean = 0, meanSquare = 0;
        foreach (double step in (ReadOnlySpan<double>)[stride, -stride])
        {
            double count = step > 0 ? mode : mode + step, chance = Next(1, mode, count);
            for (; count >= 0 && chance > 0 && double.IsFinite(meanSquare); chance = Next(chance, count, count + step), count += step)
            {
                var found = MomentsOf(new Repair(age, cumulativeHazard, count + 1), order);
                (total, mean, meanSquare) = (total + chance, mean + (chance * found.Mean), meanSquare + (chance * found.MeanSquare));
                if (chance < 1e-15 && chance * Math.Abs(found.MeanSquare) <= 1e-15 * Math.Abs(meanSquare))
                {
                    break;
                }
            }
        }

        return (mean / total, meanSquare / total);

        // Chances are relative to that of the mode.
        double Next(double chance, double from, double to) =>
            to == from ? chance
            : stride == 1 ? chance * (to > from ? earlier / to : from / earlier)
            : to < 0 ? 0
            : Poisson.Probability(earlier, to) / atMode;
    }
}
