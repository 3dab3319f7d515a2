using Aftercare.Estimation.Ages;
using Aftercare.Fitting;
using Aftercare.Forecasting;
using Aftercare.Forecasting.Intervals;
using Aftercare.Records;
using Aftercare.Warranties;

namespace Aftercare.Estimation;

/// <summary>
/// What records say before any curve is fitted: ages at failure and time at risk, allowing for the end of cover and for late reports.
/// </summary>
public sealed record Experience
{
    internal Experience(FieldRecords records, Specification specification, IReadOnlyList<LifeStratum> strata)
    {
        Records = records;
        Specification = specification;
        CoveredFor = records.CoveredFor is < double.PositiveInfinity ? records.CoveredFor : null;
        Strata = strata;
        Life = LifeTables.Pooled(strata);
        Groups = specification.By is { } attribute && !records.IsOfClaims(attribute) ? LifeTables.ByGroup(strata, attribute) : [];
        Modes = specification.ByMode && records is not RepairRecords ? LifeTables.ByMode(strata) : [];
    }

    /// <summary>What it comes from.</summary>
    public FieldRecords Records { get; }

    /// <summary>How it was worked out.</summary>
    public Specification Specification { get; private init; }

    /// <summary>The ages at first failure.</summary>
    public LifeData Life { get; }

    /// <summary>The life table of each value of <see cref="Specification.By"/>.</summary>
    public IReadOnlyList<(string Name, LifeData Life)> Groups { get; }

    /// <summary>For each failure mode, the whole table with the other modes' failures as survivors.</summary>
    public IReadOnlyList<(string Name, LifeData Life)> Modes { get; }

    /// <summary>The repairs within cover, where the records are of repairs.</summary>
    public IReadOnlyList<RepairHistory> RepairHistories { get; internal init; } = [];

    /// <summary>The units by date of sale, oldest first. Empty when the records have no dates.</summary>
    public IReadOnlyList<Cohort> Cohorts => Sales?.Cohorts ?? [];

    /// <summary>The last day that the records cover.</summary>
    public DateOnly? AsOf { get; internal init; }

    /// <summary>The length of the periods that the records count in; null for days, and for ages.</summary>
    public double? Period { get; internal init; }

    /// <summary>The age past which no claim is in the records.</summary>
    public double? CoveredFor { get; internal init; }

    /// <summary>How a date became an age; null where the records give ages.</summary>
    public AgeConvention? Ages { get; internal init; }

    /// <summary>The delay of reports that is allowed for; null when none is.</summary>
    public ReportDelay? Delay { get; internal init; }

    /// <summary>What a claim under cover has cost on average; null when no cost is recorded.</summary>
    public double? MeanClaimCost { get; internal init; }

    /// <summary>The records' diagnostics, and those of this step.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Whether any unit can still fail.</summary>
    public bool HasUnitsInField => Sales is not null || RepairHistories.Count > 0 || Life.Units > Life.Failures;

    /// <summary>The dated claims, where the records have them.</summary>
    internal SalesAges? Sales { get; init; }

    /// <summary>The rows of <see cref="Life"/>, apart by attributes.</summary>
    internal IReadOnlyList<LifeStratum> Strata { get; }

    internal CostSpread CostSpread { get; init; }

    internal IReadOnlyList<UsageReading> Readings { get; init; } = [];

    /// <summary>Works out the ages.</summary>
    public static Experience Of(FieldRecords records, Specification? specification = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(records);
        if (!(records.Units > 0))
        {
            throw new InvalidInputException("data", "the records hold no units; give at least one.");
        }

        specification ??= new();
        var experience = records switch
        {
            SalesRecords sales => new SalesAges(sales, specification).Build(cancellation),
            RepairRecords repairs => LifeTables.Of(repairs, specification),
            _ => LifeTables.Of((LifeRecords)records, specification),
        };
        var totals = new Totals(experience.Life.Units, experience.Life.Failures, records.TimeUnit);
        return experience with
        {
            Diagnostics = Diagnostic.Merge([.. records.Diagnostics, totals, .. records.CostDoubts, .. experience.Diagnostics]),
        };
    }

    /// <summary>
    /// The experience of dated claims whose cover is not stated, if the units were sold under this warranty: past its term, their silence
    /// says nothing. It is this same experience where the claims go on past the term, or no unit is older.
    /// </summary>
    public Experience SoldUnder(Warranty? warranty, CancellationToken cancellation = default)
    {
        bool AllHaveTerms() => Sales!.Batches.All(batch => batch.Source.Term is not null);
        if (warranty is null || Sales is null || Records.CoveredFor is not null || AllHaveTerms() || warranty.Term < Sales.Length
            || warranty.Stages.Any(stage => stage.Renews) || !(Sales.HasTerms || CoverCheck.MayEndAt(Life, warranty.Term)))
        {
            return this;
        }

        return Of(Records with { CoveredFor = warranty.Term, IsCoverImplied = true }, Specification, cancellation).CoveredByTerm();
    }

    internal Experience WithMinimalRepair() => this with { Specification = Specification with { Repairs = new RepairModel(Restores: 0) } };

    /// <summary>The same as working out the ages and then <see cref="SoldUnder"/>, in one pass where no claim lies past the term.</summary>
    internal static Experience Under(Warranty? warranty, FieldRecords records, Specification specification, CancellationToken cancellation)
    {
        bool IsWithin(Batch batch, double days) =>
            batch.Term is null && batch.Claims.All(claim => claim.Failed.DayNumber - batch.Sold.DayNumber <= days);
        bool isClear = records is SalesRecords { Grain: Grain.Day, Chart: null, CoveredFor: null } sales
            && warranty?.Stages.Any(stage => stage.Renews) == false
            && warranty.Term * (records.TimeUnit ?? TimeUnit.Day).Days is >= 1 and var days
            && sales.Batches.All(batch => IsWithin(batch, days));
        return isClear
            ? Of(records with { CoveredFor = warranty!.Term, IsCoverImplied = true }, specification, cancellation).CoveredByTerm()
            : Of(records, specification, cancellation).SoldUnder(warranty, cancellation);
    }

    /// <summary>The term may still be longer than the cover that the claims were collected under.</summary>
    private Experience CoveredByTerm()
    {
        var term = new Duration(Records.CoveredFor!.Value, Records.TimeUnit);
        var earlierStop = CoverCheck.Review(Life, Records.TimeUnit, term.Value);
        return this with { Diagnostics = Diagnostic.Found([.. Diagnostics, new CoverFromWarranty(term), earlierStop]) };
    }
}
