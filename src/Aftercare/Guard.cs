namespace Aftercare;

/// <summary>Argument checks. Each rejects NaN, and names the value by its scenario key so that the tool can point at the line.</summary>
internal static class Guard
{
    public static double Finite(double value, string key) => Require(double.IsFinite(value), value, key, "a finite number");

    public static double Positive(double value, string key) => Require(value > 0 && double.IsFinite(value), value, key, "a number above 0");

    public static double NotNegative(double value, string key) =>
        Require(value >= 0 && double.IsFinite(value), value, key, "a number of 0 or more");

    public static double Share(double value, string key) => Require(value is >= 0 and <= 1, value, key, "a number from 0 to 1");

    public static double Confidence(double value, string key) =>
        Require(value is > 0 and < 1, value, key, "a number between 0 and 1, such as 0.95");

    /// <summary>A list that its owner keeps, so that the caller cannot change it afterwards. No item may be null.</summary>
    public static T[] Copy<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        int missing = typeof(T).IsValueType ? -1 : Array.FindIndex(copy, item => item is null);
        return missing < 0 ? copy : throw new ArgumentNullException(name, $"Item {missing} of the list is null; give every item.");
    }

    public static void Defined<T>(T value, string key)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw new InvalidInputException(key, $"found {value}; give one of {string.Join(", ", Enum.GetNames<T>())}.");
        }
    }

    /// <summary>Runs a calculation whose refusals name keys within a section, and puts the section's name before them.</summary>
    public static T Under<T>(string section, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (InvalidInputException refusal) when (refusal.Key?.StartsWith($"{section}.", StringComparison.Ordinal) != true)
        {
            throw refusal.At(refusal.Key is null ? section : $"{section}.{refusal.Key}", refusal.Place);
        }
    }

    public static double Require(bool holds, double value, string key, string expected) =>
        holds ? value : throw Refusal(value, key, expected);

    // Apart from the check, so that the check is small enough to be inlined in inner loops.
    private static InvalidInputException Refusal(double value, string key, string expected) =>
        new(key, $"found {value.ToString(CultureInfo.InvariantCulture)}; give {expected}.");
}
