using Aftercare.Commands.Fit;

namespace Aftercare.Commands.Sections;

/// <summary>The scenario's lifetime: as given, or fitted to the data.</summary>
internal static class LifetimeSection
{
    public static Field[] Fields =>
        [new("lifetime", LifetimeReader.Shape, "How long the product lasts. Parameters left out are fitted to the data.")];

    extension(Study study)
    {
        /// <summary>The fit that the answer rests on; null when the scenario gives the lifetime in full.</summary>
        public LifetimeFit? Fit => study.Once("chosen fit", () =>
            !LifetimeReader.IsComplete(study["lifetime"]) && study["data"].Exists ? study.Fits[0] : null);

        public Lifetime Lifetime => study.Once("lifetime", () => study.Fit?.Lifetime ?? LifetimeReader.Read(
            study["lifetime"].IfGiven
                ?? throw study["lifetime"].Expected("a lifetime such as {family: weibull, shape: 2, scale: 40}, or data to fit one to"),
            study.TimeUnit));
    }
}
