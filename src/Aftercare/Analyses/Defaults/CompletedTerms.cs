using Aftercare.Estimation;
using Aftercare.Fitting;
using Aftercare.Lifetimes;
using Aftercare.Phrasing;
using Aftercare.Warranties;

namespace Aftercare.Analyses.Defaults;

/// <summary>Takes from the data what the terms leave out, and keeps a diagnostic of each thing so taken.</summary>
internal sealed class CompletedTerms(LifetimeEstimate estimate, Terms terms, CancellationToken cancellation)
{
    private const int FewestReadings = 10;

    private readonly List<Diagnostic?> found = [];
    private Usage? usage;

    /// <summary>The estimate's diagnostics, and these.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Diagnostic.Found([.. estimate.Diagnostics, .. found]);

    /// <summary>These alone.</summary>
    public IReadOnlyList<Diagnostic?> Found => found;

    /// <summary>Whether a cost is the mean of the data's claims.</summary>
    public bool UsesMeanCost { get; private set; }

    /// <summary>What a repair does; null when nothing says.</summary>
    public RepairEffect? Repairs => terms.Repairs ?? estimate.Repairs;

    /// <summary>Refuses imperfect repair for a question that has no model of it.</summary>
    public void RequireMinimalRepair(string question)
    {
        if (Repairs is { IsMinimal: false })
        {
            throw Offer.NoModelOfRepairs(question);
        }
    }

    public Offer OfferOf(Warranty warranty) =>
        new(estimate.Lifetime, warranty, CostsFor(warranty)) { Usage = UsageFor(warranty), Repairs = Repairs ?? RepairEffect.Minimal };

    public Costs CostsFor(Warranty warranty) => warranty.Has(Remedy.Repair) && terms.Costs.RepairByCondition.Count > 0
        ? throw new InvalidInputException(Settings.RepairCost.Key,
            "found a list; give one number or a formula: a repair stage does not inspect the condition (by-condition does).")
        : CostsFor(replaces: warranty.MayReplace(estimate.Lifetime), repairs: warranty.MayRepair());

    public Costs CostsFor(bool replaces, bool repairs)
    {
        var costs = terms.Costs;
        if (!costs.HasReplace)
        {
            costs = costs with { Replace = replaces ? MeanClaimCost(Settings.Cost.To("100"), "replace") : 0 };
        }

        if (repairs && !costs.HasRepair)
        {
            return costs with { Repair = RegressedRepairCost() ?? MeanClaimCost(Settings.RepairCost.To("20"), "repair") };
        }

        return costs with { Repair = costs.Repair };
    }

    /// <summary>Null when nothing says that usage matters.</summary>
    public Usage? UsageFor(Warranty? warranty) =>
        terms.Usage is null && warranty?.UsageLimit is null ? null : usage ??= Complete(terms.Usage ?? new());

    private double MeanClaimCost(Setting setting, string remedy)
    {
        string column = $", or name the data's column of claim costs ({Settings.Column.To("cost=HEADER")})";

        // A refusal shows no diagnostics, and a doubt about the data may be why it has no cost.
        var doubts = (estimate.Experience?.Records.Diagnostics ?? []).Where(doubt => doubt.Severity == Severity.Doubt)
            .Select(doubt => $" {doubt.Describe(mentioned => $"{mentioned}")}");
        double cost = estimate.Experience?.MeanClaimCost ?? throw new InvalidInputException(setting.Key,
            $"this is missing; give what it costs to {remedy} one unit ({setting})"
            + $"{(estimate.Experience is null ? "" : column)}.{string.Concat(doubts)}");
        found.AddRange(estimate.Experience.Records.CostDoubts.Select(doubt => doubt with { Severity = Severity.Doubt }));
        found.Add(new CostFromClaims(remedy, cost));
        UsesMeanCost = true;
        return cost;
    }

