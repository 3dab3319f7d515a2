using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>A warranty's figures from one discretisation of its equation.</summary>
internal sealed class CoverSolution(CoverEquation equation)
{
    private readonly ItemFates model = equation.Model;

    /// <summary>The figures in the order of <see cref="WarrantyPrice"/>: mean, variance, claims, length, owner's cost.</summary>
    public double[] Figures()
    {
        double[] onePass = equation.Solve(Quantity.MakerCost(model)), escape = Escape(1);
        double ends = Escape(0)[^1], dead = model.DeadArrivals.Mean, mean = Mean(model, onePass[^1], escape[^1]);
        double[] costToGo = Vectors.Along(onePass, Array.ConvertAll(escape, lost => 1 - lost), mean);
        double variance = Variance(mean, costToGo);
        double claims = (dead + equation.Solve(Quantity.Claims(model))[^1]) / ends;
        double length = model.Warranty.Term + (model.Renews ? equation.Solve(Quantity.TimeLost(model))[^1] / ends : 0);
        double ownerOnArrival = dead * (1 - model.Warranty.ShareAt(0, 0)) * model.Costs.Replace;
        double ownerCost = (ownerOnArrival + equation.Solve(Quantity.OwnerCost(model))[^1]) / escape[^1];
        return [mean, variance, claims, length, ownerCost];
    }

    /// <summary>V = dead units at the start + one pass + (1 - escape) V.</summary>
    public static double Mean(ItemFates model, double onePass, double escape) =>
        (model.DeadArrivals.Mean * model.Payment(0, 0)) + onePass is var cost && cost == 0 ? 0 : cost / Math.Max(0, escape);

    private double[] Escape(int power) =>
        model.Renews ? equation.Solve(Quantity.Escape(model, power)) : [.. equation.Nodes.Select(_ => 1.0)];

    /// <summary>
    /// By the law of total variance, given how the item's service ends. Solving for the variance itself, and not for the
    /// mean square, keeps its digits when the cost is nearly certain.
    /// </summary>
    private double Variance(double mean, double[] costToGo)
    {
        var (deadMean, deadVariance) = model.DeadArrivals;
        double Reward(int node)
        {
            var fate = equation.Nodes[node].Fate;
            double expected = costToGo[node],
                sum = fate.Outlasts * (Square(fate.AllRepairs.Cost - expected) + fate.AllRepairs.CostVariance);
            foreach (var (stage, _, repairs, replacements) in fate.Stages)
            {
                foreach (var (chance, age, panel) in replacements)
                {
                    double clock = fate.Start + age, payment = model.Payment(stage, clock), discount = model.Discount(age);
                    double onward = panel < 0 ? mean : (deadMean * payment) + equation.Interpolate(costToGo, panel, clock);
                    double ownVariance = repairs.CostVariance + (panel < 0 ? 0 : deadVariance * Square(discount * payment));
                    sum += chance * (Square(repairs.Cost + (discount * (payment + onward)) - expected) + ownVariance);
                }
            }

            return sum;
        }

        return ((deadVariance * Square(model.Payment(0, 0))) + equation.Solve(discountPower: 2, Reward)[^1]) / Escape(2)[^1];
    }

    private static double Square(double value) => value * value;
}
