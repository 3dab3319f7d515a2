namespace Aftercare.Commands.Fit;

/// <summary>How fits are put into words.</summary>
internal static class FitWords
{
    /// <summary>The model as a sentence names it: "Weibull", "lognormal", "Weibull-defective".</summary>
    public static string Name(LifetimeFit fit) => Phrases.ModelName(fit.Model);

    /// <summary>"shape 1.058, scale 26,297", with those that were fixed. Empty for a lifetime with no named parameters.</summary>
    public static string Parameters(LifetimeFit fit, TimeUnit? unit = null) => Parameters(fit.Lifetime, unit);

    public static string Parameters(Lifetime lifetime, TimeUnit? unit = null) => string.Join(", ", lifetime.Parameters
        .Select(parameter =>
        $"{parameter.Name} {Numbers.General(parameter.Value)}{(unit is not null && IsAge(parameter.Name) ? $" {unit.Plural}" : "")}"));

    /// <summary>Whether a parameter is measured in the time unit.</summary>
    public static bool IsAge(string parameter) => parameter.Split('.')[^1] is "scale" or "mean" or "threshold";

    /// <summary>A parameter's scenario key, with its unit where it has one.</summary>
    public static string Label(Context context, string key) => IsAge(key) ? context.InTimeUnit(key) : key;

    /// <summary>The greatest age in the data. With covariates, it is carried to the use condition.</summary>
    public static double OldestAge(FitAnalysis findings) => findings.Covariates?.Residuals.Life.OldestAge ?? findings.Life.OldestAge;

    public static Column[] RangeColumns(Context context) =>
        [new($"{Numbers.Percent(context.Confidence)} lower"), new($"{Numbers.Percent(context.Confidence)} upper")];

    /// <summary>A cell that says so when its number is infinite, instead of staying empty.</summary>
    public static Cell Unbounded(double? value, string word) => value is { } number && double.IsInfinity(number) ? word : value;
}
