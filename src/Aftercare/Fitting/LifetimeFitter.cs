using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;

namespace Aftercare.Fitting;

/// <summary>Fits lifetimes to a life table by maximum likelihood.</summary>
/// <remarks>
/// Units that failed at age 0 are dead on arrival in a model that has such a share.
/// In any other, they failed some time before the youngest age above 0 in the table.
/// </remarks>
public static class LifetimeFitter
{
    /// <summary>The <see cref="LifetimeModel.Standard"/> family with the lowest AICc.</summary>
    /// <exception cref="NoAnswerException">No family has an estimate.</exception>
    public static LifetimeFit Best(LifeData data, CancellationToken cancellation = default) => Rank(data, null, cancellation).Fits[0];

    /// <summary>Fits one model.</summary>
    /// <exception cref="NoAnswerException">Its likelihood has no finite, interior maximum.</exception>
    public static LifetimeFit Fit(LifeData data, LifetimeModel model, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(model);
        NoEstimate.ThrowIfHopeless(data, model);
        return ModelFit.Find(data, model, cancellation) ?? throw NoEstimate.For(data, model);
    }

    /// <summary>
    /// Fits each model that has fewer parameters than there are failures, and ranks them by AICc. One that fails does not stop the rest.
    /// </summary>
    /// <param name="data">The life table.</param>
    /// <param name="models">By default, the <see cref="LifetimeModel.Standard"/> ones.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="NoAnswerException">No model has an estimate.</exception>
    public static FitRanking Rank(LifeData data, IReadOnlyList<LifetimeModel>? models = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        models = models is null ? LifetimeModel.Standard : Guard.Copy(models);
        Guard.Require(models.Count > 0, models.Count, nameof(models), "at least one model");
        NoEstimate.ThrowIfHopeless(data, models[0]);
        bool Tried(LifetimeModel model) => model.Estimated.Count < data.Failures;
        var fits = Cores.Map(
            models.Count, i => Tried(models[i]) ? ModelFit.Find(data, models[i], cancellation) : null, cancellation: cancellation);
        return fits.Any(fit => fit is not null)
            ? new FitRanking(
                [.. fits.OfType<ModelFit>().OrderBy(fit => fit.Aicc).ThenBy(fit => fit.Kinds.Length)],
                [.. models.Where((_, i) => fits[i] is null)
                    .Select(model => (model.Name, Tried(model) ? NoEstimate.Reason(model) : "too few failures"))])
            : throw NoEstimate.ForAny(data);
    }

    /// <summary>Fits independent failure modes as competing risks.</summary>
    /// <param name="modes">For each mode, the whole table with the other modes' failures as survivors, and the model to fit to it.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="NoAnswerException">Some mode has no estimate.</exception>
    public static LifetimeFit FitModes(IReadOnlyList<(LifeData Data, LifetimeModel Model)> modes, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(modes);
        Guard.Copy(modes.Select(mode => mode.Data), nameof(modes));
        Guard.Copy(modes.Select(mode => mode.Model), nameof(modes));
        Guard.Require(modes.Count > 0, modes.Count, nameof(modes), "at least one mode");
        return new CompetingFit([.. modes.Select(mode => (ModelFit)Fit(mode.Data, mode.Model, cancellation))], modes[0].Data.Units);
    }

    /// <summary>
    /// For a table with no failures: the lifetime at the one-sided lower confidence bound of its scale. It is a bound, not an estimate.
    /// </summary>
    /// <param name="data">Survivors only.</param>
    /// <param name="model">One with every parameter but the scale fixed, such as <c>LifetimeModel.Weibull.Fix("shape", 2)</c>.</param>
    /// <param name="confidence">The confidence that the true life is longer.</param>
    public static LifetimeFit LowerBound(LifeData data, LifetimeModel model, double confidence = 0.95)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(model);
        Guard.Require(data.Failures == 0, data.Failures, nameof(data), "a table with no failures, or fit this one and take an interval");
        return BoundFit.Suits(model)
            ? BoundFit.Find(data, model, Guard.Confidence(confidence, nameof(confidence)))
            : throw new InvalidInputException(
                nameof(model), $"found {string.Join(", ", model.Estimated)} to estimate; fix every parameter but the scale.");
    }
}
