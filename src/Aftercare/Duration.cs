using Aftercare.Phrasing;

namespace Aftercare;

/// <summary>A length of time or of use, with its unit.</summary>
/// <param name="Value">How many units.</param>
/// <param name="Unit">Null for the unit that the other times are in.</param>
public readonly record struct Duration(double Value, TimeUnit? Unit = null)
{
    /// <summary>The length in another unit; null when the two do not convert.</summary>
    public double? In(TimeUnit? unit) => Unit is null ? Value : unit is null ? null : Value * Unit.In(unit);

    /// <summary>For a sentence: "8,000 hours".</summary>
    public override string ToString()
    {
        string amount = Numbers.General(Value);
        return amount == "1" ? $"1 {Unit?.Singular ?? "time unit"}" : $"{amount} {Unit?.Plural ?? "time units"}";
    }
}
