using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using Aftercare.Warranties;

namespace Aftercare.Analyses;

/// <summary>A warranty and its costs, as far as you state them. What a calculation needs beyond that is taken from the data.</summary>
/// <param name="Warranty">The warranty, if there is one.</param>
public sealed record Terms(Warranty? Warranty = null)
{
    /// <summary>What remedies cost. One that is not set costs what the data's claims or repairs did.</summary>
    public Costs Costs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>How hard owners use the product. A usage limit implies it.</summary>
    public UsageTerms? Usage { get; init; }

    /// <summary>What a repair does. Null is what the estimate has fitted, or else minimal repair.</summary>
    public RepairEffect? Repairs { get; init; }

    internal Warranty Required => Warranty ?? throw new InvalidInputException(
        "warranty.stages", $"this is missing; give a list such as [{{until: 24, remedy: replace}}], or {Settings.Term}.");
}

/// <summary>How hard owners use the product, as far as you state it.</summary>
/// <param name="Rate">The distribution of usage per unit of time; null fits it to the data's meter readings.</param>
/// <param name="Nominal">The rate at which the lifetime holds.</param>
/// <param name="Acceleration">Life is multiplied by (nominal / rate) to this power; null is 0.</param>
public sealed record UsageTerms(Lifetime? Rate = null, double? Nominal = null, double? Acceleration = null);