    private RepairCost? RegressedRepairCost()
    {
        if (estimate.Experience is not { RepairHistories: [_, ..] histories }
            || RepairAnalysis.RegressCosts(histories, estimate.Confidence) is not { } regression)
        {
            return null;
        }

        bool mayBeChance = new[] { regression.PerAge, regression.PerRepair }.Any(slope => slope?.Interval is { Lower: < 0, Upper: > 0 });
        found.AddRange(new CostFromRepairs(regression.Repairs, regression.Formula), mayBeChance ? new CostSlopeUncertain() : null);
        return RepairCost.Parse(regression.Formula);
    }

    private Usage Complete(UsageTerms stated) => Guard.Under("usage", () =>
    {
        double acceleration = stated.Acceleration ?? 0;
        if (acceleration != 0 && estimate.Fit is not null)
        {
            throw new InvalidInputException("acceleration", $"found {acceleration}, but the lifetime is fitted to the ages of all owners' "
                + "units, so it already holds the effect of usage, which would count twice; give 0, or give in full the lifetime at the "
                + "nominal rate.");
        }

        if (acceleration != 0 && stated.Nominal is null)
        {
            throw new InvalidInputException(
                "nominal", "this is missing; give the usage rate at which the lifetime holds, which an acceleration other than 0 needs.");
        }

        if (stated is { Nominal: not null, Acceleration: null })
        {
            found.Add(new NoEffect(new("usage.nominal"), "usage.acceleration is left at 0; give 1 if usage alone wears the product"));
        }

        // Any rate serves for checking the two numbers, before a fit relies on them.
        var model = new Usage(stated.Rate ?? new Exponential(1), stated.Nominal ?? 1, acceleration);
        return stated.Rate is null ? new Usage(FittedRates(model), model.Nominal, acceleration) : model;
    });

    private Lognormal FittedRates(Usage model)
    {
        var readings = (estimate.Experience?.Readings ?? []).ToLookup(each => each.AtFailure, each => (each.Age, each.Usage, each.Units));
        (double Age, double Usage, double Units)[] atClaims = [.. readings[true]], ofSurvivors = [.. readings[false]];
        bool hasSurvivors = ofSurvivors.Length >= FewestReadings;
        if (!hasSurvivors && atClaims.Length < FewestReadings)
        {
            throw new InvalidInputException("rate", "this is missing; give the owners' usage rates, such as {family: lognormal, mu: 7, "
                + $"sigma: 0.5}}, or data with at least {FewestReadings} meter readings ({Settings.Column.To("usage=HEADER")}).");
        }

        // The readings of failed units stand for all that failed, and those of working units for all that work.
        static IEnumerable<(double, double, double)> Weighted((double Age, double Usage, double Units)[] some, double population)
        {
            double read = some.Sum(reading => reading.Units);
            return some.Select(reading => (reading.Age, reading.Usage, reading.Units * population / read));
        }

        bool isCorrected = !hasSurvivors && model.Acceleration != 0;
        var life = estimate.Experience!.Life;
        double working = life.Units - life.Failures;
        var rate = hasSurvivors ? UsageRates.Fit([.. Weighted(atClaims, life.Failures), .. Weighted(ofSurvivors, working)])
            : isCorrected ? UsageRates.FitToFailures(atClaims, estimate.Lifetime, model.Nominal, model.Acceleration, cancellation)
            : UsageRates.Fit(atClaims);

        // Readings that crowd up to their largest, where a tail would thin out, were cut off by a limit.
        double largest = atClaims.Select(reading => reading.Usage).DefaultIfEmpty().Max();
        bool isCutOff = atClaims.Count(reading => reading.Usage > 0.95 * largest) >= Math.Max(8, 0.01 * atClaims.Length);
        int survivorsRead = hasSurvivors ? ofSurvivors.Length : 0;
        found.AddRange(
            new UsageFromReadings(atClaims.Length, survivorsRead, isCorrected, rate.Mu, rate.Sigma, estimate.TimeUnit),
            !hasSurvivors && !isCorrected ? new UsageFromClaimsAlone() : null,
            isCutOff ? new UsageCutOff(largest) : null);
        return rate;
    }
}
