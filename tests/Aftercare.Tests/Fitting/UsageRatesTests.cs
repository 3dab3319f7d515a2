using Aftercare.Fitting;
using Aftercare.Lifetimes;

namespace Aftercare.Tests.Fitting;

public class UsageRatesTests
{
    [Theory]
    [InlineData(2, 1, 60)]
    [InlineData(1.3, 0.6, 200)]
    [InlineData(3, 1, 25)]
    public void The_owners_rates_are_recovered_from_simulated_failures(double shape, double acceleration, double scale)
    {
        const double Mu = 7, Sigma = 0.5, Nominal = 1200;
        var random = new Random(3);
        List<(double, double, double)> readings = [];
        while (readings.Count < 20_000)
        {
            double rate = Math.Exp(Mu + (Sigma * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)));
            double life = scale * Math.Pow(Nominal / rate, acceleration) * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape);
            if (life < 36 * random.NextDouble())
            {
                readings.Add((life, life * rate, 1));
            }
        }

        var corrected = UsageRates.FitToFailures(readings, new Weibull(shape, scale), Nominal, acceleration);
        Assert.True(UsageRates.Fit(readings).Mu > Mu + 0.15);
        Close.Absolute(Mu, corrected.Mu, 0.03);
        Close.Absolute(Sigma, corrected.Sigma, 0.015);
    }

    [Fact]
    public void Equal_rates_have_no_distribution() => Assert.Throws<NoAnswerException>(() => UsageRates.Fit([(1, 10, 1), (2, 20, 1)]));
}
