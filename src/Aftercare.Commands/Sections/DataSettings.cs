using Aftercare.Data;
using Aftercare.Data.Cells;
using Aftercare.Data.Columns;

namespace Aftercare.Commands.Sections;

/// <summary>The keys of the data section that say how to read the files.</summary>
internal static class DataSettings
{
    public static readonly string[] Layouts =
        ["life-table", "nevada", "sales-and-claims", "repair-histories", "nevada-by-age", "nevada-by-calendar"];

    private static readonly string[] Ages = ["interval", "exact"], DateOrders = ["dmy", "mdy", "ymd"], DecimalMarks = ["point", "comma"],
        LateReports = ["adjust", "ignore"];

    private static readonly Shape OneOrMore = Shape.Either(Shape.Text, Shape.Number, Shape.List(Shape.Either(Shape.Text, Shape.Number)));

    public static Field[] Fields =>
    [
        new("as_of", Shape.Text, "The last day that the data covers, such as 2025-06-30. By default, its latest date."),
        new("claims_from", Shape.Text, "The first day of the export of claims, where it starts later than the sales."),
        new("covered_for", Shape.Duration, "The cover under which the claims were collected. Units count only up to that age."),
        new("ages", Shape.Choice(Ages), "Whether a return k periods after its sale failed in (k-1, k], or at k."),
        new("columns", Shape.Section([.. Roles.All.Select(role => new Field(role.Name, OneOrMore, role.Meaning))]),
            "The header of the column with each role."),
        new("by", Shape.Text, "The column of the suppliers, lots or plants to compare."),
        new("modes", Shape.Flag, "Whether to fit each failure mode, as competing risks."),
        new("sheet", OneOrMore, "The sheets of a workbook to read, by name or number."),
        new("layout", Shape.Choice(Layouts), "The layout, where the headers leave it open."),
        new("failed_status", OneOrMore, "The status values that mean a failure. All others mean still working."),
        new("date_order", Shape.Choice(DateOrders), "The order of day, month and year in dates such as 03/04/2024."),
        new("decimal_mark", Shape.Choice(DecimalMarks), "The decimal mark in numbers such as 1,234."),
        new("encoding", Shape.Text, "The encoding of text files that are not Unicode, such as cp1250."),
        new("late_reports", Shape.Choice(LateReports), "Whether the fit allows for claims that are not yet reported."),
        new("skip_bad_rows", Shape.Flag, "Whether to go on without rows that cannot be used."),
    ];

    public static ReadOptions Read(Study study)
    {
        var section = study["data"];
        int? Choice(string key, string[] words) => section[key].IfGiven is { } node ? Array.IndexOf(words, node.Choice(words)) : null;
        string? layout = section["layout"].IfGiven?.Choice(Layouts);
        var order = (DateOrder?)Choice("date_order", DateOrders);
        return new ReadOptions
        {
            TimeUnit = study.StatedTimeUnit,
            Layout = layout is "nevada-by-age" or "nevada-by-calendar" ? Layout.NevadaChart : (Layout?)Choice("layout", Layouts),
            ChartByAge = layout is "nevada-by-age" or "nevada-by-calendar" ? layout == "nevada-by-age" : null,
            Columns = [.. section["columns"].Entries()
                .SelectMany(entry => Texts(entry.Node).Select(header => (Roles.Named(entry.Key), header)))],
            AsOf = section["as_of"].IfGiven is { } asOf ? Days(asOf, order).Last : null,
            ClaimsFrom = section["claims_from"].IfGiven is { } from ? Days(from, order).First : null,
            CoveredFor = section["covered_for"].IfGiven is { } cover ? unit =>
                cover.Duration(unit) is > 0 and < 1e100 and var length ? length : throw cover.Expected("a duration above 0") : null,
            Ages = (AgeConvention?)Choice("ages", Ages),
            By = section["by"].IfGiven?.Text(),
            Modes = section["modes"].IfGiven?.Flag() ?? false,
            Sheets = Texts(section["sheet"]),
            FailedStatus = [.. Texts(section["failed_status"])
                .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))],
            DateOrder = order,
            DecimalMark = (DecimalMark?)Choice("decimal_mark", DecimalMarks),
            Encoding = section["encoding"].IfGiven is { } name
                ? TextDecoding.Named(name.Text()) ?? throw name.Expected("an encoding such as utf-8, cp1252 or cp949")
                : null,
            IgnoresLateReports = section["late_reports"].IfGiven?.Choice(LateReports) == "ignore",
            SkipsBadRows = section["skip_bad_rows"].IfGiven?.Flag() ?? false,
            Progress = study.Host.Progress,
            Cancellation = study.Cancellation,
        };
    }

    private static string[] Texts(ScenarioNode node) =>
        !node.Exists ? [] : node.IsList ? [.. node.Items().Select(item => item.Text())] : [node.Text()];

    /// <summary>The day, or the first and last days of the month, quarter or year.</summary>
    private static (DateOnly First, DateOnly Last) Days(ScenarioNode node, DateOrder? order)
    {
        var date = WrittenDate.Parse(node.Text().Trim());
        DateOrder[] orders = order is null ? [DateOrder.DayFirst, DateOrder.MonthFirst] : [order.Value];
        return orders.Select(date.Day).Where(day => day != WrittenDate.None).Distinct().ToArray() is [var only]
            ? (DateOnly.FromDayNumber(only), DateOnly.FromDayNumber(date.Grain.LastDay(date.Grain.PeriodOf(only))))
            : throw node.Expected("a date as year-month-day, such as 2025-06-30");
    }
}
