using System.Text.Json.Nodes;
using Aftercare.Commands;
using Aftercare.Data;
using Aftercare.Data.Columns;
using Aftercare.Reports;

namespace Aftercare.Web;

/// <summary>The page's view of the data alone: how it was read, and the life table that came of it.</summary>
internal sealed class DataView : Command
{
    private const int MostRows = 30;

    public override string Name => "data";

    public override string Question => "How was the data read?";

    public override IReadOnlyList<string> Examples => [];

    /// <summary>What the page's controls need to know. Data that is refused still has a preview, since that is where a role is corrected.</summary>
    public static JsonObject Facts(Study study)
    {
        var data = UnlessRefused(() => study.Data);
        string? Role(ColumnReading column) =>
            (data?.Columns.FirstOrDefault(read => read.File == column.File && read.Header == column.Header) ?? column).Role;
        return new JsonObject
        {
            ["time_unit"] = data?.TimeUnit?.Name,
            ["longest_age"] = data?.Life.OldestAge,
            ["has_cohorts"] = data?.Cohorts.Count > 0,
            ["is_forecast"] = data is not null && FieldUnits.AreIn(data),
            ["has_costs"] = data?.MeanClaimCost is not null,
            ["roles"] = Json.List(Roles.All, role => new JsonObject { ["name"] = role.Name, ["meaning"] = role.Meaning }),
            ["tables"] = Json.List(UnlessRefused(study.PreviewData) ?? [], table => new JsonObject
            {
                ["file"] = table.File,
                ["sheet"] = table.Sheet,
                ["columns"] = Json.List(table.Columns, column => new JsonObject { ["header"] = column.Header, ["role"] = Role(column) }),
                ["rows"] = Json.List(table.Rows, row => Json.List(row)),
            }),
        };
    }

    public override bool AppliesTo(Study study) => study["data"].Exists;

    public override Answer Run(Study study)
    {
        var data = study.Data ?? throw study["data"].Expected("a data file");
        var (life, table) = (data.Life, DataExports.LifeTable(data));
        string cut = table.Rows.Count > MostRows ? $" These are the first {MostRows} of {table.Rows.Count:N0} rows." : "";
        string layout = data.Layout switch
        {
            Layout.LifeTable => "a life table",
            Layout.NevadaChart => "a Nevada chart",
            Layout.SalesAndClaims => "sales and claims",
            _ => "repair histories",
        };
        Section[] sections =
        [
            new("Skipped rows", data.SkippedCount > 0 ? [new Deferred(() => DataExports.Skipped(data))] : []),
            new(table.Title,
                [table with { Rows = [.. table.Rows.Take(MostRows)], Note = "Units of the same age and fate, counted together." + cut }]),
        ];
        return new Answer([], new Document(Question, [$"The data is read as {layout}. Check the counts, and the role of each column."], sections)
        {
            KeyFigures =
            [
                new("Units", Numbers.Count(life.Units)),
                new("Failures", Numbers.Count(life.Failures), $"{Numbers.Percent(life.Failures / life.Units)} of the units"),
                new("Oldest unit", study.Span(life.OldestAge), data.AsOf is { } day ? $"as of {day:yyyy-MM-dd}" : null),
            ],
        });
    }

    private static T? UnlessRefused<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
