using Aftercare.Fitting;
using Aftercare.Fitting.Comparisons;
using Aftercare.Fitting.Parametric;
using Aftercare.Fitting.Regression;
using Aftercare.Numerics;
using Aftercare.Phrasing;
using Aftercare.Records;

namespace Aftercare.Estimation.Fits;

/// <summary>Fits a specification that has covariates, and checks the fit.</summary>
internal static class CovariateFitting
{
    private const double Significance = 0.02, Confounded = 0.95, FewFailures = 20;

    private static readonly LifetimeModel[] Families =
        [LifetimeModel.Exponential, LifetimeModel.Weibull, LifetimeModel.Lognormal, LifetimeModel.Loglogistic];

    public static LifetimeEstimate Fit(Experience experience, CancellationToken cancellation)
    {
        var specification = experience.Specification;
        bool hasTotalsOnly = experience.Records is LifeRecords { HasTotalsOnly: true };
        var models = specification.Models.Count > 0 || hasTotalsOnly ? LifetimeFitting.ModelsFor(experience) : Families;
        var laws = models.Select(model => model.RequireLaw(Settings.Covariates)).ToList();
        NoEstimate.ThrowIfAgeless(experience.Life);
        if (experience.Life.Failures == 0)
        {
            throw new NoAnswerException("The data has no failures, so it cannot show the effect of a covariate.");
        }

        List<Diagnostic?> found = [];
        var table = WithFailures(TableOf(experience.Strata, specification.Covariates), specification.At, found);
        var design = new Design(table, specification.Covariates);
        var at = Completed(specification.At, table, found);
        var maxima = Cores.Map(
            models.Count, i =>
                new RegressionMaximum(design.Likelihood, laws[i], models[i].FixedSteepness, cancellation), cancellation: cancellation);
        RegressionFit[] fits = [.. models.Zip(maxima).Where(each => each.Second.IsPeak)
            .Select(each => new RegressionFit(design, each.First.Family, each.Second, at)).OrderBy(fit => fit.Aicc)];
        if (fits.Length == 0)
        {
            throw new NoAnswerException(
                "The effects have no finite estimate on this data. That happens when all failures are at one end of a covariate's range, "
                + "or "
                + $"when there are no more failures than parameters. Give fewer terms, fix the shape ({Settings.Fix.To("shape=2")}), or "
                + "add "
                + "failures at other conditions.");
        }

        return new LifetimeEstimate(fits[0].Lifetime, experience)
        {
            Fits = fits,
            Life = table.Life,
            Skipped = [.. models.Where((_, i) => !maxima[i].IsPeak).Select(model => (model.Name, NoEstimate.Reason(model)))],
        }.With(found);
    }

    public static LifetimeEstimate Reviewed(LifetimeEstimate estimate, RegressionFit fit, CancellationToken cancellation)
    {
        var (design, table) = (fit.Design, fit.Design.Table);
        var tests = new RegressionTests(fit, cancellation);
        var (line, shape) = (tests.Line(), tests.Shape());
        var curve = NoAnswerException.OrElse(() => SurvivalCurve.Of(fit.LifeAtUse.Value, cancellation), null);
        var atUse = new GivenFit(fit.LifeAtUse.Value, fit.LifetimeOf(design.RowAt(fit.At[0].Values)));
        double offLine = Math.Min(line?.PValue ?? 1, tests.Harshest()?.PValue ?? 1);
        var outlier = offLine < Significance && tests.Outlier() is { } row ? table.ConditionOf(row) : null;
        var notCelsius = design.Regressors.SelectMany(each => each.Parts)
            .Where(part => part.Factor.Transform == Transform.Arrhenius && IsOtherScale(part.Variable.Name));
        return (estimate with { Curve = curve, CovariateTests = (line, shape) }).With(
        [
            .. notCelsius.Select(part => new NotCelsius(part.Variable.Name)),
            offLine < Significance ? new LineMissesData(offLine, outlier?.ToString(), Filter(outlier)) : null,
            shape?.PValue < Significance ? new ShapesDiffer(shape.PValue) : null,
            curve is { IsTurnbull: false } && FitChecks.Misses(fit.LifeAtUse.Value, atUse, curve)
                ? new ResidualsMissFamily(fit.Model)
                : null,
            .. Confounding(design),
            .. table.Variables.Select(variable => Extrapolation(variable, fit.At)),
            table.Life.Failures < FewFailures ? new FewFailuresForCovariates(table.Life.Failures, fit.Regression.Parameters) : null,
            table.Rows.Length > RegressionMaximum.MostRowsToProfile
                ? new IntervalsFromCurvature { Severity = table.Life.Failures < 5 * FewFailures ? Severity.Warning : Severity.Note }
                : null,
            table.Life.FailuresOnArrival > 0
                ? new FailuresAtAgeZero(table.Life.FailuresOnArrival, estimate.Span(table.Life.YoungestAge))
                : null,
        ]);
    }

