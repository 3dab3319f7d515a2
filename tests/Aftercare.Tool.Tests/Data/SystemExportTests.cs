using System.Text;
using Aftercare.Data;
using static Aftercare.ToolTests.Data.Files;

namespace Aftercare.ToolTests.Data;

/// <summary>Sales, claims and charts as company systems export them, each against its plain form.</summary>
public class SystemExportTests
{
    private const string Sales = "serial,sold|A1,2024-01-01|A2,2024-01-01|A3,2024-01-21";
    private const string Claims = "serial,failed,cost|A1,2024-01-15,100", Expected = "10+ 14 30+";
    private const string Counted = "sold,quantity|2024-01-01,20|2024-01-02,30|2024-01-21,10", Dated = "sold,failed|2024-01-01,2024-01-15";
    private const string ChartRows = "|2024-10,900,3,9,4|2024-11,800,,4,5|2024-12,700,,,1";
    private const string Chart = "month,shipped,2024-11,2024-12,2025-01" + ChartRows;

    private static readonly ReadOptions January = AsOf("2024-01-31");

    [Theory]
    [InlineData(Sales, "serial,failed,cost|A1,15-JAN-24 02.15.33.000000000 PM,100")]
    [InlineData(Sales, "serial,failed,cost|A1,2024-01-15-14.15.33.000000,100")]
    [InlineData(Sales, "serial,failed,cost|------,------,----|A1,2024-01-15,100|*,,100||1 row selected.")]
    [InlineData(Sales + "|||Units by date|Acme", Claims)]
    [InlineData(Sales, "serial,failed,cost (000s)|A1,2024-01-15,0.1")]
    [InlineData(Sales, "serial,failed,amount,D/C|A1,2024-01-15,130,S|A1,2024-01-18,30,H")]
    [InlineData(Sales, "serial,failed,amount,side|A1,2024-01-18,30,Credit|A1,2024-01-15,130,Debit")]
    [InlineData(Sales, "serial,failed,cost,grade|A1,2024-01-15,100,C")]
    [InlineData(Sales, "serial,failed,line amount,total cost|A1,2024-01-15,70,100|A1,2024-01-15,30,100")]
    [InlineData(Sales, "claim no,serial,failed,cost|7,A1,2024-01-17,30|7,A1,2024-01-15,70|8,A2,2024-02-15,5")]
    [InlineData(Sales, "serial,failed,cost,new serial|R2,2024-01-25,100,|A1,2024-01-15,100,R1|R1,2024-01-20,100,R2")]
    [InlineData("serial,sold|11,2024-01-01|12,2024-01-01|13,2024-01-21", "serial,failed,cost|11.0,2024-01-15,100")]
    [InlineData("serial,sold|0011,2024-01-01|0012,2024-01-01|0013,2024-01-21", "serial,failed,cost|11,2024-01-15,100")]
    [InlineData("model,serial,sold|P,1,2024-01-01|P,2,2024-01-01|Q,1,2024-01-21", "serial,model,failed,cost|1,P,2024-01-15,100")]
    [InlineData("serial,sold,duration (months)|A1,2024-01-01,24|A2,2024-01-01,24|A3,2024-01-21,24", Claims)]
    [InlineData("serial,sold,qty|X,2024-01-09,-1|A1,2024-01-01,1|A2,2024-01-01,1|A3,2024-01-21,1|X,2024-01-02,1", Claims)]
    [InlineData("serial,sold,qty|A3,2024-01-21,1|A1,2024-01-01,1|A2,2024-01-01,1|A3,2024-01-03,1|A3,2024-01-05,-1", Claims)]
    [InlineData("sold,qty|2024-01-01,5|2024-01-21,1|2024-01-01,-3", "sold,failed,cost|2024-01-01,2024-01-15,100")]
    [InlineData("serial,sold,payment term,status|A1,2024-01-01,30,paid|A2,2024-01-01,60,open|A3,2024-01-21,30,paid", Claims)]
    [InlineData("serial,sold,warranty end|A1,2024-01-01,1/1/2025|A2,2024-01-01,1/1/2025|A3,2024-01-21,21/1/2025", Claims)]
    public void An_export_reads_as_its_plain_form(string sales, string claims)
    {
        var data = Read(sales, claims, January);
        Assert.Equal(Expected, data.Life.Rows());
        Assert.Equal(100, data.MeanClaimCost!.Value, 9);
        Assert.Empty(data.Doubts);
        Assert.Empty(data.CostDoubts);
    }

