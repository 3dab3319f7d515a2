using Aftercare.Data.Scenarios;
using Aftercare.Warranties;

namespace Aftercare.Commands;

/// <summary>The scenario's usage rates.</summary>
internal static class UsageSection
{
    extension(Study study)
    {
        /// <summary>How owners use the product; null when the scenario has neither a usage section nor a usage limit.</summary>
        public Usage? Usage => study["usage"] is { Exists: true } section
            ? section.Build(() => new Usage(LifetimeReader.Read(section["rate"], null), section["nominal"].IfGiven?.Number() ?? 1, section["acceleration"].IfGiven?.Number() ?? 0))
            : null;
    }
}
