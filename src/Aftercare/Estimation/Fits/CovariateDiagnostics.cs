using Aftercare.Phrasing;
using static Aftercare.Phrasing.Phrases;
using static Aftercare.Severity;

namespace Aftercare.Estimation.Fits;

internal sealed record UseConditionAssumed(string Column, string Value) : Diagnostic(Doubt,
    $"No use condition is given for {Column}, so the lifetime is that at {Value}, which is typical of the data and may be a "
    + $"test stress. Give the value in use with {Settings.At.To($"{Column}=VALUE")}.");

internal sealed record UseOutsideData(string Column, double Value, double Least, double Most, double Widths) : Diagnostic(Warning,
    $"{Column} = {Numbers.General(Value)} lies outside the data ({Numbers.General(Least)} to {Numbers.General(Most)}), by "
    + $"{Numbers.General(Widths, 2)} times the width of that range. The intervals assume that the same line, and the same cause of "
    + "failure, hold there.");

internal sealed record NotCelsius(string Column) : Diagnostic(Doubt,
    $"arrhenius takes degrees Celsius, but the header {Spelling.Quote(Column)} names another scale. Convert the column.");

internal sealed record LineMissesData(double PValue, string? Condition, string? Filter) : Diagnostic(Doubt,
    $"The lives do not follow the covariates' line ({Phrases.PValue(PValue)}), so a life read from it can be far off. " + (Condition is null
        ? "Try another form, such as log(x), a square or a product."
        : $"The units at {Condition} lie furthest from it. A high stress can cause another kind of failure: if so, leave them out"
            + (Filter is null ? "." : $" with {Settings.Where.To(Filter)}.")));

internal sealed record ShapesDiffer(double PValue) : Diagnostic(Warning,
    $"The model gives all conditions one shape, but their shapes differ ({Phrases.PValue(PValue)}). That can mean different causes of "
    + "failure. Look at the probability plot by condition.");

internal sealed record ResidualsMissFamily(string Model) : Diagnostic(Warning,
    $"With the covariates allowed for, the {ModelName(Model)} still misses the pattern of the failures. Look at the residuals, and try "
    + $"another {Settings.Family}.");

internal sealed record CovariatesConfounded(string One, string Other, double Correlation) : Diagnostic(Warning,
    $"{One} and {Other} nearly always move together in the data (correlation {Numbers.General(Correlation, 3)}). Each one's own effect is "
    + "poorly known, and so is the life where they do not.");

internal sealed record CategoryWithoutFailures(string Column, string[] Levels) : Diagnostic(Warning,
    $"No unit with {Column} = {List(Levels, 5)} has failed, so that effect has no finite estimate. Those units are left out, which does "
    + "not change the other effects.");

internal sealed record FewFailuresForCovariates(double Failures, int Parameters) : Diagnostic(Warning,
    $"With only {Count(Failures, "failure")} for {Count(Parameters, "parameter")}, the intervals are somewhat too narrow.");

internal sealed record IntervalsFromCurvature() : Diagnostic(Note,
    "The data has many different rows, so the intervals come from the likelihood's curvature at its peak. With 100 failures or more, "
    + "they are close to likelihood-ratio intervals.");

internal sealed record PriorConflicts(double PValue) : Diagnostic(PValue < 0.001 ? Doubt : Warning,
    $"The prior and the data disagree by more than chance allows ({Phrases.PValue(PValue)}). The answer lies between them, and may suit "
    + "neither. Check the prior, or widen it.");

internal sealed record PriorAlone() : Diagnostic(Note, "There is no data, so the lifetime and its intervals are those of the prior.");

internal sealed record RankRegressionUsed(string? ByLikelihood) : Diagnostic(Warning,
    "Rank regression is for comparing with older reports. It has no intervals, and it ignores how long survivors ran after the last "
    + $"failure.{(ByLikelihood is null ? "" : $" Maximum likelihood gives the {ByLikelihood}.")}");