    [Fact]
    public void A_framed_list_is_read_over_its_pages()
    {
        const string Top = "31.01.2024    Claims    1\n----------------\n|Serial|Failed    |\n|---------------|\n";
        byte[] list = Encoding.UTF8.GetBytes($"{Top}|A1    |15.01.2024|\n----------------\n{Top}|A1    |20.01.2024|\n----------------\n");
        Assert.Equal(Expected, Read([Text(Sales), DataFile.InMemory("list.txt", list)], January).Life.Rows());
    }

    [Theory]
    [InlineData("serial\tfailed\tnote|A1\t2024-01-15\t\"dead|A2\t2024-01-16\t12\"", "10+ 14 15")]
    [InlineData("serial,failed,note|A1,2024-01-15,\"dead|A2,2024-01-16,12\"", "10+ 14 15")]
    [InlineData("serial\tfailed\tnote|A1\t2024-01-15\t\"dead|on arrival\"", Expected)]
    [InlineData("serial,failed,note|A1,2024-01-15,\"dead|cold, wet, noisy\"", Expected)]
    public void A_stray_quotation_mark_swallows_no_rows(string claims, string expected) =>
        Assert.Equal(expected, Read(Sales, claims, January).Life.Rows());

    [Fact]
    public void Row_numbers_need_no_header() =>
        Assert.Equal("50 60+ 70", Read("\"hours\"\t\"failed\"|\"1\"\t70\t1|\"2\"\t60\t0|\"3\"\t50\t1").Life.Rows());

    [Theory]
    [InlineData("month,shipped,2024,,2025|,,Nov,Dec,Jan" + ChartRows)]
    [InlineData("month,shipped,2024,2024,2025|month,shipped,11,12,1" + ChartRows)]
    [InlineData("Month,Shipments,Returns,,|,,November,December,January|October,900,3,9,4|November,800,,4,5|December,700,,,1")]
    [InlineData("month,Shipped (000s),2024-11,2024-12,2025-01|2024-10,0.9,3,9,4|2024-11,0.8,,4,5|2024-12,0.7,,,1")]
    [InlineData("month,Shipped in thousands,2024-11,2024-12,2025-01|2024-10,0.9,3,9,4|2024-11,0.8,,4,5|2024-12,0.7,,,1")]
    [InlineData("month,2024-10,2024-11,2024-12|shipped,900,800,700|2024-11,3,,|2024-12,9,4,|2025-01,4,5,1")]
    [InlineData("Returns|,2024-10,2024-11,2024-12,Total|2024-11,3,,,3|2024-12,9,4,,13|2025-01,4,5,1,10|Units sold,900,800,700,2400")]
    [InlineData("product,month,shipped,2024-11,2024-12,2025-01|All,2024-10,900,3,9,4|A,2024-10,400,1,4,2|B,2024-10,500,2,5,2"
        + "|A,2024-11,800,,4,5|B,2024-12,700,,,1|All,2024-11,800,,4,5|All,2024-12,700,,,1")]
    public void A_chart_reads_as_its_plain_form(string chart)
    {
        var data = Read(chart);
        Assert.Equal(Read(Chart).Life.Rows(), data.Life.Rows());
        Assert.Empty(data.Doubts);
    }

