using System.Text.Json.Nodes;
using Aftercare.Commands.Forecast;
using Aftercare.Commands.Running;
using Aftercare.Commands.Sections;
using Aftercare.Commands.Wording;
using Aftercare.Data;
using Aftercare.Data.Columns;

namespace Aftercare.Web.Workbench;

/// <summary>
/// What the page's controls need to know about the data. Refused data still has a preview, since that is where a role is corrected.
/// </summary>
internal static class DataFacts
{
    public static JsonObject Of(Study study)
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
