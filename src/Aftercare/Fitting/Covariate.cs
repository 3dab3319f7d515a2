using System.Text.RegularExpressions;
using Aftercare.Phrasing;

namespace Aftercare.Fitting;

/// <summary>A term that moves the log life: x, log(x), arrhenius(x) or category(x), one of those ^2, or a product a*b.</summary>
public sealed partial record Covariate
{
    private Covariate(string text, ValueList<TermFactor> factors) => (Text, Factors) = (text, factors);

    /// <summary>The term as it was written.</summary>
    public string Text { get; }

    /// <summary>The columns that it needs.</summary>
    public IEnumerable<string> Columns => Factors.Select(factor => factor.Column).Distinct(StringComparer.OrdinalIgnoreCase);

    internal IReadOnlyList<TermFactor> Factors { get; }

    /// <summary>Reads a term.</summary>
    public static Covariate Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        IEnumerable<TermFactor> FactorsOf(string part)
        {
            var match = Pattern().Match(part.Trim());
            var transform = match.Groups["function"].Value.ToLowerInvariant() switch
            {
                "log" or "ln" => Transform.Log,
                "arrhenius" => Transform.Arrhenius,
                "category" => Transform.Category,
                _ => Transform.None,
            };
            return match.Groups["column"].Value.Trim() is { Length: > 0 } column && !column.Contains('^', StringComparison.Ordinal)
                ? Enumerable.Repeat(new TermFactor(column, transform), match.Groups["square"].Success ? 2 : 1)
                : throw new InvalidInputException(Settings.Covariates.Key,
                    $"found {Spelling.Quote(text)}; give a column's name x, log(x), arrhenius(x), one of those ^2, or a product a*b.");
        }

        return new Covariate(text.Trim(), new(text.Split('*').SelectMany(FactorsOf)));
    }

    /// <inheritdoc/>
    public override string ToString() => Text;

    [GeneratedRegex(
        @"^(?:(?<function>log|ln|arrhenius|category)\s*\((?<column>.*)\)|(?<column>.*?))\s*(?<square>\^\s*2)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}

internal enum Transform
{
    None,
    Log,
    Arrhenius,
    Category,
}

internal sealed record TermFactor(string Column, Transform Transform)
{
    /// <summary>1 over Boltzmann's constant in eV per kelvin, and 0 Celsius in kelvin.</summary>
    private const double PerElectronVolt = 11604.518, Freezing = 273.15;

    public double Of(double value) => Transform switch
    {
        Transform.Log => value > 0 ? Math.Log(value) : throw Outside(value, "above 0"),
        Transform.Arrhenius => value > -Freezing ? PerElectronVolt / (value + Freezing) : throw Outside(value, "in Celsius, above -273.15"),
        _ => value,
    };

    private InvalidInputException Outside(double value, string range) => new(Settings.Covariates.Key,
        $"{Spelling.Quote(Column)} has the value {value:G6}, but {Transform.ToString().ToLowerInvariant()} needs values {range}.");
}
