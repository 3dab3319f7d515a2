using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A population made of several kinds of unit: S(t) is the weighted sum of the parts' survival.</summary>
public sealed class Mixture : Lifetime
{
    private readonly double[] weights;
    private readonly Lifetime[] parts;

    /// <summary>Mixes the parts in the given proportions, which add up to 1. A part of weight 0 is left out.</summary>
    public Mixture(IReadOnlyList<double> weights, IReadOnlyList<Lifetime> parts)
    {
        parts = Guard.Copy(parts);
        double[] all = Probabilities.Normalised(weights, parts.Count, nameof(weights), "part");
        this.weights = [.. all.Where(weight => weight > 0)];
        this.parts = [.. parts.Where((_, index) => all[index] > 0)];
    }

    /// <summary>The share of each kind.</summary>
    public IReadOnlyList<double> Weights => weights;

    /// <summary>The lifetime of each kind.</summary>
    public IReadOnlyList<Lifetime> Parts => parts;

    /// <summary>
    /// Whether the kinds are owners' conditions of use, so that a unit's replacements are of its own kind. Prices allow for that.
    /// </summary>
    public bool IsPerOwner { get; init; }

    /// <inheritdoc/>
    public override string Family => "mixture";

    /// <inheritdoc/>
    public override double LimitingHazard => parts.Min(part => part.LimitingHazard);

    internal override IReadOnlyList<double> Kinks => [.. parts.SelectMany(part => part.Kinks).Distinct().Order()];

    internal override Lifetime WorkingOnArrival =>
        CumulativeHazardAt(0) == 0
            ? this
            : new Mixture([.. parts.Select((part, i) => Math.Min(1, weights[i] * part.Survival(0) / Survival(0)))],
                [.. parts.Select(part => part.WorkingOnArrival)]);

    internal override bool IsMixedPopulation => true;

    internal override double TypicalAge => parts[Array.IndexOf(weights, weights.Max())].TypicalAge;

    /// <summary>Plain sums serve until the survivors are too few for a double.</summary>
    internal override (double Cumulative, double Rate) Hazards(double age)
    {
        double failed = 0, surviving = 0, failing = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            var (cumulative, rate) = parts[i].Hazards(age);
            double share = weights[i] * Math.Exp(-cumulative);
            failed += cumulative < 0.5 ? -weights[i] * Elementary.ExpMinusOne(-cumulative) : weights[i] - share;
            surviving += share;
            failing += share > 0 ? share * rate : 0;
        }

        return surviving > 1e-100 ? (failed < 0.5 ? Math.Abs(Elementary.LogOnePlus(-failed)) : -Math.Log(surviving), failing / surviving)
            : base.Hazards(age);
    }

    internal override double Draw(RandomSource random) => parts[random.Choose(weights)].Draw(random);

    private protected override double CumulativeHazardAt(double age)
    {
        double failed = 0, logSurvival = double.NegativeInfinity;
        for (int i = 0; i < parts.Length; i++)
        {
            double cumulativeHazard = parts[i].CumulativeHazard(age);
            failed -= weights[i] * Elementary.ExpMinusOne(-cumulativeHazard);
            logSurvival = Elementary.LogAdd(logSurvival, Math.Log(weights[i]) - cumulativeHazard);
        }

        return failed < 0.5 ? Math.Abs(Elementary.LogOnePlus(-failed)) : -logSurvival;
    }

    /// <summary>The parts' hazards, weighted by their shares of the survivors. Measuring from the least H keeps the far tail.</summary>
    private protected override double LogHazardAt(double age)
    {
        double[] cumulative = Array.ConvertAll(parts, part => part.CumulativeHazard(age));
        double least = cumulative.Min(), failing = double.NegativeInfinity, surviving = double.NegativeInfinity;
        if (double.IsPositiveInfinity(least))
        {
            return parts.Min(part => part.LogHazard(age));
        }

        for (int i = 0; i < parts.Length; i++)
        {
            if (double.IsFinite(cumulative[i]))
            {
                double logShare = Math.Log(weights[i]) - (cumulative[i] - least);
                surviving = Elementary.LogAdd(surviving, logShare);
                failing = Elementary.LogAdd(failing, logShare + parts[i].LogHazard(age));
            }
        }

        return failing - surviving;
    }

    private protected override IEnumerable<double> OwnLandmarks() => parts.SelectMany(part => part.Landmarks());

    private protected override double MomentOf(int order) => parts.Select((part, i) => weights[i] * part.Moment(order)).Sum();

    private protected override Lifetime ScaledBy(double factor) =>
        new Mixture(weights, [.. parts.Select(part => part.Scaled(factor))]) { IsPerOwner = IsPerOwner };
}
