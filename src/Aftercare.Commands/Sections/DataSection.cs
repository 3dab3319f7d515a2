using System.Text;
using Aftercare.Data;
using Aftercare.Data.Columns;

namespace Aftercare.Commands.Sections;

/// <summary>The scenario's data: which files, and how to read them.</summary>
internal static class DataSection
{
    private const string Export = "--export", SkipBadRows = "--skip-bad-rows";

    private static readonly Shape InPlace = Shape.Section(
        new("name", Shape.Text, "What to call the file in messages."),
        new("text", Shape.Text, "The file's text."),
        new("base64", Shape.Text, "The file's bytes, for a workbook or any other file that is not text."));

    private static readonly Shape FileList = Shape.List(Shape.Either(Shape.Text, InPlace));

    public static Field[] Fields =>
    [
        new("data", Shape.Either(Shape.Text, FileList, InPlace, Shape.Section(
            [new("files", Shape.Either(Shape.Text, FileList, InPlace), "The data files: CSV, TSV, xlsx or Parquet."),
                .. DataSettings.Fields])),
            "The data: a file, a list of files, or {files: [...]} with how to read them."),
    ];

    public static CommandOption[] Options =>
    [
        new("--column", "ROLE=HEADER", $"Gives a column its role: {string.Join(", ", Roles.All.Select(role => role.Name))}. "
            + "Several columns of cost are added up.", SetColumn) { Key = "data.columns", Repeats = true },
        CommandOption.Setting("data.as_of", "--as-of", "DATE", "The last day that the data covers (default: its latest date)."),
        CommandOption.Setting(
            "data.claims_from", "--claims-from", "DATE", "The first day of the export of claims, where it starts later than the sales."),
        CommandOption.Setting(
            "data.covered_for", "--covered-for", "DURATION", "The cover under which the claims were collected, such as \"2 years\"."),
        CommandOption.Setting(
            "data.ages", "--ages", "interval|exact", "Whether a return k periods after its sale failed in (k-1, k], or at k."),
        CommandOption.Setting("data.by", "--by", "COLUMN", "Compares the suppliers, lots or plants in this column."),
        CommandOption.Setting("data.modes", "--modes", null, "Fits each failure mode, as competing risks."),
        new("--sheet", "NAME", "The sheet of a workbook to read.", (scenario, name) =>
            Append(scenario, "sheet", name, "--sheet")) { Key = "data.sheet", Repeats = true },
        CommandOption.Setting(
            "data.layout", "--layout", "NAME", $"The layout, where the headers leave it open: {string.Join(", ", DataSettings.Layouts)}."),
        CommandOption.Setting(
            "data.failed_status", "--failed-status", "VALUES", "The status values that mean a failure, such as 2 or worn,cracked."),
        CommandOption.Setting(
            "data.date_order", "--date-order", "dmy|mdy|ymd", "The order of day, month and year in dates such as 03/04/2024."),
        CommandOption.Setting("data.decimal_mark", "--decimal-mark", "point|comma", "The decimal mark in numbers such as 1,234."),
        CommandOption.Setting("data.encoding", "--encoding", "NAME", "The encoding of text files that are not Unicode, such as cp1250."),
        CommandOption.Setting("data.late_reports", "--late-reports", "adjust|ignore",
            "Whether the fit allows for claims that are not yet reported (default adjust)."),
        new(SkipBadRows, "FILE", "Goes on without rows that cannot be used, and lists them in this file.", (scenario, _) =>
            ScenarioEdits.Set(scenario, "data.skip_bad_rows", new TextValue("true", SkipBadRows)))
        {
            Key = "data.skip_bad_rows",
            WritesTable = true,
        },
        new(Export, "FILE", "Writes the grouped life table (.csv or .xlsx).", (scenario, _) => scenario) { WritesTable = true },
    ];

    /// <summary>The scenario with its data files replaced, and its other data settings kept.</summary>
    public static ScenarioValue WithFiles(ScenarioValue scenario, IEnumerable<string> files) =>
        ScenarioEdits.Set(scenario, "data.files", new ListValue([.. files.Select(file => new TextValue(file, null))], null));

    extension(Study study)
    {
        /// <summary>The data, read once; null when the scenario has none. Its notes and warnings go to the study.</summary>
        public DataSet? Data => !study["data"].Exists ? null : study.Once("data, announced", () =>
        {
            var data = study.Shared("data", ["data", "time_unit"], () => Read(study));
            study.NoteReading(data.Notes);
            study.Warn(data.Warnings);
            study.Doubt(data.Doubts);
            study.Warn(BareDays(study, data));
            study.ProvideTable(Export, () => DataExports.LifeTable(data, study["data"]["by"].AsText));
            study.ProvideTable(SkipBadRows, () => DataExports.Skipped(data));
            return data;
        });

