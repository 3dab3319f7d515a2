using Aftercare.Trials;

namespace Aftercare.Benchmarks;

/// <summary>A million damaged inputs for our own parsers. Each must be answered or refused. Faults go to standard error.</summary>
internal sealed class Fuzz : Measurement
{
    private const int FaultsShown = 200;

    private static readonly (string Kind, int Count, Func<Random, Mutant> Make)[] Kinds =
    [
        ("cells", 500_000, MutatedCells.Make),
        ("formulas", 200_000, MutatedFormulas.Make),
        ("scenarios", 100_000, MutatedScenarios.Make),
        ("tables", 200_000, MutatedTables.Make),
    ];

    public override string Name => "fuzz";

    public override bool IsValidation => true;

    public override IEnumerable<Finding> Run()
    {
        foreach (var (kind, count, make) in Kinds)
        {
            var search = MutationSearch.Run(count, make);
            foreach (string fault in search.Faults.Take(FaultsShown))
            {
                Console.Error.WriteLine($"{fault}\n");
            }

            yield return new Finding(
                $"{count:N0} mutated {kind}",
                $"{search.Answered:N0} answered, {search.Faults.Count:N0} faults; the slowest took {Time(search.Slowest.TotalSeconds)}",
                "no fault or hang",
                search.Faults.Count == 0);
        }
    }
}
