using Aftercare.Commands.Running;
using Aftercare.Commands.Sections;
using Aftercare.Data;
using Aftercare.Phrasing;
using Aftercare.Reports.Model;

namespace Aftercare.Web.Workbench;

/// <summary>The page's view of the data alone: how it was read, and the life table that came of it.</summary>
internal sealed class DataView : Command
{
    private const int MostRows = 30;

    public override string Name => "data";

    public override string Question => "How was the data read?";

    public override IReadOnlyList<string> Examples => [];

    public override bool AppliesTo(Study study) => study["data"].Exists;

    public override Answer Run(Study study)
    {
        var data = study.Data ?? throw study["data"].Expected("a data file");
        var (life, table) = (data.Life, DataExports.LifeTable(data));
        string cut = table.Rows.Count > MostRows ? $" These are the first {MostRows} of {table.Rows.Count:N0} rows." : "";
        string open = table.Rows.Any(row => row.Count > 1 && row[1] == default) ? " Those with no end were still working." : "";
        string note = $"Units of the same age and fate, counted together.{open}{cut}";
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
            new(table.Title, [table with { Rows = [.. table.Rows.Take(MostRows)], Note = note }]),
        ];
        string lead = $"The data is read as {layout}. Check the counts, and the role of each column.";
        return new Answer([], new Document(Question, [lead], sections)
        {
            KeyFigures =
            [
                new("Units", Numbers.Count(life.Units)),
                new("Failures", Numbers.Count(life.Failures), $"{Numbers.Percent(life.Failures / life.Units)} of the units"),
                new("Oldest unit", study.Span(life.OldestAge), data.AsOf is { } day ? $"as of {day:yyyy-MM-dd}" : null),
            ],
        });
    }
}
