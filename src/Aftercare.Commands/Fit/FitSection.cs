using Aftercare.Fitting;

namespace Aftercare.Commands;

/// <summary>Fits what the lifetime section leaves open.</summary>
internal static class FitSection
{
    public static CommandOption[] Options => [];

    extension(Study study)
    {
        /// <summary>The fits that the scenario allows, best first; at least one. Their warnings go to the study.</summary>
        public IReadOnlyList<LifetimeFit> Fits => throw new NotImplementedException(study.PerTime);
    }
}