    private static CovariateTable TableOf(IReadOnlyList<LifeStratum> strata, IReadOnlyList<Covariate> covariates)
    {
        Variable Read(IGrouping<string, TermFactor> uses)
        {
            bool isCategory = uses.Any(factor => factor.Transform == Transform.Category);
            var measured = strata.Select(stratum => stratum.MeasurementsOf(uses.Key)).ToList();
            IEnumerable<string> Texts(LifeStratum stratum, int index) => measured[index]?.Select(Variable.Written) ?? Enumerable.Repeat(
                stratum.Attributes.Find(uses.Key) ?? throw new InvalidInputException(Settings.Covariates.Key,
                    $"a covariate needs {Spelling.Quote(uses.Key)} for every unit, failed or not; add that column to the units or the "
                    + "sales."),
                stratum.Life.Observations.Count);
            return isCategory || measured.Contains(null)
                ? Variable.Of(uses.Key, [.. strata.SelectMany(Texts)], isCategory)
                : new Variable(uses.Key, [.. measured.SelectMany(values => values!)]);
        }

        var columns = covariates.SelectMany(term => term.Factors).GroupBy(factor => factor.Column, StringComparer.OrdinalIgnoreCase);
        var life = strata is [var only] ? only.Life : new LifeData(strata.SelectMany(stratum => stratum.Life.Observations));
        return new CovariateTable(life, [.. columns.Select(Read)]);
    }

    private static bool IsOtherScale(string header) =>
        header.ToLowerInvariant().Split([' ', '_', '(', ')', '°', '[', ']'])
            .Any(word => word is "kelvin" or "fahrenheit" or "k" or "f" or "degf");

    private static string? Filter(UseCondition? outlier) =>
        outlier?.Values.ToArray() is [var (column, value)] ? $"{column}!={value}" : null;

    /// <summary>A category with no failures has an infinite life at the maximum, and then says nothing of the others.</summary>
    private static CovariateTable WithFailures(CovariateTable table, IReadOnlyList<UseCondition> at, List<Diagnostic?> found)
    {
        foreach (string name in table.Variables.Where(variable => variable.Levels is not null).Select(variable => variable.Name))
        {
            var (category, rows) = (table.Find(name)!, table.Rows);
            var failing = category.Values.Where((_, row) => rows[row].IsFailure).ToHashSet();
            string[] silent = [.. category.Levels!.Where((_, level) => !failing.Contains(level))];
            bool isAsked = at.Any(use => use.Values.Find(name) is { } level && !failing.Contains(category.Value(level)));
            if (silent.Length > 0 && (isAsked || failing.Count == 1))
            {
                throw new NoAnswerException($"No unit with {name} = {Phrases.List(silent, 5)} has failed, so its life has no upper limit "
                    + $"and its effect no estimate. For a lower bound, leave that covariate out, and give {Settings.By.To(name)}.");
            }

            found.Add(silent.Length > 0 ? new CategoryWithoutFailures(name, silent) : null);
            table = silent.Length > 0 ? table.Where(row => failing.Contains(category.Values[row])) : table;
        }

        return table;
    }

    /// <summary>Each condition with a value for every variable, under that variable's own name.</summary>
    private static UseCondition[] Completed(IReadOnlyList<UseCondition> at, CovariateTable table, List<Diagnostic?> found)
    {
        const int MostConditions = 20;
        at = at.Count > 0 ? at : [new UseCondition(AttributeValues.None)];
        double total = at.Sum(use => use.Share);
        Guard.Require(at.Count <= MostConditions, at.Count, Settings.At.Key, $"at most {MostConditions} conditions");
        Guard.Require(
            at.All(use => use.Share > 0) && Math.Abs(total - 1) < 1e-6, total, Settings.At.Key, "shares above 0 that add up to 1");
        if (at.SelectMany(use => use.Values.Keys).FirstOrDefault(name => table.Find(name) is null) is { } unknown)
        {
            throw new InvalidInputException(Settings.At.Key,
                $"{Spelling.Quote(unknown)} is in no covariate; give values for "
                + $"{Phrases.List(table.Variables.Select(each => each.Name))}.");
        }

        KeyValuePair<string, string> ValueOf(UseCondition use, Variable variable)
        {
            string? given = use.Values.Find(variable.Name);
            string text = variable.Text(given is null ? table.Typical(variable) : variable.Value(given));
            found.Add(given is null ? new UseConditionAssumed(variable.Name, text) : null);
            return new(variable.Name, text);
        }

        return [.. at.Select(use =>
            new UseCondition(
                new OrderedDictionary<string, string>(table.Variables.Select(each => ValueOf(use, each))), use.Share / total))];
    }

    /// <summary>Terms of one column, such as x and x^2, are meant to go together.</summary>
    private static IEnumerable<Diagnostic> Confounding(Design design) =>
        from row in design.Correlations.Index()
        from cell in row.Item.Index().SkipLast(1)
        let one = design.Regressors[cell.Index]
        let other = design.Regressors[row.Index]
        where Math.Abs(cell.Item) > Confounded && !one.Term.Columns.Intersect(other.Term.Columns, StringComparer.OrdinalIgnoreCase).Any()
        select new CovariatesConfounded(one.Name, other.Name, cell.Item);

    private static UseOutsideData? Extrapolation(Variable variable, IReadOnlyList<UseCondition> at)
    {
        var (least, most) = variable.Range;
        double Beyond(double value) => Math.Max(least - value, value - most) / (most - least);
        double furthest = at.Select(use => variable.Value(use.Values[variable.Name])).MaxBy(Beyond);
        return Beyond(furthest) > 0 ? new UseOutsideData(variable.Name, furthest, least, most, Beyond(furthest)) : null;
    }
}
