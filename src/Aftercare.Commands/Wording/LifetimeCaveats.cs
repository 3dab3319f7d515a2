using Aftercare.Commands.Fit;

namespace Aftercare.Commands.Wording;

/// <summary>Doubts about a lifetime that bear on several commands. Worded once, they appear once in <c>analyze</c>.</summary>
internal static class LifetimeCaveats
{
    /// <summary>A term this many times the oldest age in the data reaches far past it.</summary>
    private const double FarPast = 1.25;

    /// <summary>Families within this much AICc of the best fit about as well.</summary>
    public const double AboutAsGood = 4;

    extension(Study study)
    {
        /// <summary>The best fit and those that fit about as well; none when the lifetime is given.</summary>
        public LifetimeFit[] CloseFits =>
            study.Fit is { } best ? [.. study.Fits.TakeWhile(fit => fit.Aicc <= best.Aicc + AboutAsGood)] : [];

        /// <summary>Later items are younger, so the term is the greatest age that a warranty's cost depends on.</summary>
        public bool ReachesFarPastData(Warranty? warranty) =>
            study.Fit is not null && warranty?.Term > FarPast * study.Data!.Life.OldestAge;

        public void WarnOfMixedRepairs(bool repairs)
        {
            if (repairs && study.Lifetime.IsMixedPopulation)
            {
                study.Warn(
                    "This lifetime mixes kinds of unit, but a repaired unit is taken to fail again at the whole population's rate. "
                        + "A unit that has failed is probably one of the weak ones, so repeat failures, and the cost of repairing, "
                        + "are understated.");
            }
        }

        /// <summary>For a rule by condition.</summary>
        public void WarnOfFittedPhases()
        {
            if (study.Fit is not null)
            {
                study.Warn("The phases of a fitted lifetime are a statistical device, not conditions that anyone inspected, "
                    + $"so a desk cannot follow a rule by them. For a rule that it can follow, use service {Settings.DecideBy.To("age")}.");
            }
        }

        public void WarnOfExtrapolation(Warranty? warranty)
        {
            if (warranty is not null && study.ReachesFarPastData(warranty))
            {
                study.Warn(
                    $"The term of {study.Span(warranty.Term)} reaches far past the data, "
                        + $"whose oldest unit has seen {study.Span(study.Data!.Life.OldestAge)}. The cost of the later part rests on the "
                        + "fitted curve alone, and a failure mode that has not yet appeared is not in it.");
            }
        }
    }
}
