namespace Aftercare.Commands.Wording;

/// <summary>Helps to build lists of columns, cells and figures.</summary>
internal static class Lists
{
    /// <summary>Items to spread into a list, or none: <c>[first, .. When(wanted, second)]</c>.</summary>
    public static T[] When<T>(bool wanted, T item) => wanted ? [item] : [];
}
