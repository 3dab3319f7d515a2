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
public sealed record InputEffect(string Input, double Lowered, double Raised);

/// <summary>Finds which input moves a warranty's cost most.</summary>
public static class Sensitivity
{
    /// <summary>The effect of changing each input by the same fraction, largest first. "life" multiplies every failure age.</summary>
    public static IReadOnlyList<InputEffect> Of(Offer offer, double change = 0.1, CancellationToken cancellation = default)
    {
        Offer.Check(offer);
        Guard.Require(change is > 0 and < 1, change, nameof(change), "a fraction between 0 and 1, such as 0.1");
        var inputs = Inputs(offer).ToArray();
        double Mean(int index) =>
            WarrantyPricer.MeanCost(inputs[index / 2].Times(index % 2 == 0 ? 1 - change : 1 + change), Precision.Rough, cancellation);

        double[] means = Cores.Map(
            2 * inputs.Length, index => NoAnswerException.OrElse(() => Mean(index), double.NaN), cancellation: cancellation);
        return [.. inputs.Select((input, i) => new InputEffect(input.Name, means[2 * i], means[(2 * i) + 1])).OrderByDescending(effect =>
            Math.Round(Math.Abs(effect.Raised - effect.Lowered) / means[0], 5))];
    }

    private static IEnumerable<Input<Offer>> Inputs(Offer offer)
    {
        var (lifetime, warranty, costs) = offer;
        Input<Offer> Cost(string name, Func<double, Costs> times) => new(name, factor => offer with { Costs = times(factor) });
        yield return new("life", factor => offer with { Lifetime = lifetime.Scaled(factor) });
        yield return new("term", factor => offer with { Warranty = warranty.Stretched(factor) });
        if (warranty.UsageLimit is { } limit)
        {
            yield return new("usage_limit", factor => offer with { Warranty = new Warranty(warranty.Stages, limit * factor) });
        }

        if (offer.VaryingUsage is { } usage)
        {
            yield return new(
                "usage_rate", factor => offer with { Usage = new Usage(usage.Rate.Scaled(factor), usage.Nominal, usage.Acceleration) });
        }

        if (costs.Replace > 0 && warranty.MayReplace(lifetime))
        {
            yield return Cost("replace", factor => costs with { Replace = costs.Replace * factor });
        }

        if (warranty.MayRepair())
        {
            yield return Cost("repair", costs.WithRepairsTimes);
        }

        if (costs.Claim > 0)
        {
            yield return Cost("claim", factor => costs with { Claim = costs.Claim * factor });
        }

        if (costs.ForceOfInterest > 0)
        {
            yield return Cost("discount_rate", factor => costs with { ForceOfInterest = costs.ForceOfInterest * factor });
        }

        foreach (var parameter in Parameters(lifetime))
        {
            yield return parameter.Within(changed => offer with { Lifetime = changed });
        }
    }

    /// <summary>A lifetime's parameters other than its scale.</summary>
    private static Input<Lifetime>[] Parameters(Lifetime lifetime) => lifetime switch
    {
        Weibull life => [new("shape", factor => new Weibull(life.Shape * factor, life.Scale, life.Threshold))],
        Gamma life => [new("shape", factor => new Gamma(Math.Min(1e9, life.Shape * factor), life.Scale))],
        Loglogistic life => [new("shape", factor => new Loglogistic(life.Shape * factor, life.Scale))],
        Gompertz life => [new("shape", factor => new Gompertz(life.Shape * factor, life.Scale))],
        Lognormal life => [new("sigma", factor => new Lognormal(life.Mu, life.Sigma * factor))],
        Defective life =>
        [
            .. Parameters(life.Affected).Select(inner => inner.Within<Lifetime>(changed => new Defective(changed, life.Share))),
            new("defective", factor => new Defective(life.Affected, Math.Min(1, life.Share * factor))),
        ],
        DeadOnArrival life =>
        [
            .. Parameters(life.Working).Select(inner => inner.Within<Lifetime>(changed => new DeadOnArrival(changed, life.Share))),
            new("dead_on_arrival", factor => new DeadOnArrival(life.Working, Math.Min(life.Share * factor, (1 + life.Share) / 2))),
        ],
        _ => [],
    };

    /// <summary>An input's name, and what it is part of with that input multiplied by a factor.</summary>
    private sealed record Input<T>(string Name, Func<double, T> Times)
    {
        public Input<TOuter> Within<TOuter>(Func<T, TOuter> wrap) => new(Name, factor => wrap(Times(factor)));
    }
}
