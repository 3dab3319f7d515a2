using System.Collections.ObjectModel;
using Aftercare.Phrasing;

namespace Aftercare.Records;

/// <summary>What else is known of a unit or a claim, such as its model or the part that failed.</summary>
internal static class AttributeValues
{
    public static IReadOnlyDictionary<string, string> None => ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The value of the attribute with this name, in any case; null when there is none.</summary>
    public static string? Find(this IReadOnlyDictionary<string, string> attributes, string name) =>
        attributes.GetValueOrDefault(name)
        ?? attributes.FirstOrDefault(attribute => attribute.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public static InvalidInputException Unknown(string name, string key) =>
        new(key, $"the records have no attribute {Spelling.Quote(name)}; have that column read, as one of ReadOptions.Attributes.");
}
