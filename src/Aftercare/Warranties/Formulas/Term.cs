namespace Aftercare.Warranties.Formulas;

/// <summary>What a term of a formula does. The random terms come last.</summary>
internal enum Operation
{
    Constant,
    Age,
    CumulativeHazard,
    Number,
    Add,
    Multiply,
    Divide,
    Power,
    Exp,
    Log,
    Sqrt,
    Abs,
    Min,
    Max,
    Normal,
    Lognormal,
    Gamma,
    Uniform,
}

/// <summary>The repair that a formula is evaluated for, and the value that each random term has taken.</summary>
internal struct Repair(double age, double cumulativeHazard, double number)
{
    public DrawnValues Drawn;

    public readonly double Age => age;

    public readonly double CumulativeHazard => cumulativeHazard;

    public readonly double Number => number;

    [InlineArray(RepairFormula.MostRandomTerms)]
    public struct DrawnValues
    {
        private double first;
    }
}

/// <summary>A node of a parsed formula. Each random term is written once, so the two operands of any node are independent.</summary>
internal sealed class Term
{
    private const int NotPolynomial = 1000;

    public Term(Operation operation, Term? left = null, Term? right = null, double constant = 0, int slot = 0)
    {
        (Operation, Left, Right, Constant, Slot) = (operation, left!, right!, constant, slot);
        Term[] own = operation >= Operation.Normal ? [this] : [];
        RandomTerms = [.. left?.RandomTerms ?? [], .. right?.RandomTerms ?? [], .. own];
        Varies =
            operation is Operation.Age or Operation.CumulativeHazard or Operation.Number || left?.Varies == true || right?.Varies == true;
        int first = left?.DegreeInNumber ?? 0, second = right?.DegreeInNumber ?? 0;
        DegreeInNumber = Math.Min(NotPolynomial, operation switch
        {
            Operation.Number => 1,
            Operation.Add or Operation.Normal or Operation.Uniform => Math.Max(first, second),
            Operation.Multiply or Operation.Gamma => first + second,
            Operation.Divide when second == 0 => first,
            Operation.Power when WholeExponent is { } exponent => first * exponent,
            _ => first + second == 0 ? 0 : NotPolynomial,
        });
    }

    public Operation Operation { get; }

    /// <summary>The first operand, for the operations that have one.</summary>
    public Term Left { get; }

    /// <summary>The second operand, for the operations that have one.</summary>
    public Term Right { get; }

    public double Constant { get; }

    /// <summary>Where a random term's value is kept in <see cref="Repair.Drawn"/>.</summary>
    public int Slot { get; }

    /// <summary>The random terms in this one, each after those in its own parameters.</summary>
    public Term[] RandomTerms { get; }

    public bool IsRandom => RandomTerms.Length > 0;

    /// <summary>Whether t, j or H appears in it.</summary>
    public bool Varies { get; }

    /// <summary>Its k-th moment is a polynomial in j of at most k times this degree. Very large when it is no polynomial.</summary>
    public int DegreeInNumber { get; }

    /// <summary>The exponent of a power, if it is small and whole.</summary>
    public int? WholeExponent =>
        Right is { Operation: Operation.Constant, Constant: >= 1 and <= 8 } && double.IsInteger(Right.Constant)
            ? (int)Right.Constant
            : null;

    public static Term Of(double constant) => new(Operation.Constant, constant: constant);

    /// <summary>The value, with the random terms as drawn.</summary>
    public double Value(in Repair repair) => Operation switch
    {
        Operation.Constant => Constant,
        Operation.Age => repair.Age,
        Operation.CumulativeHazard => repair.CumulativeHazard,
        Operation.Number => repair.Number,
        Operation.Add => Left.Value(repair) + Right.Value(repair),
        Operation.Multiply => Left.Value(repair) * Right.Value(repair),
        Operation.Divide => Left.Value(repair) / Right.Value(repair),
        Operation.Power => Math.Pow(Left.Value(repair), Right.Value(repair)),
        Operation.Exp => Math.Exp(Left.Value(repair)),
        Operation.Log => Math.Log(Left.Value(repair)),
        Operation.Sqrt => Math.Sqrt(Left.Value(repair)),
        Operation.Abs => Math.Abs(Left.Value(repair)),
        Operation.Min => Math.Min(Left.Value(repair), Right.Value(repair)),
        Operation.Max => Math.Max(Left.Value(repair), Right.Value(repair)),
        _ => repair.Drawn[Slot],
    };

    /// <summary>This term and all within it.</summary>
    public IEnumerable<Term> AllTerms() => [this, .. Left?.AllTerms() ?? [], .. Right?.AllTerms() ?? []];
}
