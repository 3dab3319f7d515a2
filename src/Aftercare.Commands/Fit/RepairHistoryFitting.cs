using Aftercare.Fitting;

namespace Aftercare.Commands;

/// <summary>What fitting does differently for repair histories.</summary>
internal static class RepairHistoryFitting
{
    /// <summary>The histories as a life table with the same likelihood under minimal repair: each span is entered at the repair before.</summary>
    public static LifeData Life(Study study) => throw new NotImplementedException();

    /// <summary>The fit command's answer, from the one that holds the data and fits keys.</summary>
    public static Answer Complete(Study study, Answer fitted) => throw new NotImplementedException();
}
