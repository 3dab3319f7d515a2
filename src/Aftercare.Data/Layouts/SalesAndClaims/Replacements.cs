namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>Which unit each replacement stands in for. One that has been repaired may be sent out again for another.</summary>
internal sealed class Replacements
{
    private readonly Dictionary<string, List<(int Day, string Replaced)>> issues = [];

    public void Add(string id, ReadOnlySpan<byte> replacement, int day)
    {
        if (!replacement.IsEmpty && Key(Serials.Key(replacement)) is var key && key != Key(id))
        {
            issues.TryAdd(key, []);
            issues[key].Add((day, id));
        }
    }

    /// <summary>The sold unit whose place a serial had on a day, through any number of replacements; null if there is none.</summary>
    public string? Original(string id, int day, Func<string, bool> isSold)
    {
        HashSet<string> seen = [];
        while (seen.Add(id) && issues.GetValueOrDefault(Key(id))?.FindAll(issue => issue.Day <= day) is [_, ..] earlier)
        {
            (day, id) = earlier.Max();
            if (isSold(id))
            {
                return id;
            }
        }

        return null;
    }

    /// <summary>A column with gaps is the one that a data frame turns into decimals.</summary>
    private static string Key(string id) => SpoiledSerials.Plain(Serials.WithoutCase(id));
}
