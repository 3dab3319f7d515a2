using Aftercare.Phrasing;
using Aftercare.Warranties;

namespace Aftercare.Analyses;

/// <summary>Puts a warranty into words.</summary>
public static class WarrantyWording
{
    /// <summary>"free replacement for 36 months", "renewing free replacement to 6 months, then free repair to 36 months".</summary>
    public static string Describe(this Warranty warranty, TimeUnit? unit)
    {
        string until = warranty.Stages.Count == 1 ? "for" : "to";
        string Clause(Stage stage) => $"{Describe(stage)} {until} {new Duration(stage.Until, unit)}";
        string stages = string.Join(", then ", warranty.Stages.Select(Clause));
        return warranty.UsageLimit is { } limit ? $"{stages} or a usage of {Numbers.General(limit)}" : stages;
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
}
