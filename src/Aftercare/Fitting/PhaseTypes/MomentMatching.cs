using Aftercare.Lifetimes;
using MathNet.Numerics;

namespace Aftercare.Fitting.PhaseTypes;

/// <summary>Builds phase-type lifetimes with given moments.</summary>
internal static class MomentMatching
{
    private const double Tolerance = 1e-9;

    /// <summary>
    /// A lifetime whose first three moments about 0 are these. It is an Erlang and one further phase in series, one of which some units
    /// skip; Bobbio, Horváth and Telek showed that those two forms need no more phases than any other acyclic one.
    /// </summary>
    public static PhaseType Match(double mean, double meanSquare, double meanCube)
    {
        double second = Guard.Positive(meanSquare, nameof(meanSquare)) / Guard.Positive(mean, nameof(mean)) / mean;
        double third = Guard.Positive(meanCube, nameof(meanCube)) / mean / mean / mean;
        Guard.Require(second > 1, meanSquare, nameof(meanSquare), $"more than the square of the mean, {mean * mean:G6}");
        Guard.Require(third > second * second, meanCube, nameof(meanCube),
            $"more than the square of the second moment over the mean, {meanSquare * meanSquare / mean:G6}");
        for (int phases = 1; phases <= PhaseType.MostPhases; phases++)
        {
            var found = Candidates(phases, second, third).FirstOrDefault(form => form.IsValid && form.Matches(second, third));
            if (found is not null)
            {
                return found.ToLifetime(mean);
            }
        }

        throw new NoAnswerException(
            $"These moments need more than {PhaseType.MostPhases} phases: the life varies too little, or is skewed too far to the left.");
    }

    private static IEnumerable<Form> Candidates(int phases, double second, double third) =>
        phases == 1
            ? [new Form(1, 1, 0, 1, 0)]
            : [new Form(phases, 1.0 / phases, 0, 1, 0), .. Solve(1, phases - 1, second, third), .. Solve(phases - 1, 1, second, third)];

    /// <summary>
    /// With a mean of 1, take away the a common phases of length x. What is left has moments r1, r2, r3, polynomials in x;
    /// it is b phases that only some units pass through exactly when (b + 1) r1 r3 = (b + 2) r2^2.
    /// </summary>
    private static IEnumerable<Form> Solve(int a, int b, double second, double third)
    {
        Polynomial r1 = new(1, -a),
            r2 = new(second, -2.0 * a, a * (a - 1.0)),
            r3 = new(third, -3 * a * second, 3 * a * (a - 1.0), -a * (a - 1.0) * (a - 2));
        var equation = (r1 * r3 * (b + 1.0)) - (r2 * r2 * (b + 2.0));
        var slope = equation.Differentiate();
        double Polished(double x) => slope.Evaluate(x) == 0 ? x : x - (equation.Evaluate(x) / slope.Evaluate(x));
        return
            from root in equation.Roots()
            from x in (double[])[Polished(Polished(root.Real)), root.Real]
            let length = r2.Evaluate(x) / ((b + 1) * r1.Evaluate(x))
            select new Form(a, x, b, length, Math.Min(1, r1.Evaluate(x) / (b * length)));
    }

    /// <summary>Phases that every unit passes through, after others that it passes through with some chance.</summary>
    private sealed record Form(int Common, double CommonLength, int Optional, double OptionalLength, double Chance)
    {
        public bool IsValid => CommonLength > 0 && OptionalLength > 0 && Chance >= 0;

        public bool Matches(double second, double third)
        {
            double A(int order) => Erlang(Common, CommonLength, order);
            double B(int order) => Chance * Erlang(Optional, OptionalLength, order);
            return Math.Abs(A(1) + B(1) - 1) <= Tolerance
                && Math.Abs(A(2) + (2 * A(1) * B(1)) + B(2) - second) <= Tolerance * second
                && Math.Abs(A(3) + (3 * A(2) * B(1)) + (3 * A(1) * B(2)) + B(3) - third) <= Tolerance * third;
        }

        public PhaseType ToLifetime(double mean)
        {
            var initial = new double[Optional + Common];
            initial[0] = Chance;
            initial[Optional] += 1 - Chance;
            double[] lengths = [.. Enumerable.Repeat(OptionalLength * mean, Optional), .. Enumerable.Repeat(CommonLength * mean, Common)];
            return new PhaseType(initial, PhaseType.Hypoexponential(lengths).Generator);
        }

        private static double Erlang(int phases, double length, int order) =>
            Enumerable.Range(phases, order).Aggregate(1.0, (moment, factor) => moment * factor * length);
    }
}
