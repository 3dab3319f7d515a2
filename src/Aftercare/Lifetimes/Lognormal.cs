using Aftercare.Numerics;

namespace Aftercare.Lifetimes;

/// <summary>A life whose logarithm is normal.</summary>
/// <param name="mu">The mean of the natural logarithm of the life.</param>
/// <param name="sigma">Its standard deviation.</param>
public sealed class Lognormal(double mu, double sigma) : Lifetime
{
    /// <summary>The mean of the natural logarithm of the life.</summary>
    public double Mu { get; } = Guard.Require(Math.Abs(mu) < 700, mu, nameof(mu), "the natural logarithm of the median, from -700 to 700");

    /// <summary>The standard deviation of the natural logarithm of the life.</summary>
    public double Sigma { get; } = Guard.Positive(sigma, nameof(sigma));

    /// <inheritdoc/>
    public override string Family => "lognormal";

    /// <inheritdoc/>
    public override double LimitingHazard => 0;

    internal override double TypicalAge => Math.Exp(Mu);

    private protected override double CumulativeHazardAt(double age) => Math.Abs(StandardNormal.LogSurvival((Math.Log(age) - Mu) / Sigma));

    private protected override double LogHazardAt(double age)
    {
        double logAge = Math.Log(age);
        return age == 0 ? logAge : StandardNormal.LogHazard((logAge - Mu) / Sigma) - Math.Log(Sigma) - logAge;
    }

    private protected override double InvertCumulativeHazard(double target) => target switch
    {
        < Elementary.Ln2 => Math.Exp(Mu + (Sigma * StandardNormal.Quantile(-Elementary.ExpMinusOne(-target)))),
        < 600 => Math.Exp(Mu - (Sigma * StandardNormal.Quantile(Math.Exp(-target)))),
        _ => base.InvertCumulativeHazard(target),
    };

    private protected override double MomentOf(int order) => Math.Exp((order * Mu) + (0.5 * order * order * Sigma * Sigma));

    private protected override Lifetime ScaledBy(double factor) => new Lognormal(Mu + Math.Log(factor), Sigma);
}
