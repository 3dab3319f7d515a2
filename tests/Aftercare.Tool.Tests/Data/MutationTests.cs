using System.Text;
using Aftercare.Trials;

namespace Aftercare.ToolTests.Data;

/// <summary>Valid input is damaged at random. The outcome is an answer or a refusal: never another exception, and never a hang.</summary>
public class MutationTests
{
    /// <summary>Set AFTERCARE_MUTATIONS to a factor for a longer search.</summary>
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("AFTERCARE_MUTATIONS"), out int factor)
        ? factor
        : 1;

    [Fact]
    public void Tables_are_read_or_refused() => Search(3000, MutatedTables.Make);

    [Fact]
    public void Cells_are_read_or_refused() => Search(3000, MutatedCells.Make);

    [Fact]
    public void Scenarios_are_read_or_refused() => Search(1000, MutatedScenarios.Make);

    [Fact]
    public void Formulas_are_read_or_refused() => Search(2000, MutatedFormulas.Make);

    [Fact]
    public void Workbooks_are_read_or_refused() => Search(300, random =>
    {
        var parts = Binary.Workbook(false,
            ("Data", [["sold", "failed", "cost"], [new DateOnly(2024, 1, 1), new DateOnly(2024, 2, 1), 5], [new DateOnly(2024, 1, 9)]]));
        string part = parts.Keys.ElementAt(random.Next(parts.Count));
        parts[part] = Mutator.Mutate(parts[part], "'<>", random, times: 1);
        return new(parts[part], () => MutatedTables.Read([Binary.Zip(parts)], new()));
    });

    [Fact]
    public void Damaged_bytes_are_read_or_refused()
    {
        byte[] text = Encoding.UTF8.GetBytes(MutatedTables.Seeds[0][0]);
        byte[][] files =
        [
            text, Binary.Gzip(text), [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(MutatedTables.Seeds[3][0])],
            Binary.Zip(Binary.Workbook(false, ("Data", [["time"], [4], [5]]))),
            Binary.Parquet<FormatTests.Unit>(
                [new("A", new(2024, 1, 1), null, null), new("B", new(2024, 1, 1), new(2024, 1, 15), 1),
                    new("C", new(2024, 1, 3), null, null)]),
        ];
        Search(500, random =>
        {
            byte[] file = [.. files[random.Next(files.Length)]];
            for (int change = random.Next(3); change >= 0; change--)
            {
                file[random.Next(file.Length)] = (byte)random.Next(256);
            }

            file = random.Next(8) == 0 ? file[..random.Next(file.Length)] : file;
            return new(Convert.ToBase64String(file), () => MutatedTables.Read([file], new()));
        });
    }

    [Fact]
    public void Scenarios_are_answered_or_refused() => Search(150, random =>
    {
        string scenario = Mutator.Mutate(
            """
            version: 1
            time_unit: month
            data: {files: [d.csv], as_of: 2024-04-30, covered_for: 2 years, ages: interval, columns: {count: shipped}, skip_bad_rows: false}
            lifetime: {family: exponential}
            warranty:
              stages: [{until: 6, remedy: replace, renews: true}, {until: 24, remedy: repair, share: 0.5}]
            costs: {replace: 100, repair: 20, claim: 5}
            """,
            " ,[]{}\n",
            random,
            times: 1);
        return new(scenario, () =>
        {
            using var workspace = new Workspace().With("d.csv", MutatedTables.Seeds[3][0]).With("s.yaml", scenario);
            var run = workspace.Run("price", "s.yaml", "--format", "json");
            Assert.True(run.Status is 0 or 2 or 3, run.Errors);
            return run.Status == 0;
        }
        );
    });

    private static void Search(int trials, Func<Random, Mutant> make)
    {
        var search = MutationSearch.Run(Effort * trials, make);
        Assert.True(search.Faults.Count == 0, string.Join("\n\n", search.Faults.Take(3)));

        // A search in which all is refused, or nothing, would prove little.
        Assert.InRange(search.Answered, Effort * trials / 20, Effort * trials * 19 / 20);
    }
}
