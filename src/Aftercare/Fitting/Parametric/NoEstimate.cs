using Aftercare.Lifetimes;
using Aftercare.Phrasing;

namespace Aftercare.Fitting.Parametric;

/// <summary>Says why a model has no estimate, and what to do.</summary>
internal static class NoEstimate
{
    private static readonly string FixTheShape = $"Fix the shape from experience with similar products ({Settings.Fix.To("shape=2")})";

    public static void ThrowIfAgeless(LifeData data)
    {
        if (data.OldestAge == 0)
        {
            throw new NoAnswerException(
                "No unit in the data has an age above 0, so no lifetime can be estimated. Check the column of ages.");
        }
    }

    /// <summary>Refuses data in which a search would have nothing to find.</summary>
    public static void ThrowIfHopeless(LifeData data, LifetimeModel model)
    {
        ThrowIfAgeless(data);
        if (data.Failures == 0)
        {
            throw new NoAnswerException(
                $"The data has no failures, so no lifetime can be estimated. {FixTheShape} to get a lower bound on the scale.");
        }

        if (model.Fixed(NamedParameters.Threshold) is > 0 and var threshold && threshold >= data.Likelihoods.FirstFailure)
        {
            throw new InvalidInputException(
                NamedParameters.Threshold,
                $"found {threshold:G6}, but a unit had failed by age {data.Likelihoods.FirstFailure:G6}; give a threshold below that.");
        }
    }

    public static string Reason(LifetimeModel model) =>
        model.IsMixture ? "the data does not separate into two kinds of unit"
        : model.Estimates(NamedParameters.Threshold) ? "the likelihood has no peak with the threshold below the first failure"
        : model.Family == Family.Gompertz ? "the likelihood has no peak, as happens when the hazard does not rise with age"
        : "the likelihood has no single peak at finite parameters";

    public static NoAnswerException For(LifeData data, LifetimeModel model) =>
        new($"The {model.Name} has no finite estimate on this data: {Cause(data) ?? Reason(model)}. {Remedy(model)}.");

    public static NoAnswerException ForAny(LifeData data) => new(data.Failures <= 1
        ? $"One failure is too few to choose a family. {FixTheShape}, or name a family ({Settings.Family.To("exponential")})."
        : $"No family has a finite estimate on this data: {Cause(data) ?? "no likelihood has a single peak"}. {FixTheShape}, or add data.");

    private static string? Cause(LifeData data)
    {
        var rows = data.Observations;
        double lastWorking = rows.Max(row => row.Start), firstFailed = rows.Min(row => row.End);
        var ages = rows.SelectMany(row => new[] { row.Start, row.End }).Where(age => age > 0 && double.IsFinite(age));
        return lastWorking == 0 ? "no unit was ever seen working, so any shorter life fits better"
            : ages.Distinct().Take(2).Count() == 1 ? "every unit was seen at the same age, which says nothing of the shape"
            : lastWorking <= firstFailed ? "no unit is known to have outlived a failure, so an ever sharper wear-out fits ever better"
            : null;
    }

    private static string Remedy(LifetimeModel model) => model switch
    {
        { IsMixture: true } =>
            $"Fit one family ({Settings.Family.To("weibull")}), or {Settings.Family.To("weibull-defective")} if only some units can fail",
        _ when model.Estimates(NamedParameters.Threshold) =>
            $"Leave the threshold out ({Settings.Family.To("weibull")}), or fix it ({Settings.Fix.To("threshold=AGE")})",
        _ when model.Estimates(NamedParameters.Defective) => $"Leave defective out, or fix it ({Settings.Fix.To("defective=0.1")})",
        _ when !model.Estimates(model.Family.ShapeName) => "Add units that were seen working, or give the whole lifetime",
        _ when model.Family == Family.Lognormal =>
            $"Fix sigma from experience with similar products ({Settings.Fix.To("sigma=0.5")}), or try another family",
        _ => $"{FixTheShape}, or try another family",
    };
}
