using System.Text;

namespace Aftercare.ToolTests.Pipeline;

/// <summary>A small simulated fleet with every kind of column: two models, two failure modes, costs and report dates.</summary>
internal static class Inputs
{
    public static readonly DateOnly AsOf = new(2025, 6, 30);

    public static Workspace Fleet(double meanDelay = 20, int reported = int.MaxValue)
    {
        var random = new Random(7);
        StringBuilder sales = new("serial,sold,model\n"), claims = new("serial,failed,reported,mode,part,cost\n");
        for (int unit = 0; unit < 3000; unit++)
        {
            double Exponential() => -Math.Log(1 - random.NextDouble());
            var sold = AsOf.AddDays(-random.Next(900));
            double wear = 1500 * Math.Pow(Exponential(), 1 / 3.0);
            double early = 40_000 * Math.Pow(Exponential(), 1 / 0.7);
            var failed = sold.AddDays((int)Math.Min(5000, Math.Min(wear, early)));
            var report = failed.AddDays((int)(meanDelay * Exponential()));
            sales.Append(null, $"U{unit},{sold:O},{(unit % 3 == 0 ? "A" : "B")}\n");
            if (report <= AsOf)
            {
                string kind = wear < early ? "wear,motor" : "early,board";
                claims.Append(null, $"U{unit},{failed:O},{(reported-- > 0 ? $"{report:O}" : "")},{kind},{50 + random.Next(100)}\n");
            }
        }

        return new Workspace().With("sales.csv", sales.ToString()).With("claims.csv", claims.ToString());
    }
}
