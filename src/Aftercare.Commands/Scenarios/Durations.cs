using System.Globalization;

namespace Aftercare.Commands.Scenarios;

/// <summary>Durations as people write them.</summary>
internal static class Durations
{
    /// <summary>The amount and unit of "3 years" or "18mo"; null for any other text, a plain number included.</summary>
    public static (double Amount, TimeUnit Unit)? Split(string? text)
    {
        string trimmed = text?.Trim() ?? "", label = string.Concat(trimmed.Reverse().TakeWhile(char.IsLetter).Reverse());
        return
            label.Length > 0
            && double.TryParse(trimmed[..^label.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double amount)
            && double.IsFinite(amount)
            ? (amount, TimeUnit.Parse(label))
            : null;
    }
}
