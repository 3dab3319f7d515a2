using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

/// <summary>Monthly exports, which add up to one table unless they overlap.</summary>
public class SeveralFilesTests
{
    private const string Units = "serial,sold|A,2024-01-05|B,2024-01-20|C,2024-02-03|D,2024-02-10";
    private const string Shipments = "sold,quantity|2024-01,100|2024-02,120";
    private const string Chart = "month,shipped,2024-02,2024-03,2024-04|2024-01,100,1,2,1|2024-02,120,,4,3|2024-03,90,,,6";

    [Fact]
    public void Sales_and_claims_add_up_whatever_their_columns()
    {
        var whole = Read(Units, "serial,failed,cost|A,2024-01-25,10|B,2024-02-11,30|C,2024-02-20,50");
        var parts = Several(
            "serial,sold|A,2024-01-05|B,2024-01-20", "Sale Date,Serial No|2024-02-03,C|2024-02-10,D",
            "serial,failed,cost|A,2024-01-25,10", "Repair Cost,Failure Date,SN|30,2024-02-11,B|50,2024-02-20,C");
        Assert.Equal((whole.Life.Rows(), 30), (parts.Life.Rows(), parts.MeanClaimCost));
        Assert.Empty(parts.Doubts.Concat(parts.CostDoubts));
    }

    [Fact]
    public void Counts_by_month_add_up()
    {
        var whole = Read(Shipments, "sold,failed,count|2024-01,2024-02,2|2024-01,2024-03,2|2024-02,2024-03,3");
        var parts = Several("sold,quantity|2024-01,100", "qty,sale month|120,2024-02",
            "sold,failed,count|2024-01,2024-02,2", "failed,qty,sold|2024-03,2,2024-01|2024-03,3,2024-02");
        Assert.Equal(whole.Life.Rows(), parts.Life.Rows());
        Assert.Empty(parts.Doubts);
    }

    [Theory]
    [InlineData(Units, "serial,failed,cost|A,2024-01-25,10", "cost,SN,failure date|10.00,A,2024-01-25|30,B,2024-02-11")]
    [InlineData(Shipments, "sold,failed,count|2024-01,2024-02,2", "failed,qty,sold|2024-02,2,2024-01|2024-03,3,2024-02")]
    [InlineData(Shipments, "sold,failed|2024-01,2024-02|2024-01,2024-02", "failed,sold|2024-02,2024-01|2024-02,2024-01|2024-03,2024-02")]
    [InlineData("sold,qty,region,model|2024-01,100,EU,P", "model,region,export date,qty,sold|P,EU,2024-04-02,100,2024-01",
        "sold,failed,count|2024-01,2024-02,2")]
    [InlineData("month,shipped,2024-02,2024-03|2024-01,100,1,2", "month,shipped,2024-03,2024-04|2024-01,100,2,3|2024-02,120,4,5")]
    public void Overlapping_exports_are_doubted(params string[] files) => Several(files).Doubts.Says("repeat those in");

    [Theory]
    [InlineData("month,shipped,2024-02,2024-03,2024-04|2024-01,100,1,2,1", "month,shipped,2024-03,2024-04|2024-02,120,4,3|2024-03,90,,6")]
    [InlineData("month,shipped,2024-04|2024-01,100,1|2024-02,120,3|2024-03,90,6", "month,shipped,2024-02|2024-01,100,1",
        "Ship month,Units shipped,Mar 2024|2024-01,100,2|2024-02,120,4")]
    [InlineData("ship month,shipped,return month,returns|2024-01,100,2024-02,1|2024-01,100,2024-03,2|2024-02,120,2024-03,4",
        "returns,return month,ship month,shipped|1,2024-04,2024-01,100|3,2024-04,2024-02,120|6,2024-04,2024-03,90")]
    public void Pieces_of_a_chart_make_the_chart(params string[] files)
    {
        var parts = Several(files);
        Assert.Equal(Read(Chart).Life.Rows(), parts.Life.Rows());
        Assert.Empty(parts.Doubts);
    }

    [Fact]
    public void Charts_of_two_plants_stay_apart_and_a_revised_shipment_is_doubted()
    {
        const string First = "month,shipped,2024-02,2024-03|2024-01,100,1,2|2024-02,120,,4";
        var plants = Several(First, "month,shipped,2024-02,2024-03|2024-01,100,3,1|2024-02,120,,2");
        Assert.Equal((440, 0), (plants.Life.Units, plants.Doubts.Length));
        Several(First, "month,shipped,2024-04,2024-05|2024-01,100,3,1|2024-02,125,5,2").Doubts.Says("their shipments differ");
    }

    [Fact]
    public void Rows_for_all_regions_of_a_long_chart_count_once()
    {
        const string Rows = "ship month,region,shipped,return month,returns|2024-01,EU,60,2024-02,1|2024-01,EU,60,2024-03,2|"
            + "2024-01,US,40,2024-02,3|2024-01,US,40,2024-03,1|2024-01,All,100,2024-02,4|2024-01,All,100,2024-03,";
        var data = Read(Rows + "3");
        Assert.Equal((100, 7, 0), (data.Life.Units, data.Life.Failures, data.Doubts.Length));
        Read(Rows + "5").Doubts.Says("\"All\"");
    }

    [Fact]
    public void A_replacement_with_a_row_of_its_own_is_doubted()
    {
        const string Rows = "serial,sold,failed,replacement serial|A,2024-01-01,2024-02-01,R|B,2024-01-01,,";
        Assert.Empty(Read(Rows).Doubts);
        Read(Rows + "|R,2024-02-01,2024-03-01,").Doubts.Says("replacement serial");
    }

    [Fact]
    public void A_folder_of_csv_parts_is_one_table()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            void Write(string below, string name, string text) =>
                File.WriteAllText(Path.Combine(folder.CreateSubdirectory(below).FullName, name), text);
            Write("status=failed", "part-00000-c000.csv", "age\n5\n6\n");
            Write("status=failed", "part-00001-c000.csv", "");
            Write("status=censored", "part-00000-c000.csv", "age\n7\n");
            File.WriteAllText(Path.Combine(folder.FullName, "_SUCCESS"), "");
            var data = Read([DataFile.OnDisk(folder.FullName)]);
            Assert.Equal(("5 6 7+", 0), (data.Life.Rows(), data.Warnings.Length));
            Write("status=failed", "more.csv", "age\n9\n");
            Read([DataFile.OnDisk(folder.FullName)]).Doubts.Says("more.csv");
            Write("status=failed", "part-00002-c000.csv", "8\n9\n");
            Refused(() => Read([DataFile.OnDisk(folder.FullName)]), "no header");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static DataSet Several(params string[] files) => Read([.. files.Select((text, index) => Text(text, $"{index}.csv"))]);
}
