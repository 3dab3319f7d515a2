using Aftercare.Commands.Verify;

namespace Aftercare.ToolTests.Price;

public class VerifyTests
{
    /// <summary>Each row is held to the independent computations in the table: both formulas, to 1e-6.</summary>
    [Theory]
    [InlineData("equal-cost", 56, 3)]
    [InlineData("replace-then-repair", 9, 0)]
    public void Every_row_of_the_pricing_tables_is_reproduced(string name, int rows, int misprints)
    {
        var table = PublishedTables.All.Single(table => table.Name == name);
        var found = Verification.Check(table, table.Rows(), default);
        Assert.Equal((rows - misprints, misprints),
            (found.Count(row => row.Verdict == Verdict.Agrees), found.Count(row => row.Verdict == Verdict.OnRecord)));
        Assert.Equal(rows, found.Length);
    }

    [Fact]
    public void Verify_finds_only_the_differences_on_record()
    {
        using var workspace = new Workspace();
        var answer = workspace.Answer("verify");
        var rows = answer["tables"]!.AsArray().SelectMany(table => table!["rows"]!.AsArray()).ToList();
        Assert.Equal((337, 0), (rows.Count, answer.Number("not_on_record")));
        Assert.Equal(7, rows.Count(row => row!["reason"]?.ToString().Contains("cause unknown", StringComparison.Ordinal) == true));
    }

    [Theory]
    [InlineData("printed_free", "0.175")]
    [InlineData("exact_free", "0.174026")]
    public void A_difference_that_is_not_on_record_is_caught(string header, string wrong)
    {
        var table = PublishedTables.All.Single(table => table.Name == "replace-then-repair");
        var altered = new PublishedRow(new Dictionary<string, string>(table.Rows()[0].Cells) { [header] = wrong });
        Assert.Equal(Verdict.NotOnRecord, Verification.Check(table, [altered], default)[0].Verdict);
    }
}
