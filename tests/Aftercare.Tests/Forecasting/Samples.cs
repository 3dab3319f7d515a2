using Aftercare.Lifetimes;
using Aftercare.Warranties;

namespace Aftercare.Tests.Forecasting;

/// <summary>Lifetimes and warranties that between them use every feature.</summary>
internal static class Samples
{
    public static Dictionary<string, Lifetime> Lives { get; } = new()
    {
        ["wear-out"] = new Weibull(2.5, 25),
        ["infinite density at 0"] = new Weibull(0.6, 200),
        ["dead on arrival"] = new DeadOnArrival(new Gamma(2, 20), 0.05),
        ["defective"] = new Defective(new Lognormal(2, 0.7), 0.2),
    };

    public static Dictionary<string, Warranty> Terms { get; } =
        new()
        {
            ["pro-rata"] = Warranty.ProRata(24),
            ["renewing"] = Warranty.FreeReplacement(18, renews: true),
            ["repair, then replace"] = new([
                new Stage(7.3, Remedy.Repair),
                new Stage(24, Remedy.Replace) { Share = new Share(0.8, 0.2) },
            ]),
            ["all three"] = new([
                new Stage(6, Remedy.Replace) { Renews = true },
                new Stage(14.5, Remedy.Replace) { Share = Share.ProRata },
                new Stage(24, Remedy.Repair),
            ]),
            ["renews late"] = new([
                new Stage(5, Remedy.Replace),
                new Stage(10, Remedy.Repair),
                new Stage(20, Remedy.Replace) { Renews = true },
            ]),
        };
}
