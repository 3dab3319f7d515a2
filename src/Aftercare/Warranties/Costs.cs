using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties;

/// <summary>
/// What remedies cost, before any split between maker and owner. A cost that a calculation needs must be set, if only to 0.
/// </summary>
public sealed record Costs
{
    private static readonly RepairCost Free = 0;

    private readonly double? replace;
    private readonly RepairCost? repair;

    /// <summary>The cost of a replacement.</summary>
    public double Replace { get => replace ?? 0; init => replace = Guard.NotNegative(value, "replace"); }

    /// <summary>The cost of a minimal repair: a number, or a formula.</summary>
    public RepairCost Repair { get => repair ?? Free; init => repair = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>For by-condition stages, the cost of a repair in each condition. When empty, <see cref="Repair"/> serves for all.</summary>
    public IReadOnlyList<double> RepairByCondition
    {
        get;
        init => field = [.. value.Select((cost, condition) => Guard.NotNegative(cost, $"repair.{condition}"))];
    } = [];

    /// <summary>Handling, which the maker pays in full on each claim.</summary>
    public double Claim { get; init => field = Guard.NotNegative(value, "claim"); }

    /// <summary>
    /// The continuous discount rate per unit of time: a cost at time t counts exp(-rate t). See <see cref="Discounted"/>.
    /// </summary>
    public double ForceOfInterest { get; init => field = Guard.NotNegative(value, "discount_rate"); }

    internal bool HasReplace => replace is not null;

    internal bool HasRepair => repair is not null || RepairByCondition.Count > 0;

    /// <summary>Whether neither remedy has a cost, as in a forecast that only counts claims.</summary>
    internal bool IsBlank => replace is null && repair is null;

    /// <summary>The same costs, discounted at an effective yearly rate (0.08 for 8%), for ages in the given calendar unit.</summary>
    public Costs Discounted(double yearlyRate, TimeUnit? unit)
    {
        Guard.Require(yearlyRate is >= 0 and <= 1, yearlyRate, "discount_rate", "a yearly rate from 0 to 1, such as 0.08 for 8%");
        double years = unit?.Years
            ?? (yearlyRate == 0
                ? 0
                : throw new InvalidInputException(
                    "discount_rate",
                    $"discounting needs calendar time, but the time unit is {unit?.Name ?? "not given"}; set time_unit to hour, day, "
                        + "week, month or year."));
        return this with { ForceOfInterest = Elementary.LogOnePlus(yearlyRate) * years };
    }

    /// <summary>Refuses a needed cost that was never set, which would otherwise count as 0.</summary>
    internal void Require(bool replacements, bool repairs)
    {
        if (replacements && !HasReplace)
        {
            throw new InvalidInputException("costs.replace", "this is missing; give what a replacement costs, or 0.");
        }

        if (repairs && !HasRepair)
        {
            throw new InvalidInputException("costs.repair", "this is missing; give what a repair costs, or 0.");
        }
    }

    /// <summary>The same for the remedies of a warranty.</summary>
    internal void Require(Warranty warranty, Lifetime lifetime) => Require(warranty.MayReplace(lifetime), warranty.MayRepair());

    internal Costs WithRepairsTimes(double factor) =>
        this with { Repair = Repair.Times(factor), RepairByCondition = [.. RepairByCondition.Select(cost => cost * factor)] };
}