    [Theory]
    [InlineData("serial,sold,status|A1,2024-01-01,ok|A2,2024-01-01,ok|A3,2024-01-21,ok|A4,2024-01-21,Void", Claims, "status!=Void")]
    [InlineData("serial,sold,cancelled|A1,2024-01-01,|A2,2024-01-01,|A3,2024-01-21,|A4,2024-01-21,X", Claims, "cancelled!=X")]
    [InlineData(Sales, "serial,failed,decision|A1,2024-01-15,paid|A2,2024-01-15,denied", "decision!=denied")]
    public void The_filter_that_a_doubt_advises_settles_it(string sales, string claims, string filter)
    {
        Read(sales, claims, January).Doubts.Says($"--where \"{filter}\"");
        var data = Read(sales, claims, January with { Where = [RowFilter.Parse(filter)] });
        Assert.Equal(Expected, data.Life.Rows());
        Assert.Empty(data.Doubts);
    }

    [Theory]
    [InlineData(Sales, "serial,failed,cost,D/C|A1,2024-01-15,100,S|A2,2024-01-15,30,H", "marked as a credit")]
    [InlineData(Sales, "serial,failed,cost,D/C|A1,2024-01-15,100,H|A2,2024-01-15,30,H|A2,2024-01-16,5,S", "\"D/C\"")]
    [InlineData("serial,sold,qty|A1,2024-01-01,1|A1,2024-01-20,-1", Claims, "its sale is cancelled")]
    [InlineData(Counted + "|2024-01-01,20|2024-01-02,30|2024-01-21,10", Dated, "there twice")]
    [InlineData("region,sold,qty|N,2024-01-01,20|S,2024-01-01,30|All,2024-01-01,50", Dated, "\"region!=All\"")]
    [InlineData("serial,sold,warranty end|A1,2024-01-01,2024-12-31|A2,2024-01-01,2025-12-31", Claims, "\"warranty end\"")]
    [InlineData(Sales, "serial,failed,new serial|A1,2024-01-15,A3", "among the sales")]
    public void What_cannot_be_settled_is_doubted(string sales, string claims, string words) =>
        Read(sales, claims, January).Doubts.Says(words);

    [Fact]
    public void A_cost_repeated_on_lines_with_no_amounts_is_doubted() => Read(
        Sales, "serial,failed,part,cost|A1,2024-01-15,fan,90|A1,2024-01-15,belt,90|A2,2024-01-16,fan,70|A2,2024-01-16,belt,70", January)
        .CostDoubts.Says("the same on every line");

    [Fact]
    public void Codes_are_judged_over_the_whole_file()
    {
        string paid = string.Concat(Enumerable.Range(1, 1200).Select(line => $"|A1,2024-01-15,{line},paid,EUR"));
        var data = Read(Sales, $"serial,failed,cost,decision,currency{paid}|A2,2024-01-15,5,denied,USD", January);
        data.Doubts.Says("\"denied\"");
        data.CostDoubts.Says("\"USD\"");
    }

    [Fact]
    public void Sales_given_twice_are_doubted_and_further_sales_are_not()
    {
        string[] Doubts(string more) => Read([Text(Counted, "a.csv"), Text(more, "b.csv"), Text(Dated, "claims.csv")], January).Doubts;
        Doubts("sold,quantity|2024-01-21,10|2024-01-22,15").Says("b.csv repeat those in a.csv");
        Assert.Empty(Doubts("sold,quantity|2024-01-02,31|2024-01-21,10|2024-01-22,15"));
        Read([Text(Chart, "a.csv"), Text(Chart, "b.csv")]).Doubts.Says("repeat those in a.csv");
    }

    [Theory]
    [InlineData("serial,sold|1.23457E+11,2024-01-01|1.23457E+11,2024-01-02", "serial,failed|1.23457E+11,2024-01-15", "has rounded")]
    [InlineData("serial,sold|01,2024-01-01|001,2024-01-02", "serial,failed|1,2024-01-15", "not among the sales")]
    [InlineData("serial,sold,qty|A1,2024-01-01,1|A2,2024-01-02,-1", Claims, "no sale covers")]
    public void What_is_lost_is_refused(string sales, string claims, string words) => Refused(() => Read(sales, claims, January), words);
}
