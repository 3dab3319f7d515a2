using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Servicing.ByCondition;

/// <summary>A span of time left, within one stage, over which the same conditions are replaced.</summary>
internal sealed record Leg(int Stage, double From, double To, bool[] Replaces);

/// <summary>A phase-type item under a warranty, checked. Conditions count from 0 here, and time runs back from the end of cover.</summary>
internal sealed class ConditionModel
{
    /// <summary>The rates from each condition to the others, cut to the columns that hold any.</summary>
    private readonly (int First, double[] Rates)[] moves;

    public ConditionModel(PhaseType lifetime, Warranty warranty, Costs costs)
    {
        ArgumentNullException.ThrowIfNull(lifetime);
        ArgumentNullException.ThrowIfNull(warranty);
        ArgumentNullException.ThrowIfNull(costs);
        (Lifetime, Warranty, Costs) = (lifetime, warranty, costs);
        CheckWarranty();
        costs.Require(warranty, lifetime);
        RepairCosts = ReadRepairCosts();
        Initial = [.. lifetime.Initial];
        FailureRates = [.. lifetime.FailureRates];
        moves = [.. lifetime.Generator.Select(MovesOf)];
        MoveRates = [.. moves.Select(row => row.Rates.Sum())];
        MoveCount = moves.Sum(row => row.Rates.Length);
    }

    public PhaseType Lifetime { get; }

    public Warranty Warranty { get; }

    public Costs Costs { get; }

    public int Conditions => Lifetime.Phases;

    public double[] Initial { get; }

    public double[] FailureRates { get; }

    /// <summary>The total rate from each condition to the others.</summary>
    public double[] MoveRates { get; }

    public int MoveCount { get; }

    public double[] RepairCosts { get; }

    public bool Renews => Warranty.Stages.Any(stage => stage.Renews);

    /// <summary>Whether what a failure costs, before discounting, is the same all through each stage, and no stage renews.</summary>
    public bool HasFlatPayments => !Renews && Warranty.Stages.All(stage => stage.Share.AtStart == stage.Share.AtEnd);

    public (int First, double[] Rates) MovesFrom(int condition) => moves[condition];

    /// <summary>The sum over the other conditions of the rate of moving there times the value there.</summary>
    public double Moved(int condition, ReadOnlySpan<double> values)
    {
        var (first, rates) = moves[condition];
        return rates.Length == 1 ? rates[0] * values[first] : TensorPrimitives.Dot<double>(rates, values.Slice(first, rates.Length));
    }

    /// <summary>The average of values by condition over a new item.</summary>
    public double WhenNew(ReadOnlySpan<double> values) => TensorPrimitives.Dot<double>(Initial, values[..Conditions]);

    public double RemedyCost(int condition, bool replaced) => replaced ? Costs.Replace : RepairCosts[condition];

    /// <summary>What the maker pays for a failure in each condition at the start of a leg.</summary>
    public double[] Payments(Leg leg)
    {
        double share = ShareAt(leg.Stage, leg.From).Value;
        return [.. leg.Replaces.Select((replaced, condition) => Costs.Claim + (share * RemedyCost(condition, replaced)))];
    }

    /// <summary>The maker's share with this time left, and how fast it grows with the time left.</summary>
    public (double Value, double Slope) ShareAt(int stage, double left)
    {
        var (share, end) = (Warranty.Stages[stage].Share, Warranty.Stages[stage].Until);
        double slope = (share.AtStart - share.AtEnd) / (end - Warranty.StartOf(stage));
        return (share.AtEnd + (slope * (left - (Warranty.Term - end))), slope);
    }

    /// <summary>A whole stage under a static rule. A replace stage replaces whatever the rule.</summary>
    public Leg WholeStage(int stage, int repairUpTo)
    {
        var terms = Warranty.Stages[stage];
        var replaces = Enumerable.Range(0, Conditions).Select(condition => condition >= repairUpTo || terms.InstallsNew);
        return new Leg(stage, Warranty.Term - terms.Until, Warranty.Term - Warranty.StartOf(stage), [.. replaces]);
    }

    /// <summary>One static rule in every by-condition stage, from the end of cover back to its start.</summary>
    public Leg[] StaticLegs(int repairUpTo) =>
        [.. Enumerable.Range(0, Warranty.Stages.Count).Reverse().Select(stage => WholeStage(stage, repairUpTo))];

    private static (int First, double[] Rates) MovesOf(IReadOnlyList<double> row, int condition)
    {
        double[] rates = [.. row.Select((rate, to) => to == condition ? 0 : rate)];
        int first = Math.Max(0, Array.FindIndex(rates, rate => rate > 0)), last = Math.Max(0, Array.FindLastIndex(rates, rate => rate > 0));
        return (first, rates[first..(last + 1)]);
    }

    private void CheckWarranty()
    {
        if (Warranty.UsageLimit is not null)
        {
            throw new InvalidInputException(
                "warranty.usage_limit", "a rule by condition is worked out for one known end of cover; remove usage_limit.");
        }

        foreach (var (index, stage) in Warranty.Stages.Index())
        {
            if (stage.KeepsItem)
            {
                throw new InvalidInputException(
                    $"warranty.stages.{index}.remedy",
                    "a repair stage follows the item's age and a by-condition stage its condition, so one warranty cannot hold both; "
                    + $"to repair every failure here, give remedy: by-condition with repair_up_to: {Conditions}.");
            }

            int worst = stage.RepairUpTo ?? 0;
            Guard.Require(worst <= Conditions, worst, $"warranty.stages.{index}.repair_up_to",
                $"a condition from 0 (always replace) to {Conditions} (always repair)");
        }
    }

    private double[] ReadRepairCosts() => Costs.RepairByCondition.Count switch
    {
        0 when Costs.Repair.Amount is { } amount => [.. Enumerable.Repeat(amount, Conditions)],
        0 => throw new InvalidInputException("costs.repair",
            $"found a formula, but a by-condition stage knows the condition and not the age; give one number, or a list of {Conditions}."),
        var count when count == Conditions => [.. Costs.RepairByCondition],
        var count => throw new InvalidInputException("costs.repair",
            $"found {count} costs for {Conditions} conditions; give one for each row of the generator, or one number for all."),
    };
}
