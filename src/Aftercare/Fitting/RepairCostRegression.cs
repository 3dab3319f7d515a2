using MathNet.Numerics.Distributions;

namespace Aftercare.Fitting;

/// <summary>A regression coefficient.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Interval">Its confidence interval, by Student's t.</param>
public readonly record struct Coefficient(double Value, double StandardError, Interval Interval);

/// <summary>A repair whose cost is known: the unit's age, and which of its repairs it was, from 1.</summary>
public readonly record struct CostedRepair(double Age, double Number, double Cost);

/// <summary>
/// cost = intercept + per age t + per repair j, with normal scatter. A slope is left out when the data cannot tell it from the rest,
/// or when it is negative by what may be chance: carried to great ages, such a slope would make repairs free.
/// </summary>
public sealed class RepairCostRegression
{
    private RepairCostRegression(CostedRepair[] repairs, bool byAge, bool byNumber, double confidence)
    {
        Costed = repairs;
        double age = repairs.Average(repair => repair.Age), number = repairs.Average(repair => repair.Number),
            cost = repairs.Average(repair => repair.Cost);
        double Product(Func<CostedRepair, double> first, Func<CostedRepair, double> second) =>
            repairs.Sum(repair => first(repair) * second(repair));
        Func<CostedRepair, double> t = repair => repair.Age - age, j = repair => repair.Number - number, y = repair => repair.Cost - cost;

        double tt = Product(t, t), jj = Product(j, j), tj = Product(t, j), ty = Product(t, y), jy = Product(j, y);
        byAge &= repairs.Length > 2 && tt > 1e-20 * age * age;
        byNumber &= repairs.Length > (byAge ? 3 : 2) && jj > 0 && (!byAge || tj * tj < (1 - 1e-9) * tt * jj);

        // The inverse of the centred normal matrix, with zeros for a term left out.
        double determinant = (tt * jj) - (tj * tj);
        var (ofAge, ofBoth, ofNumber) = byAge && byNumber ? (jj / determinant, -tj / determinant, tt / determinant)
            : (byAge ? 1 / tt : 0, 0, byNumber ? 1 / jj : 0);
        double perAge = (ofAge * ty) + (ofBoth * jy), perRepair = (ofBoth * ty) + (ofNumber * jy);
        int freedom = repairs.Length - 1 - (byAge ? 1 : 0) - (byNumber ? 1 : 0);
        double residual = repairs.Sum(repair => Math.Pow(y(repair) - (perAge * t(repair)) - (perRepair * j(repair)), 2));
        Scatter = Math.Sqrt(residual / freedom) is var scatter && scatter > 1e-12 * Math.Abs(cost) ? scatter : 0;
        RSquared = Product(y, y) is > 0 and var total ? Math.Max(0, 1 - (residual / total)) : 0;

        double reach = StudentT.InvCDF(0, 1, freedom, 0.5 * (1 + confidence));
        Coefficient Of(double value, double variance)
        {
            double error = Scatter * Math.Sqrt(variance);
            return new(value, error, new Interval(value - (reach * error), value + (reach * error), confidence));
        }

        Intercept = Of(cost - (perAge * age) - (perRepair * number),
            (1.0 / repairs.Length) + (age * age * ofAge) + (2 * age * number * ofBoth) + (number * number * ofNumber));

        // An exact fit leaves rounding where a slope is 0.
        bool Counts(double slope, double squares) => Math.Abs(slope) * Math.Sqrt(squares / repairs.Length) > 1e-12 * Math.Abs(cost);
        PerAge = Counts(perAge, tt) ? Of(perAge, ofAge) : null;
        PerRepair = Counts(perRepair, jj) ? Of(perRepair, ofNumber) : null;
    }

    /// <summary>The constant term.</summary>
    public Coefficient Intercept { get; }

    /// <summary>The change in cost per unit of age; null when it is left out.</summary>
    public Coefficient? PerAge { get; }

    /// <summary>The change in cost from one repair of a unit to its next; null when it is left out.</summary>
    public Coefficient? PerRepair { get; }

    /// <summary>The standard deviation of costs about the line.</summary>
    public double Scatter { get; }

    /// <summary>The share of the costs' variance that age and number explain.</summary>
    public double RSquared { get; }

    /// <summary>How many repairs had a cost.</summary>
    public int Repairs => Costed.Count;

    /// <summary>
    /// The text of a repair formula, to six digits. A falling line is held at its lowest value in the data, and any line at 0.
    /// </summary>
    public string Formula
    {
        get
        {
            string Term(Coefficient? slope, string variable) =>
                slope is { Value: var value } ? $" {(value < 0 ? '-' : '+')} {Write(Math.Abs(value))}*{variable}" : "";
            string line = Write(Intercept.Value) + Term(PerAge, "t") + Term(PerRepair, "j");
            string mean = PerAge?.Value < 0 || PerRepair?.Value < 0
                ? $"max({Write(Math.Max(0, Costed.Min(repair => LineAt(repair.Age, repair.Number))))}, {line})"
                : LineAt(0, 1) < 1e-5 * Math.Abs(Intercept.Value) ? $"max(0, {line})"
                : line;
            return Scatter > 0 ? $"normal({mean}, {Write(Scatter)})" : mean;
        }
    }

    /// <summary>The repairs that it was fitted to.</summary>
    public IReadOnlyList<CostedRepair> Costed { get; }

    internal static RepairCostRegression Fit(CostedRepair[] repairs, double confidence)
    {
        static bool FallsByChance(Coefficient? slope) => slope is { Value: < 0 } known && known.Value > -2 * known.StandardError;
        var (byAge, byNumber) = (true, true);
        while (true)
        {
            var fit = new RepairCostRegression(repairs, byAge, byNumber, confidence);
            if (!FallsByChance(fit.PerRepair) && !FallsByChance(fit.PerAge))
            {
                return fit;
            }

            (byAge, byNumber) = FallsByChance(fit.PerRepair) ? (byAge, false) : (false, byNumber);
        }
    }

    /// <summary>The fitted cost of a unit's repair with this number, at this age.</summary>
    public double LineAt(double age, double number) => Intercept.Value + (age * PerAge?.Value ?? 0) + (number * PerRepair?.Value ?? 0);

    private static string Write(double value) => value.ToString("G6", CultureInfo.InvariantCulture);
}
