using Aftercare.Fitting;
using Aftercare.Risk;
using Aftercare.Warranties;

namespace Aftercare.Tests;

public class ReadmeTests
{
    [Fact]
    public void The_library_example_fits_and_prices()
    {
        var failures = new[] { 9.0, 14, 21, 25, 31, 33 }.Select(months => Observation.Failed(months));
        var fit = LifetimeFitter.Fit(new LifeData([.. failures, Observation.Survived(36, count: 44)]), LifetimeModel.Weibull);

        var offer = new Offer(fit.Lifetime, Warranty.FreeRepair(term: 24), new Costs { Repair = 80 });
        var price = OfferPricer.Price(offer);                                       // mean 4.97 per unit
        var interval = fit.IntervalOf(life => OfferPricer.MeanCost(offer with { Lifetime = life }));
        var badYear = CostRisk.PerUnit(offer).ForPortfolio(10_000).Quantile(0.99);  // 54,400

        // From R: 80 (24 / scale)^shape at survreg's fit, and 80 qpois(0.99, 10000 (24 / scale)^shape).
        Close.Relative(4.97134651, price.Mean.Value, 1e-6);
        Close.Relative(54400, badYear.Value, 1e-9);
        Assert.InRange(price.Mean.Value, interval!.Value.Lower, interval.Value.Upper);
    }
}
