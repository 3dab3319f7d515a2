using System.Text;
using Aftercare.Commands.Wording;
using Aftercare.Data;
using Aftercare.Estimation;
using Aftercare.Fitting;

namespace Aftercare.ToolTests.Data;

/// <summary>Reads files given as text, with | for a line end, and writes life tables in a form short enough to compare by eye.</summary>
internal static class Files
{
    public static DataFile Text(string text, string name = "d.csv") =>
        DataFile.InMemory(name, Encoding.UTF8.GetBytes(text.Replace('|', '\n')));

    public static DataSet Read(string text, ReadOptions? options = null) => Read([Text(text)], options);

    public static DataSet Read(byte[] content, ReadOptions? options = null) => Read([DataFile.InMemory("d", content)], options);

    public static DataSet Read(string sales, string claims, ReadOptions? options = null) =>
        Read([Text(sales, "sales.csv"), Text(claims, "claims.csv")], options);

    /// <summary>Compares by the attribute that is read, and splits by the modes that are.</summary>
    public static DataSet Read(IReadOnlyList<DataFile> files, ReadOptions? options = null, bool ignoresLateReports = false)
    {
        options ??= new();
        var reading = DataReader.Read(files, options);
        var specification = new Specification
        {
            By = options.Attributes is [var by] ? by : null,
            ByMode = options.Modes,
            IgnoresLateReports = ignoresLateReports,
        };
        return new DataSet(reading, Experience.Of(reading.Records, specification));
    }

    public static ReadOptions AsOf(string date) => new() { AsOf = DateOnly.Parse(date, System.Globalization.CultureInfo.InvariantCulture) };

    /// <summary>"5" failed at 5, "5+" survived to 5, "4-5" failed in (4, 5]; then "x3" for a count and "@2" for an entry.</summary>
    public static string Rows(this LifeData life) => string.Join(' ', life.Observations.Select(row =>
        $"{row.Start:G10}{(row.Censoring == Censoring.Exact ? "" : row.IsFailure ? $"-{row.End:G10}" : "+")}"
        + (row.Count == 1 ? "" : $"x{row.Count}") + (row.Entry > 0 ? $"@{row.Entry}" : "")));

    public static void Refused(Func<object> read, params string[] words)
    {
        string message = Vocabulary.Options.Word(Assert.Throws<InvalidInputException>(read));
        Assert.All(words, word => Assert.True(message.Contains(word, StringComparison.Ordinal), $"\"{word}\" is not in: {message}"));
    }

    public static void Says(this IEnumerable<string> sentences, string words) =>
        Assert.Contains(sentences, sentence => sentence.Contains(words, StringComparison.Ordinal));
}

/// <summary>Files as they were read and their ages, with the diagnostics as the terminal words them.</summary>
internal sealed record DataSet(ReadResult Reading, Experience Experience)
{
    public LifeData Life => Experience.Life;

    public double? MeanClaimCost => Experience.MeanClaimCost;

    public TimeUnit? TimeUnit => Reading.Records.TimeUnit;

    public string[] Notes => Worded(Experience.Diagnostics.Where(found => found.Severity == Severity.Note));

    public string[] Warnings => Worded(Experience.Diagnostics.Where(found => found.Severity > Severity.Note));

    public string[] Doubts => Worded(Experience.Diagnostics.Where(found => found.Severity == Severity.Doubt));

    public string[] CostDoubts => Worded(Reading.Records.CostDoubts);

    private static string[] Worded(IEnumerable<Diagnostic> found) => [.. found.Select(each => each.Describe(Vocabulary.Options.Name))];
}
