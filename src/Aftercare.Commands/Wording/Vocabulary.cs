namespace Aftercare.Commands.Wording;

/// <summary>
/// What settings are called where an answer is shown. Until then, sentences hold a mark for each setting that they mention.
/// </summary>
public sealed class Vocabulary(Func<Setting, string> name)
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["close.from"] = "Period starts after",
        ["close.previous"] = "Previous close",
        ["confidence"] = "Confidence",
        ["costs.repair"] = "Repair",
        ["costs.replace"] = "Replacement",
        ["data.ages"] = "Ages at return",
        ["data.as_of"] = "As of",
        ["data.by"] = "Split by",
        ["data.claims_from"] = "Claims from",
        ["data.covered_for"] = "Covered for",
        ["data.date_order"] = "Date order",
        ["data.decimal_mark"] = "Decimal mark",
        ["data.encoding"] = "Encoding",
        ["data.failed_status"] = "Failed status",
        ["data.late_reports"] = "Late reports",
        ["data.layout"] = "Layout",
        ["data.modes"] = "Fit each failure mode",
        ["data.sheet"] = "Sheet",
        ["data.skip_bad_rows"] = "Skip bad rows",
        ["data.status"] = "Status codes",
        ["data.where"] = "Keep only",
        ["design.budget"] = "Budget",
        ["forecast.basis"] = "Basis",
        ["forecast.past_cover"] = "Count failures past the cover",
        ["imperfect_repair.memory"] = "A repair undoes",
        ["imperfect_repair.restores"] = "A repair restores",
        ["maintenance.availability"] = "Least availability",
        ["lifetime"] = "Known parameters",
        ["lifetime.at"] = "Use conditions",
        ["lifetime.covariates"] = "Covariates",
        ["lifetime.prior"] = "Prior",
        ["lifetime.estimator"] = "Estimator",
        ["lifetime.dead_on_arrival"] = "Dead on arrival",
        ["lifetime.family"] = "Family",
        ["service.age"] = "Age of the unit",
        ["service.condition"] = "Found in condition",
        ["service.remaining"] = "Warranty left",
        ["time_unit"] = "Time unit",
        ["units"] = "Units sold",
        ["warranty"] = "Term",
    };

    /// <summary>Options, for the terminal and for JSON. The HTTP API's parameters have the same names.</summary>
    public static Vocabulary Options { get; } = new(AsOption);

    /// <summary>The labels of the workbench's fields, for its page and for reports.</summary>
    public static Vocabulary Fields { get; } = new(AsField);

    public string Name(Setting setting) => name(setting);

    public string Word(string text) => Setting.Reword(text, name);

    public Document Word(Document document) => document.Reworded(Word);

    /// <summary>A copy with every string worded.</summary>
    public JsonNode? Word(JsonNode? json) => json switch
    {
        JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Word(member.Value)))),
        JsonArray items => Json.List(items, Word),
        JsonValue value when value.TryGetValue(out string? text) => Word(text),
        _ => json?.DeepClone(),
    };

    public string Word(Exception failure) => failure switch
    {
        InvalidInputException refusal => refusal.Describe(name),
        NoAnswerException noAnswer => noAnswer.Describe(name),
        _ => failure.Message,
    };

    private static string AsOption(Setting setting) =>
        Catalog.OptionFor(setting.Key) is { } option ? $"{option.Name} {setting.Value}".TrimEnd()
        : setting.Value is null ? setting.Key
        : $"{Runner.Set} {setting.Key}={setting.Value}";

    private static string AsField(Setting setting)
    {
        if (setting.Key == Settings.Column.Key)
        {
            return setting.Value is null ? "a column's role" : $"the role “{setting.Value.Split('=')[0].TrimStart('"', '\'')}”";
        }

        string label = Labels.TryGetValue(setting.Key, out string? known) ? $"“{known}”" : setting.Key;
        bool isPlaceholder = setting.Value?.All(char.IsAsciiLetterUpper) ?? true;
        return isPlaceholder ? label : $"{label} as {setting.Value}";
    }
}
