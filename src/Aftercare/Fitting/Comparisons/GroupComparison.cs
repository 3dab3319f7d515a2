using Aftercare.Fitting.Parametric;
using Aftercare.Numerics;
using Aftercare.Phrasing;

namespace Aftercare.Fitting.Comparisons;

/// <summary>One group's fit.</summary>
/// <param name="Fit">A <see cref="BoundFit"/> when the group has no failures.</param>
/// <param name="BorrowsShape">Whether it had too few failures of its own, and took all but its scale from the groups together.</param>
/// <param name="ExpectedFailures">The failures that it would have had with the pooled lifetime.</param>
internal sealed record GroupFit(LifetimeFit Fit, bool BorrowsShape, double ExpectedFailures);

/// <summary>Whether groups of units have different lifetimes: a likelihood-ratio test against one lifetime for all.</summary>
/// <param name="Groups">Each group's fit, in the order given.</param>
/// <param name="Test">Of every parameter, or of the scales alone.</param>
/// <param name="SharesShape">Whether some group was too small for the test to let the shapes differ too.</param>
internal sealed record GroupComparison(IReadOnlyList<GroupFit> Groups, ChiSquareTest Test, bool SharesShape)
{
    /// <summary>
    /// With fewer failures than this in a group for each parameter, a test of all of them rejects too often. More groups need more.
    /// </summary>
    private const double FailuresPerParameter = 5;

    /// <summary>
    /// Compares two or more groups, with the model that best fits them apart. Pooling groups that differ would distort that choice.
    /// </summary>
    public static GroupComparison Of(
        IReadOnlyList<LifeData> groups, IReadOnlyList<LifetimeModel> models, double confidence, CancellationToken cancellation)
    {
        var all = new LifeData(groups.SelectMany(group => group.Observations));
        NoEstimate.ThrowIfHopeless(all, models[0]);
        double enough = FailuresPerParameter * models.Max(model => model.Estimated.Count) * Math.Sqrt(Math.Max(1, groups.Count / 3.0));
        bool large = groups.All(group => group.Failures >= enough);
        bool Tried(LifetimeModel model) => models.Count == 1 || model.Estimated.Count < all.Failures;
        SeparateFits? FitApart(int i) => Tried(models[i]) ? SeparateFits.Of(all, groups, models[i], large, cancellation) : null;
        var candidates = Cores.Map(models.Count, FitApart, cancellation: cancellation).OfType<SeparateFits>();
        var best = candidates.MinBy(apart => apart.Parameters - apart.LogLikelihood)
            ?? throw new NoAnswerException(
                "The groups cannot be compared: fitted apart, they have no finite estimate. Merge small groups, "
                    + $"or fix the shape ({Settings.Fix.To("shape=2")}).");

        GroupFit FitGroup(LifeData group)
        {
            var model = best.Pooled.Fitted;
            var own = group.Failures > model.Estimated.Count || (group.Failures > 0 && BoundFit.Suits(model))
                ? ModelFit.Find(group, model, cancellation)
                : null;
            var fit = own ?? (group.Failures == 0
                ? BoundFit.Find(group, best.ScaleOnly, confidence)
                : LifetimeFitter.Fit(group, best.ScaleOnly, cancellation));
            return new GroupFit(fit, own is null && !BoundFit.Suits(model), group.Likelihoods.Exact.ExpectedFailures(best.Pooled.Lifetime));
        }

        var test = new ChiSquareTest(
            Math.Max(0, 2 * (best.LogLikelihood - best.Pooled.LogLikelihood)), best.Parameters - best.Pooled.Kinds.Length);
        var fits = Cores.Map(groups.Count, i => FitGroup(groups[i]), cancellation: cancellation);
        bool ofScales = test.DegreesOfFreedom == groups.Count - 1;
        return new(fits, ofScales ? test.ForCounts(Array.ConvertAll(fits, fit => fit.ExpectedFailures)) : test, best.SharesShape);
    }

    /// <summary>One model's best account of the groups apart.</summary>
    private sealed record SeparateFits(ModelFit Pooled, LifetimeModel ScaleOnly, double LogLikelihood, int Parameters, bool SharesShape)
    {
        public static SeparateFits? Of(
            LifeData all, IReadOnlyList<LifeData> groups, LifetimeModel model, bool large, CancellationToken cancellation)
        {
            if (ModelFit.Find(all, model, cancellation) is not { } pooled)
            {
                return null;
            }

            // With no failures, a group's likelihood rises to 1 as its scale grows.
            double Total(LifetimeModel each) => groups.Where(group => group.Failures != 0)
                .Sum(group => ModelFit.Find(group, each, cancellation)?.LogLikelihood ?? double.NegativeInfinity);
            var scaleOnly = pooled.Estimates.Where(parameter => parameter.Name != model.Family.ScaleName)
                .Aggregate(model.With(model.Family.ScaleName, null), (soFar, parameter) => soFar.Fix(parameter.Name, parameter.Value));
            int size = model.Estimated.Count;
            if (large && Total(model) is var separate && double.IsFinite(separate))
            {
                return new(pooled, scaleOnly, separate, size * groups.Count, false);
            }

            if (model.Family.ShapeName is not { } shape || !model.Estimates(shape))
            {
                double total = Total(scaleOnly);
                return double.IsFinite(total) ? new(pooled, scaleOnly, total, size + groups.Count - 1, size > 1) : null;
            }

            double start = scaleOnly.Fixed(shape)!.Value;
            LifetimeModel WithShape(double[] point) => scaleOnly.Fix(shape, start * Math.Exp(point[0]));
            double Profile(double[] point) => Math.Abs(point[0]) < 5 ? Total(WithShape(point)) : double.NegativeInfinity;
            var maximum = LocalMaximum.Find(Profile, [0], all.Failures, cancellation);
            return maximum is null ? null : new(pooled, WithShape(maximum.Point), maximum.LogLikelihood, size + groups.Count - 1, true);
        }
    }
}
