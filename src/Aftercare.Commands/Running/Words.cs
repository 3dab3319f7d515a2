using Aftercare.Reports;
using Aftercare.Warranties;

namespace Aftercare.Commands;

/// <summary>Phrases that several commands use.</summary>
internal static class Words
{
    extension(Study study)
    {
        /// <summary>"free replacement for 36 months", "renewing free replacement to 6 months, then free repair to 36 months".</summary>
        public string Describe(Warranty warranty) =>
            string.Join(", then ",
                warranty.Stages.Select(stage => $"{Describe(stage)} {(warranty.Stages.Count == 1 ? "for" : "to")} {study.Span(stage.Until)}"))
            + (warranty.UsageLimit is { } limit ? $" or a usage of {Numbers.General(limit)}" : "");
    }

    public static string Describe(Stage stage)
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

    /// <summary>An interval of money: "15.20 to 46.10", or "at least 15.20" when the data sets no upper end.</summary>
    public static string MoneyRange(Interval interval) =>
        double.IsFinite(interval.Upper) ? $"{Numbers.Money(interval.Lower)} to {Numbers.Money(interval.Upper)}"
            : $"at least {Numbers.Money(interval.Lower)}, with no upper limit";
}
