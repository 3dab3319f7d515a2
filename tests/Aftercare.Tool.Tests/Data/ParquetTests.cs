using Aftercare.Data;
using Aftercare.Data.Tables.Columnar;
using Parquet.Serialization.Attributes;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

public class ParquetTests
{
    /// <summary>2024-01-14 15:00 UTC, which is midnight on the 15th in Seoul.</summary>
    private const long Instant = 1_705_244_400_000;

    private static readonly DateOnly NewYear = new(2024, 1, 1);

    [Theory]
    [InlineData(ArrowMetadata.Timestamp, "+09:00", "14")]
    [InlineData(ArrowMetadata.Timestamp, "-05:00", "13")]
    [InlineData(ArrowMetadata.Date, "", "13")]
    public void An_instant_has_the_date_of_its_time_zone(int kind, string zone, string rows)
    {
        var data = Read(Binary.Parquet<Sale>([new(NewYear, Instant)], ArrowMetadata.Of("Failed", kind, zone)), AsOf("2024-01-31"));
        Assert.Equal(rows, data.Life.Rows());
    }

    [Theory]
    [InlineData("Mars/Olympus", "Mars/Olympus")]
    [InlineData("UTC", "midnights")]
    public void Dates_that_may_be_a_day_off_are_doubted(string zone, string words)
    {
        var sales = Enumerable.Repeat(new Sale(NewYear, Instant), 6);
        Read(Binary.Parquet(sales, ArrowMetadata.Of("Failed", ArrowMetadata.Timestamp, zone)), AsOf("2024-01-31")).Doubts.Says(words);
    }

    [Fact]
    public void A_duration_is_read_in_hours()
    {
        var data = Read(Binary.Parquet<Aged>([new(5_400_000)], ArrowMetadata.Of("Age", ArrowMetadata.Duration)));
        Assert.Equal(("1.5", TimeUnit.Hour), (data.Life.Rows(), data.TimeUnit));
    }

    [Fact]
    public void Long_decimals_keep_every_digit()
    {
        byte[] file = Binary.Parquet<Numbered>([new(5, 123456789012345678m, 1234567890123456789012345.5m)]);
        var row = DataReader.Preview(DataFile.InMemory("d", file), new()).Single().Rows.Single();
        Assert.Equal(["5", "123456789012345678", "1234567890123456789012345.5"], row);
    }

    [Fact]
    public void The_members_of_a_struct_are_columns_and_a_list_is_named()
    {
        var data = Read(Binary.Parquet<Nested>([new(5, new("failed"), [1]), new(7, new("censored"), [2, 3])]));
        Assert.Equal("5 7+", data.Life.Rows());
        data.Notes.Says("\"Tags\"");
    }

    [Fact]
    public void A_damaged_column_stops_the_reading_only_if_it_is_used()
    {
        byte[] file = Binary.Parquet<Painted>([new("red", 5)]);
        file.AsSpan(4, 8).Fill(0xFF);
        Assert.Equal("5", Read(file).Life.Rows());
        Refused(() => Read(file, new ReadOptions { Attributes = ["Paint"] }), "\"Paint\" is damaged");
    }

    [Fact]
    public void Booleans_in_a_version_2_page_are_run_length_encoded()
    {
        byte[] header = [0x15, 6, 0x15, 16, 0x15, 16, 0x5C, 0x15, 8, 0x15, 2, 0x15, 8, 0x15, 6, 0x15, 4, 0x15, 0, 0, 0];
        byte[] levels = [3, 0b1101], values = [2, 0, 0, 0, 3, 0b101];
        using var page = new MemoryStream([.. header, .. levels, .. values]);
        Assert.Equal([true, null, false, true], BooleanPages.Read(page, new(), rows: 4, defined: 1));
    }

    [Fact]
    public void Folders_named_for_a_value_are_columns()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            string Write(string status, long age)
            {
                string path = Path.Combine(folder.CreateSubdirectory($"month=3/status={status}").FullName, "part-0.parquet");
                File.WriteAllBytes(path, Binary.Parquet<Aged>([new(age)]));
                return path;
            }

            string[] parts = [Write("failed", 5), Write("censored", 7)];
            File.WriteAllText(Path.Combine(folder.FullName, "_SUCCESS"), "");
            Assert.Equal("5 7+", Read([DataFile.OnDisk(folder.FullName)]).Life.Rows());
            Assert.Equal("5 7+", Read([.. parts.Select(DataFile.OnDisk)]).Life.Rows());
            File.WriteAllText(Path.Combine(folder.FullName, "more.csv"), "age\n9");
            Read([DataFile.OnDisk(folder.FullName)]).Doubts.Says("more.csv");
            folder.CreateSubdirectory("_delta_log");
            Refused(() => DataFile.OnDisk(folder.FullName), "deleted rows");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    internal sealed record Sale(DateOnly Sold, long Failed);

    internal sealed record Aged(long Age);

    internal sealed record Numbered(
        int Age, [property: ParquetDecimal(18, 0)] decimal Serial, [property: ParquetDecimal(38, 2)] decimal Hash);

    internal sealed record Outcome(string Status);

    internal sealed record Nested(int Age, Outcome Result, List<int> Tags);

    internal sealed record Painted(string Paint, int Age);
}
