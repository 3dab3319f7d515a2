using Aftercare.Warranties;

namespace Aftercare.Trials;

/// <summary>Damaged formulas of a repair's cost.</summary>
internal static class MutatedFormulas
{
    private static readonly string[] Seeds =
        ["20 + 0.5 * t + 3 * j", "( 10 + t ) ^ 2 / 4", "min( 50 , 5 * exp( t / 9 ) )", "max( 1e2 , - t ^ - 2 ) * sqrt( j )"];

    public static Mutant Make(Random random)
    {
        string formula = Mutator.Mutate(Seeds[random.Next(Seeds.Length)], " ", random, times: random.Next(1, 3));
        return new(formula, () => RepairCost.Parse(formula) is not null);
    }
}
