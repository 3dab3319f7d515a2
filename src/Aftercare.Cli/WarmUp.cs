using Aftercare.Lifetimes;
using Aftercare.Pricing;
using Aftercare.Warranties;

namespace Aftercare.Cli;

/// <summary>
/// Most of a short price is the runtime compiling generic code that cannot be precompiled. Pricing a throwaway warranty on another core
/// gets that done while the command line and the scenario are being read.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (arguments is ["price" or "design", _, ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Price) { IsBackground = true }.Start();
        }
    }

    private static void Price()
    {
        var offer = new Offer(new Weibull(2, 10), Warranty.ProRata(1), new Costs { Replace = 1 });
        CostDistribution.Of(offer).ForPortfolio(100);
        Sensitivity.Of(offer);
    }
}
