using Aftercare.Fitting;
using Aftercare.Risk;
using Aftercare.Warranties;

namespace Aftercare.Tests;

public class ReadmeTests
{
    [Fact]
    public void The_library_example_fits_and_prices()
    {
        var data = new LifeData([.. new[] { 9.0, 14, 21, 25, 31, 33 }.Select(age => Observation.Failed(age)), Observation.Survived(36, count: 44)]);
        var fit = LifetimeFitter.Fit(data, LifetimeModel.Weibull);

        var offer = new Offer(fit.Lifetime, Warranty.FreeRepair(term: 24), new Costs { Repair = 80 });
        var price = OfferPricer.Price(offer);
        var interval = fit.IntervalOf(lifetime => OfferPricer.MeanCost(offer with { Lifetime = lifetime }));
        var badYear = CostRisk.PerUnit(offer).ForPortfolio(units: 10_000).Quantile(0.99);

        // From R: 80 (24 / scale)^shape at survreg's fit, and 80 qpois(0.99, 10000 (24 / scale)^shape).
        Close.Relative(4.97134651, price.Mean.Value, 1e-6);
        Close.Relative(54400, badYear.Value, 1e-9);
        Assert.InRange(price.Mean.Value, interval!.Value.Lower, interval.Value.Upper);
    }
}
