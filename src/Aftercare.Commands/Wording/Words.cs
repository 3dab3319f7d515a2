namespace Aftercare.Commands.Wording;

/// <summary>Phrases that several commands use.</summary>
internal static class Words
{
    extension(Study study)
    {
        /// <summary>"free replacement for 36 months", "renewing free replacement to 6 months, then free repair to 36 months".</summary>
        public string Describe(Warranty warranty) => string.Join(
            ", then ",
            warranty.Stages.Select(stage =>
                $"{Describe(stage)} {(warranty.Stages.Count == 1 ? "for" : "to")} "
                    + $"{study.Span(stage.Until)}")) + (warranty.UsageLimit is { } limit ? $" or a usage of {Numbers.General(limit)}" : "");
    }

    private static string Describe(Stage stage)
    {
        string remedy = stage.Remedy switch
        {
            Remedy.Replace => "replacement",
            Remedy.Repair => "repair",
            _ => "repair or replacement by condition",
        };
        return (stage.Renews ? "renewing " : "") + stage.Share switch
        {
            { AtStart: 1, AtEnd: 1 } => $"free {remedy}",
            { AtStart: 1, AtEnd: 0 } => $"pro-rata {remedy}",
            var share when share.AtStart == share.AtEnd => $"{remedy} at a {Numbers.Percent(share.AtStart)} share",
            var share => $"{remedy} at a share from {Numbers.Percent(share.AtStart)} to {Numbers.Percent(share.AtEnd)}",
        };
    }

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"a, b and c".</summary>
    public static string Listed(IReadOnlyList<string> items) =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);

    /// <summary>"95% interval 1,420 to 5,663"; null when there is none.</summary>
    public static string? Range(Interval? interval, NumberStyle style = NumberStyle.General) =>
        interval is not var (lower, upper, confidence) || double.IsPositiveInfinity(lower)
            ? null
            : $"{Numbers.Percent(confidence)} interval {style.Write(lower)} "
                + (double.IsFinite(upper) ? $"to {style.Write(upper)}" : "or more");

    /// <summary>The same in brackets, to follow a figure.</summary>
    public static string Bracketed(Interval? interval, NumberStyle style = NumberStyle.General) =>
        Range(interval, style) is { } range ? $" ({range})" : "";

    public static string PValue(double chance) => chance < 1e-4 ? "p below 0.0001" : $"p = {Numbers.General(chance, 2)}";
}
