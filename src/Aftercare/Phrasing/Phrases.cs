namespace Aftercare.Phrasing;

/// <summary>Pieces of sentences.</summary>
internal static class Phrases
{
    /// <summary>The value of an attribute whose cell is empty.</summary>
    public const string NotGiven = "(not given)";

    /// <summary>"1 claim", "1,200 claims".</summary>
    public static string Count(double count, string noun) => $"{Numbers.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 12)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most:N0} more" : "");
    }

    /// <summary>The first few places in the files. They have commas of their own.</summary>
    public static string Places(IEnumerable<string> places) =>
        string.Join("; ", places.Take(4).Select((place, index) => index < 3 ? place : "and more"));

    public static string PValue(double chance) => chance < 1e-4 ? "p below 0.0001" : $"p = {Numbers.General(chance, 2)}";

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A model as a sentence names it: "Weibull", "lognormal", "Weibull-defective".</summary>
    public static string ModelName(string model) =>
        model == "competing" ? "competing-risks" : model.Split('-')[0] is "weibull" or "gompertz" ? Capitalised(model) : model;

    public static string Date(int day) => $"{DateOnly.FromDayNumber(day):yyyy-MM-dd}";
}
