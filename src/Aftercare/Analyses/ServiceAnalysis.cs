using Aftercare.Analyses.Defaults;
using Aftercare.Estimation;
using Aftercare.Estimation.Ages;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using Aftercare.Servicing;
using Aftercare.Simulation;
using Aftercare.Warranties;

namespace Aftercare.Analyses;

/// <summary>Which rule for repairing or replacing to work out, and perhaps one failure to decide.</summary>
/// <param name="Terms">The warranty and its costs.</param>
public sealed record ServiceRequest(Terms Terms)
{
    /// <summary>Whether the rule goes by the item's age instead of its condition. Null leaves it to the lifetime and the costs.</summary>
    public bool? ByAge { get; init; }

    /// <summary>The condition, from 1, in which the item failed.</summary>
    public int? Condition { get; init; }

    /// <summary>The failed item's age.</summary>
    public double? Age { get; init; }

    /// <summary>The time left on its warranty.</summary>
    public double? Remaining { get; init; }

    /// <summary>The static rule that the look-ahead rule starts from; by default the best.</summary>
    public int? LookAheadFrom { get; init; }

    /// <summary>An independent simulation to run beside it.</summary>
    public SimulationPlan? Simulation { get; init; }
}

/// <summary>One failure, and what to do about it.</summary>
/// <param name="Key">What is known of the item: "condition" or "age".</param>
/// <param name="Value">That condition or age.</param>
/// <param name="Remaining">The time left.</param>
/// <param name="Choice">The remedy, and the cost of each.</param>
public sealed record DeskDecision(string Key, double Value, double Remaining, ServiceDecision Choice);

/// <summary>Whether to repair or replace under warranty: an <see cref="AgeAnalysis"/> or a <see cref="ConditionAnalysis"/>.</summary>
public abstract record ServiceAnalysis
{
    private protected ServiceAnalysis()
    {
    }

    /// <summary>The one failure that was asked about.</summary>
    public DeskDecision? Decision { get; internal init; }

    /// <summary>All that was found.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Works out the rules.</summary>
    public static ServiceAnalysis Of(LifetimeEstimate estimate, ServiceRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        ArgumentNullException.ThrowIfNull(request);
        var warranty = request.Terms.Required;
        bool byAge = request.ByAge ?? ImpliesAge(estimate, request, warranty);
        Check(request, byAge);

        // "3 years" may come out a rounding above a term of 36 months.
        bool isWholeTerm = request.Remaining > warranty.Term && request.Remaining < warranty.Term * LifeTables.Slack;
        request = isWholeTerm ? request with { Remaining = warranty.Term } : request;
        var terms = new CompletedTerms(estimate, request.Terms, cancellation);
        terms.RequireMinimalRepair("a rule for repairing or replacing");
        bool isReplaceAssumed = !request.Terms.Costs.HasReplace;
        var offer = new Offer(estimate.Lifetime, warranty, terms.CostsFor(replaces: true, repairs: true));
        ServiceAnalysis analysis = byAge
            ? AgeAnalysis.Of(offer, estimate, request, cancellation)
            : ConditionAnalysis.Of(offer, estimate, request, cancellation);
        var assumed = Diagnostic.Found([isReplaceAssumed ? new ReplacementCostAssumed(offer.Costs.Replace) : null]);
        return analysis with { Diagnostics = Diagnostic.Merge([.. assumed, .. terms.Diagnostics, .. analysis.Diagnostics]) };
    }

    /// <summary>Fitted phases are not conditions, so they are used as such only when the request asks for it.</summary>
    private static bool ImpliesAge(LifetimeEstimate estimate, ServiceRequest request, Warranty warranty)
    {
        bool hasCostsByCondition = request.Terms.Costs.RepairByCondition.Count > 0;
        bool asksByCondition = request.Condition is not null || request.LookAheadFrom is not null || hasCostsByCondition;
        bool hasConditions = warranty.Has(Remedy.ByCondition)
            ? estimate.Lifetime is { Family: "phase-type" } or Exponential
            : estimate is { Lifetime.Family: "phase-type", Fit: null };
        return request.Age is not null || !(asksByCondition || hasConditions);
    }

    private static void Check(ServiceRequest request, bool byAge)
    {
        static void RefuseIf(bool isWrong, string key, string reason) => _ = isWrong ? throw new InvalidInputException(key, reason) : 0;
        const string GiveOne = "give an age or a condition, not both.";
        const string ByCondition = $"this belongs to a rule by condition, but the rule here goes by age; {GiveOne}";
        const string ByAge = $"this belongs to a rule by age, but the rule here goes by condition; {GiveOne}";
        const string NoUsage = "the best remedy would differ from owner to owner with their usage, and service works out one rule; "
            + "remove usage and usage_limit, and give the lifetime and the term of the owner in question.";

        RefuseIf(request.Terms.Warranty!.UsageLimit is not null, "warranty.usage_limit", NoUsage);
        RefuseIf(request.Terms.Usage is not null, "usage", NoUsage);
        RefuseIf(byAge && request.Condition is not null, Settings.Condition.Key, ByCondition);
        RefuseIf(byAge && request.LookAheadFrom is not null, "service.lookahead_from", ByCondition);
        RefuseIf(!byAge && request.Age is not null, Settings.Age.Key, ByAge);
        var (item, what) = byAge ? (Settings.Age, "the failed item's age") : (Settings.Condition, "the condition that the item failed in");
        bool hasItem = request.Age is not null || request.Condition is not null;
        RefuseIf(hasItem && request.Remaining is null, Settings.Remaining.Key,
            $"this is missing; give the time left on the warranty ({Settings.Remaining}).");
        RefuseIf(!hasItem && request.Remaining is not null, item.Key, $"this is missing; give {what} ({item}).");
    }
}

internal sealed record ReplacementCostAssumed(double Cost) : Diagnostic(Severity.Doubt,
    $"No cost is given for a replacement, so a new unit is priced like the data's mean claim, {Numbers.Money(Cost)}. If those claims were "
    + $"repairs, replacing looks far too cheap. Give {Settings.Cost}.");
