using Aftercare.Numerics;
using Aftercare.Warranties.Formulas;

namespace Aftercare.Warranties;

/// <summary>The cost of one minimal repair. It may depend on the item's age and on the repair's number, and may be random.</summary>
public abstract class RepairCost
{
    private protected RepairCost()
    {
    }

    /// <summary>The cost when every repair costs the same; otherwise null.</summary>
    public virtual double? Amount => null;

    /// <summary>Whether the mean changes with t, j or H.</summary>
    internal virtual bool Varies => false;

    /// <summary>Whether each mean is a double integral that changes with both the age and the number. It is then only ever drawn.</summary>
    internal virtual bool IsSlowToAverage => false;

    /// <summary>The relative error to allow for in a mean.</summary>
    internal virtual double Accuracy => 0;

    /// <summary>Whether the cost depends on j, the repair's number.</summary>
    internal abstract bool DependsOnNumber { get; }

    /// <summary>The same cost for every repair.</summary>
    public static implicit operator RepairCost(double amount) => Fixed(amount);

    /// <summary>The same cost for every repair.</summary>
    public static RepairCost Fixed(double amount) => new FixedCost(Guard.NotNegative(amount, "repair"));

    /// <summary>
    /// Reads a formula of the item's age <c>t</c>, its lifetime's cumulative hazard <c>H</c> and the repair's number <c>j</c>, such as
    /// <c>normal(50 + 2*t, 5) + 2*j</c>. It has + - * / ^, the functions exp, log, sqrt, abs, min and max, and the random terms
    /// normal(mean, sd), lognormal(mu, sigma), gamma(shape, scale) and uniform(a, b), which are drawn afresh for each repair.
    /// It is only ever evaluated as arithmetic, never run as code.
    /// </summary>
    /// <exception cref="InvalidInputException">The text has a mistake, whose position the message shows, or passes a limit.</exception>
    public static RepairCost Parse(string formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return new RepairFormula(formula);
    }

    /// <summary>The mean and mean square, over the random terms, of repair <paramref name="number"/> (from 1) at this age.</summary>
    internal abstract (double Mean, double MeanSquare) Moments(double age, double cumulativeHazard, int number);

    /// <summary>
    /// The same, also averaged over a Poisson number of earlier repairs. A cost that depends on their number overrides it.
    /// </summary>
    internal virtual (double Mean, double MeanSquare) AveragedMoments(double age, double cumulativeHazard, double expectedEarlierRepairs) =>
        Moments(age, cumulativeHazard, 1);

    /// <summary>The cost of one repair, with its random terms drawn afresh.</summary>
    internal abstract double Draw(double age, double cumulativeHazard, int number, RandomSource random);

    /// <summary>This cost multiplied by a factor.</summary>
    internal RepairCost Times(double factor) => Amount is { } amount ? Fixed(amount * factor) : new MultipliedCost(this, factor);

    private sealed class MultipliedCost(RepairCost cost, double factor) : RepairCost
    {
        internal override bool Varies => cost.Varies;

        internal override bool IsSlowToAverage => cost.IsSlowToAverage;

        internal override double Accuracy => cost.Accuracy;

        internal override bool DependsOnNumber => cost.DependsOnNumber;

        internal override (double Mean, double MeanSquare) Moments(double age, double cumulativeHazard, int number) =>
            Multiplied(cost.Moments(age, cumulativeHazard, number));

        internal override (double Mean, double MeanSquare) AveragedMoments(
            double age,
            double cumulativeHazard,
            double expectedEarlierRepairs) => Multiplied(cost.AveragedMoments(age, cumulativeHazard, expectedEarlierRepairs));

        internal override double Draw(double age, double cumulativeHazard, int number, RandomSource random) =>
            factor * cost.Draw(age, cumulativeHazard, number, random);

        private (double, double) Multiplied((double Mean, double MeanSquare) moments) =>
            (factor * moments.Mean, factor * factor * moments.MeanSquare);
    }

    private sealed class FixedCost(double amount) : RepairCost
    {
        public override double? Amount => amount;

        internal override bool DependsOnNumber => false;

        internal override (double Mean, double MeanSquare) Moments(double age, double cumulativeHazard, int number) =>
            (amount, amount * amount);

        internal override double Draw(double age, double cumulativeHazard, int number, RandomSource random) => amount;

        public override string ToString() => amount.ToString(CultureInfo.InvariantCulture);
    }
}
