using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties;

namespace Aftercare.Pricing;

/// <summary>The mean cost per unit with one input lowered, and raised, and all others as they are. NaN where it has no answer.</summary>
/// <param name="Input">
/// life, shape, sigma, defective, dead_on_arrival, term, usage_limit, usage_rate, replace, repair, claim or discount_rate.
/// </param>
/// <param name="Lowered">The mean cost with the input lowered.</param>
/// <param name="Raised">The mean cost with the input raised.</param>
public readonly record struct InputEffect(string Input, double Lowered, double Raised);

/// <summary>Finds which input moves a warranty's cost most.</summary>
public static class Sensitivity
{
    /// <summary>The effect of changing each input by the same fraction, largest first. "life" multiplies every failure age.</summary>
    public static IReadOnlyList<InputEffect> Of(Offer offer, double change = 0.1, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(offer);
        Guard.Require(change is > 0 and < 1, change, nameof(change), "a fraction between 0 and 1, such as 0.1");
        var inputs = Inputs(offer).ToArray();
        double Mean(int index) =>
            WarrantyPricer.MeanCost(inputs[index / 2].Times(index % 2 == 0 ? 1 - change : 1 + change), Precision.Rough, cancellation);

        double[] means = Cores.Map(
            2 * inputs.Length, index => NoAnswerException.OrElse(() => Mean(index), double.NaN), cancellation: cancellation);
        return [.. inputs.Select((input, i) => new InputEffect(input.Name, means[2 * i], means[(2 * i) + 1])).OrderByDescending(effect =>
            Math.Round(Math.Abs(effect.Raised - effect.Lowered) / means[0], 5))];
    }

    private static IEnumerable<(string Name, Func<double, Offer> Times)> Inputs(Offer offer)
    {
        var (lifetime, warranty, costs) = offer;
        var usage = offer.VaryingUsage;
        (string Name, bool Applies, Func<double, Offer> Times)[] others =
        [
            ("life", true, factor => offer with { Lifetime = lifetime.Scaled(factor) }),
            ("term", true, factor => offer with { Warranty = warranty.Stretched(factor) }),
            ("usage_limit", warranty.UsageLimit is not null, factor =>
                offer with { Warranty = new Warranty(warranty.Stages, warranty.UsageLimit * factor) }),
            ("usage_rate", usage is not null, factor =>
                offer with { Usage = new Usage(usage!.Rate.Scaled(factor), usage.Nominal, usage.Acceleration) }),
            ("replace", costs.Replace > 0 && (warranty.Stages.Any(stage => stage.Remedy != Remedy.Repair) || lifetime.Distribution(0) > 0),
                factor => offer with { Costs = costs with { Replace = costs.Replace * factor } }),
            ("repair", warranty.Stages.Any(stage => stage.Remedy != Remedy.Replace),
                factor =>
                    offer with { Costs = costs with { Repair = costs.Repair.Times(factor), RepairByCondition = [.. costs.RepairByCondition.Select(cost => cost * factor)] } }),
            ("claim", costs.Claim > 0, factor => offer with { Costs = costs with { Claim = costs.Claim * factor } }),
            ("discount_rate", costs.ForceOfInterest > 0, factor =>
                offer with { Costs = costs with { ForceOfInterest = costs.ForceOfInterest * factor } }),
        ];
        return others.Where(input => input.Applies).Select(input => (input.Name, input.Times))
            .Concat(Parameters(lifetime).Select(parameter =>
                (parameter.Name, (Func<double, Offer>)(factor => offer with { Lifetime = parameter.Times(factor) }))));
    }

    /// <summary>A lifetime's parameters other than its scale.</summary>
    private static IEnumerable<(string Name, Func<double, Lifetime> Times)> Parameters(Lifetime lifetime) => lifetime switch
    {
        Weibull life => [("shape", factor => new Weibull(life.Shape * factor, life.Scale, life.Threshold))],
        Gamma life => [("shape", factor => new Gamma(Math.Min(1e9, life.Shape * factor), life.Scale))],
        Loglogistic life => [("shape", factor => new Loglogistic(life.Shape * factor, life.Scale))],
        Gompertz life => [("shape", factor => new Gompertz(life.Shape * factor, life.Scale))],
        Lognormal life => [("sigma", factor => new Lognormal(life.Mu, life.Sigma * factor))],
        Defective life => Within(life.Affected, inner => new Defective(inner, life.Share))
            .Append(("defective", factor => new Defective(life.Affected, Math.Min(1, life.Share * factor)))),
        DeadOnArrival life => Within(life.Working, inner => new DeadOnArrival(inner, life.Share))
            .Append(("dead_on_arrival", factor => new DeadOnArrival(life.Working, Math.Min(life.Share * factor, (1 + life.Share) / 2)))),
        _ => [],
    };

    private static IEnumerable<(string Name, Func<double, Lifetime> Times)> Within(Lifetime inner, Func<Lifetime, Lifetime> wrap) =>
        Parameters(inner).Select(parameter => (parameter.Name, (Func<double, Lifetime>)(factor => wrap(parameter.Times(factor)))));
}
