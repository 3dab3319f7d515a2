using System.Text.RegularExpressions;
using Aftercare.Phrasing;

namespace Aftercare.Fitting.Regression;

/// <summary>One column of the data, with a value for each row: a number, or the place of a category among the levels.</summary>
internal sealed partial record Variable(string Name, double[] Values, string[]? Levels = null)
{
    public (double Least, double Most) Range => (Values.Min(), Values.Max());

    /// <summary>Texts that are mostly numbers are a number.</summary>
    public static Variable Of(string name, string[] texts, bool isCategory)
    {
        string[] levels = [.. texts.Distinct().Order(StringComparer.OrdinalIgnoreCase)];
        bool groupsThousands = levels.All(level => !level.Contains(',', StringComparison.Ordinal) || Grouped().IsMatch(level));
        var numbers =
            levels.ToDictionary(level => level, level => Number(level.Replace(",", groupsThousands ? "" : ".", StringComparison.Ordinal)));
        if (isCategory || 2 * numbers.Count(each => each.Value is not null) <= levels.Length)
        {
            var places = levels.Index().ToDictionary(level => level.Item, level => (double)level.Index);
            return new Variable(name, Array.ConvertAll(texts, text => places[text]), levels);
        }

        return new Variable(name, Array.ConvertAll(texts, text => numbers[text] ?? throw new InvalidInputException(
            Settings.Covariates.Key, $"{Spelling.Quote(name)} is a number, but some units have {Spelling.Quote(text)}; fill those in, "
                + $"or leave them out with {Settings.Where}.")));
    }

    public static string Written(double number) => number.ToString("G10", CultureInfo.InvariantCulture);

    public string Text(double value) => Levels?[(int)value] ?? Written(value);

    /// <summary>The value of a text from the data; null for a category that it does not have.</summary>
    public double? Find(string text) => Levels is null
        ? Number(text.Replace(",", Grouped().IsMatch(text) ? "" : ".", StringComparison.Ordinal))
        : Array.IndexOf(Levels, text) is >= 0 and var place ? place : null;

    public double Value(string text) => Levels is null
        ? Number(text)
            ?? throw new InvalidInputException(Settings.At.Key, $"found {Spelling.Quote(text)} for {Name}; give a number such as 30.5.")
        : Array.FindIndex(Levels, level => level.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var place ? place
        : throw new InvalidInputException(Settings.At.Key, $"found {Spelling.Quote(text)} for {Name}; give one of {Phrases.List(Levels)}.");

    public Variable Kept(int[] rows)
    {
        string[]? texts = Levels is null ? null : Array.ConvertAll(rows, row => Text(Values[row]));
        return texts is null ? this with { Values = Array.ConvertAll(rows, row => Values[row]) } : Of(Name, texts, isCategory: true);
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    [GeneratedRegex(@"^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$")]
    private static partial Regex Grouped();
}