        /// <summary>The headers, roles and first rows of each table in the files, even where <c>Data</c> refuses them.</summary>
        public IReadOnlyList<TablePreview> PreviewData() =>
            study["data"].Exists ? [.. Files(study).SelectMany(file => DataReader.Preview(file, DataSettings.Read(study)))] : [];
    }

    private static DataSet Read(Study study)
    {
        try
        {
            return DataReader.Read(Files(study), DataSettings.Read(study));
        }
        catch (InvalidInputException refusal) when (refusal.Place is null)
        {
            // A refusal with no place would be put under whichever section first asked for the data.
            throw refusal.At(refusal.Key, study.Root.At(refusal.Key ?? "").Place ?? "");
        }
    }

    /// <summary>Dates give ages in days, a unit that the user never chose, so a small plain number was probably meant as months.</summary>
    private static IEnumerable<string> BareDays(Study study, DataSet data)
    {
        const double MostMonths = 120;
        if (data.Layout != Layout.SalesAndClaims || data.TimeUnit != TimeUnit.Day || study.StatedTimeUnit is not null)
        {
            return [];
        }

        List<(string What, ScenarioNode Node)> lengths = [($"The cover of the claims ({Settings.CoveredFor})", study["data"]["covered_for"])];
        if (study["warranty"]["stages"] is { IsList: true } stages && stages.Items() is [.., var last])
        {
            lengths.Add(("The warranty's term", last["until"]));
        }

        return lengths.Where(length => length.Node.AsNumber is > 0 and <= MostMonths).Select(length =>
            $"{length.What} is read as {new Duration(length.Node.AsNumber!.Value, TimeUnit.Day)}, since the data is dated by day. "
            + $"If you mean months, write \"{length.Node.AsNumber} months\"; \"{length.Node.AsNumber} days\" confirms days.");
    }

    private static bool IsInPlace(ScenarioNode node) => node["text"].Exists || node["base64"].Exists || node["name"].Exists;

    private static List<DataFile> Files(Study study)
    {
        var node = study["data"] is { IsMap: true } data && !IsInPlace(data) ? data["files"] : study["data"];
        var items = node.IsList ? node.Items() : [node];
        if (!node.Exists || items.Count is 0 or > Limits.Tables)
        {
            throw node.Expected($"from 1 to {Limits.Tables:N0} data files, such as [sales.csv, claims.csv]");
        }

        return items.Where(item => item.AsText is not null).GroupBy(item => item.AsText)
            .FirstOrDefault(same => same.Count() > 1) is { } repeated
            ? throw node.Refuse($"{Spelling.Quote(repeated.Key!)} is named twice, which would count its units twice; name it once.")
            : [.. items.Select(item => item.IsMap ? ReadInPlace(item) : study.Host.FindFile(item.Text()))];
    }

    private static DataFile ReadInPlace(ScenarioNode node)
    {
        string name = node["name"].IfGiven?.Text() ?? node.Path;
        if (node["text"].Exists == node["base64"].Exists)
        {
            throw node.Refuse("a file given in place needs either text or base64; give one of them.");
        }

        if (node["text"].Exists)
        {
            return DataFile.InMemory(name, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(node["text"].Text().TrimStart('\uFEFF'))]);
        }

        string encoded = node["base64"].Text();
        return System.Buffers.Text.Base64.IsValid(encoded)
            ? DataFile.InMemory(name, Convert.FromBase64String(encoded))
            : throw node["base64"].Expected("the file's bytes in base64");
    }

    private static ScenarioValue SetColumn(ScenarioValue scenario, string pair)
    {
        var (role, header) = CommandOption.Split(pair, "--column", "time=hours");
        string known = new ScenarioNode(new TextValue(role, null), "--column", null).Choice([.. Roles.All.Select(entry => entry.Name)]);
        return Append(scenario, $"columns.{known}", header, "--column");
    }

    /// <summary>An option that is given again adds to its own earlier values, and replaces the scenario's.</summary>
    private static ScenarioValue Append(ScenarioValue scenario, string key, string text, string option)
    {
        var earlier = key.Split('.').Aggregate(ScenarioNode.Root(scenario)["data"], (node, name) => node[name]).Value as ListValue;
        return ScenarioEdits.Set(scenario, $"data.{key}",
            new ListValue([.. earlier?.Place == option ? earlier.Items : [], new TextValue(text, option)], option));
    }
}
