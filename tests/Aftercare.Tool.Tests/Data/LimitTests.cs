using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class LimitTests
{
    [Fact]
    public void A_Parquet_file_that_does_not_fit_in_memory_is_not_called_damaged()
    {
        byte[] content = Binary.Parquet<ParquetTests.Aged>([new(5)]);
        int opened = 0;
        var file = new DataFile("d", () => opened++ == 0 ? new MemoryStream(content) : throw new InsufficientMemoryException());
        Refused(() => Read([file]), "not enough memory");
    }

    [Fact]
    public void A_batch_under_an_absurd_term_has_no_answer()
    {
        using var workspace = new Workspace().WithExample("fans");
        workspace.Run("price", "fans.yaml", "--set", "warranty.stages.0.until=1e300").Ends(3, "too large");
    }

    [Fact]
    public void The_refusal_for_a_missing_cost_gives_the_doubts_about_the_data()
    {
        var parts = Binary.Workbook(false, ("A", [["time", "cost"], [5, 91], [7, 91], [8, 91]]));
        parts["xl/A.xml"] = parts["xl/A.xml"].Replace("<v>91</v>", "<v/>", StringComparison.Ordinal);
        using var workspace = new Workspace().With("d.xlsx", Binary.Zip(parts));
        workspace.Run("price", "d.xlsx", "--term", "5", "--family", "weibull").Ends(2, "formulas with no saved value");
    }
}
