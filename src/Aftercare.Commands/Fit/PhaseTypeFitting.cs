using Aftercare.Fitting;

namespace Aftercare.Commands;

/// <summary>Fits a phase-type lifetime as the lifetime section asks.</summary>
internal static class PhaseTypeFitting
{
    public static LifetimeFit Fit(Study study, LifeData life) => throw new NotImplementedException();
}
