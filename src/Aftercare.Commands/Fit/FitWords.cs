using Aftercare.Fitting;
using Aftercare.Reports;

namespace Aftercare.Commands;

/// <summary>How fits are put into words.</summary>
internal static class FitWords
{
    /// <summary>The model as a sentence names it: "Weibull", "lognormal", "Weibull-defective".</summary>
    public static string Name(LifetimeFit fit) => Name(fit.Model);

    public static string Name(string model) =>
        model == "competing" ? "competing-risks" : model.Split('-')[0] is "weibull" or "gompertz" ? Capital(model) : model;

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Counted(double count, string noun) => $"{Numbers.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c".</summary>
    public static string Listed(IReadOnlyList<string> items) =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);

    /// <summary>"shape 1.058, scale 26,297", with those that were fixed. Empty for a lifetime with no named parameters.</summary>
    public static string Parameters(LifetimeFit fit, TimeUnit? unit = null) => string.Join(", ", NamedParameters.Of(fit.Lifetime)
        .Where(parameter => parameter.Value != 0 || !IsAge(parameter.Name) || fit.Parameters.Contains(parameter))
        .Select(parameter =>
        $"{parameter.Name} {Numbers.General(parameter.Value)}{(unit is not null && IsAge(parameter.Name) ? $" {unit.Plural}" : "")}"));

    /// <summary>Whether a parameter is measured in the time unit.</summary>
    public static bool IsAge(string parameter) => parameter.Split('.')[^1] is "scale" or "mean" or NamedParameters.Threshold;

    /// <summary>"95% interval 1,420 to 5,663"; null when there is none.</summary>
    public static string? Range(Interval? interval, NumberStyle style = NumberStyle.General) =>
        interval is not var (lower, upper, confidence) || double.IsPositiveInfinity(lower)
        ? null
        : $"{Numbers.Percent(confidence)} interval {Numbers.Write(lower, style)} {(double.IsFinite(upper) ? $"to {Numbers.Write(upper, style)}" : "or more")}";

    /// <summary>The same in brackets, to follow a figure.</summary>
    public static string Bracketed(Interval? interval, NumberStyle style = NumberStyle.General) =>
        Range(interval, style) is { } range ? $" ({range})" : "";

    /// <summary>A cell that says so when its number is infinite, instead of staying empty.</summary>
    public static Cell Unbounded(double? value, string word) => value is { } number && double.IsInfinity(number) ? word : value;
}
