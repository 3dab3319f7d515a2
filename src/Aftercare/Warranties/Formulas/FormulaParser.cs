using System.Text.RegularExpressions;

namespace Aftercare.Warranties.Formulas;

/// <summary>
/// Reads a formula by recursive descent:
/// sum = product {(+|-) product}; product = signed {(*|/) signed}; signed = {+|-} operand [^ signed].
/// </summary>
internal sealed partial class FormulaParser(string text)
{
    private const char End = '\0';

    private static readonly Dictionary<string, (Operation Operation, string Usage)> Functions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["exp"] = (Operation.Exp, "exp(x)"),
        ["log"] = (Operation.Log, "log(x)"),
        ["ln"] = (Operation.Log, "ln(x)"),
        ["sqrt"] = (Operation.Sqrt, "sqrt(x)"),
        ["abs"] = (Operation.Abs, "abs(x)"),
        ["min"] = (Operation.Min, "min(a, b)"),
        ["max"] = (Operation.Max, "max(a, b)"),
        ["normal"] = (Operation.Normal, "normal(mean, sd)"),
        ["lognormal"] = (Operation.Lognormal, "lognormal(mu, sigma)"),
        ["gamma"] = (Operation.Gamma, "gamma(shape, scale)"),
        ["uniform"] = (Operation.Uniform, "uniform(a, b)"),
    };

    private int position;
    private int depth;
    private int randomTerms;

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex NumberPattern { get; }

    public Term Parse()
    {
        var formula = Sum();
        return Next() == End && position == text.Length
            ? formula
            : throw Unexpected(Next() == ')' ? "an opening bracket before it, or remove it" : "an operator (+ - * / ^) before it");
    }

    private static Term Negated(Term term) =>
        term.Operation == Operation.Constant ? Term.Of(-term.Constant) : new(Operation.Multiply, Term.Of(-1), term);

    private Term Sum()
    {
        var sum = Product();
        while (Next() is '+' or '-')
        {
            sum = new Term(Operation.Add, sum, text[position++] == '+' ? Product() : Negated(Product()));
        }

        return sum;
    }

    private Term Product()
    {
        var product = Signed();
        while (Next() is '*' or '/')
        {
            int start = position++;
            var factor = Signed();

            // As a product with 1 / factor, a random divisor is integrated alone.
            product = text[start] == '*' ? new Term(Operation.Multiply, product, factor)
                : factor.IsRandom ? new Term(Operation.Multiply, product, Checked(new Term(Operation.Divide, Term.Of(1), factor), start))
                : new Term(Operation.Divide, product, factor);
        }

        return product;
    }

    private Term Signed()
    {
        bool negative = false;
        while (Next() is '+' or '-')
        {
            negative ^= text[position++] == '-';
        }

        var term = Operand();
        if (Next() == '^')
        {
            int start = position++;
            term = Checked(new Term(Operation.Power, term, Nested(Signed)), start);
        }

        return negative ? Negated(term) : term;
    }

    private Term Operand()
    {
        if (Next() == '(')
        {
            position++;
            var inner = Nested(Sum);
            Expect(')', "a closing bracket");
            return inner;
        }

        int start = position;
        if (NumberPattern.Match(text, position) is { Success: true } digits)
        {
            position += digits.Length;
            double number = double.Parse(digits.Value, CultureInfo.InvariantCulture);
            return double.IsFinite(number) ? Term.Of(number) : throw Mistake(start, "found a number too large to hold; give a smaller one");
        }

        while (position < text.Length && (char.IsLetterOrDigit(text[position]) || text[position] == '_'))
        {
            position++;
        }

        return text[start..position] switch
        {
            "" => throw Unexpected("a number, t, j, H, a function or an opening bracket"),
            "t" => new Term(Operation.Age),
            "j" => new Term(Operation.Number),
            "H" => new Term(Operation.CumulativeHazard),
            var name when Functions.TryGetValue(name, out var function) => Call(function.Operation, function.Usage, start),
            var name => throw Mistake(start, $"found \"{name[..Math.Min(name.Length, 30)]}\"; give t (age), j (the repair's number), "
                + $"H (cumulative hazard) or one of {string.Join(", ", Functions.Keys)}"),
        };
    }

    private Term Call(Operation operation, string usage, int start)
    {
        Expect('(', $"an opening bracket, as in {usage}");
        Term left = Nested(Sum);
        Term? right = null;
        if (operation >= Operation.Min)
        {
            Expect(',', $"a comma and a second value, as in {usage}");
            right = Nested(Sum);
        }

        Expect(')', $"a closing bracket, as in {usage}");
        if (operation >= Operation.Normal && ++randomTerms > RepairFormula.MostRandomTerms)
        {
            throw Mistake(start, $"found more than {RepairFormula.MostRandomTerms} random terms; give fewer");
        }

        return Checked(new Term(operation, left, right, slot: randomTerms - 1), start);
    }

    /// <summary>
    /// Random terms that meet inside a function are integrated together, and each multiplies the work by about a hundred.
    /// </summary>
    private Term Checked(Term term, int start)
    {
        int most = term.Varies ? 2 : 3;
        return TermMoments.IsExact(term) || term.RandomTerms.Length <= most
            ? term
            : throw Mistake(start, $"found {term.RandomTerms.Length} random terms inside one function, power or divisor; "
                + $"give at most {most}{(term.Varies ? " where it also holds t, j or H" : "")}");
    }

    private Term Nested(Func<Term> read)
    {
        if (++depth > RepairFormula.DeepestNesting)
        {
            throw Mistake(position - 1, $"found nesting more than {RepairFormula.DeepestNesting} deep; give a flatter formula");
        }

        var term = read();
        depth--;
        return term;
    }

    private char Next()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : End;
    }

    private void Expect(char symbol, string what) => position += Next() == symbol ? 1 : throw Unexpected(what);

    private InvalidInputException Unexpected(string what) => Mistake(
        position, $"found {(position == text.Length ? "the end of the formula" : $"\"{Printable(text[position])}\"")}; give {what}");

    private static char Printable(char letter) => char.IsControl(letter) || char.IsSurrogate(letter) ? ' ' : letter;

    private InvalidInputException Mistake(int at, string reason)
    {
        int from = Math.Max(0, at - 50), to = Math.Min(text.Length, at + 25);
        string before = from > 0 ? "..." : "", excerpt = string.Concat(text[from..to].Select(Printable)) + (to < text.Length ? "..." : "");
        return new InvalidInputException(
            "repair", $"at position {at + 1}, {reason}.\n  {before}{excerpt}\n  {new string(' ', before.Length + at - from)}^");
    }
}
