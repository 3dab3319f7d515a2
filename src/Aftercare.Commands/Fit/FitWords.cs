namespace Aftercare.Commands.Fit;

/// <summary>How fits are put into words.</summary>
internal static class FitWords
{
    /// <summary>The model as a sentence names it: "Weibull", "lognormal", "Weibull-defective".</summary>
    public static string Name(LifetimeFit fit) => Name(fit.Model);

    public static string Name(string model) =>
        model == "competing" ? "competing-risks" : model.Split('-')[0] is "weibull" or "gompertz" ? Words.Capitalised(model) : model;

    /// <summary>"shape 1.058, scale 26,297", with those that were fixed. Empty for a lifetime with no named parameters.</summary>
    public static string Parameters(LifetimeFit fit, TimeUnit? unit = null) => string.Join(", ", NamedParameters.Of(fit.Lifetime)
        .Where(parameter => parameter.Value != 0 || !IsAge(parameter.Name) || fit.Estimates.Contains(parameter))
        .Select(parameter =>
        $"{parameter.Name} {Numbers.General(parameter.Value)}{(unit is not null && IsAge(parameter.Name) ? $" {unit.Plural}" : "")}"));

    /// <summary>Whether a parameter is measured in the time unit.</summary>
    public static bool IsAge(string parameter) => parameter.Split('.')[^1] is "scale" or "mean" or NamedParameters.Threshold;

    /// <summary>A parameter's scenario key, with its unit where it has one.</summary>
    public static string Label(Study study, string key) => IsAge(key) ? study.InTimeUnit(key) : key;

    public static Column[] RangeColumns(Study study) =>
        [new($"{Numbers.Percent(study.Confidence)} lower"), new($"{Numbers.Percent(study.Confidence)} upper")];

    /// <summary>A cell that says so when its number is infinite, instead of staying empty.</summary>
    public static Cell Unbounded(double? value, string word) => value is { } number && double.IsInfinity(number) ? word : value;
}
