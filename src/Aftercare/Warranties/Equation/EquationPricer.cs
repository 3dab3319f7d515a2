using Aftercare.Lifetimes;

namespace Aftercare.Warranties.Equation;

/// <summary>Prices warranties made of replace and repair stages, with no usage limit.</summary>
internal static class EquationPricer
{
    /// <summary>The relative error that every figure of a price is within.</summary>
    public const double Accuracy = 1e-6;

    private const int CoarseDegree = 8, FineDegree = 11;

    /// <summary>The mean and spread of the maker's cost per unit sold, the claims, the length of cover and the owner's cost.</summary>
    /// <exception cref="NoAnswerException">The cost is beyond any number, or <see cref="Accuracy"/> was not reached.</exception>
    public static WarrantyPrice Price(Lifetime lifetime, Warranty warranty, Costs costs, CancellationToken cancellation = default)
    {
        Check(warranty, costs);
        if (ClosedForms.Price(lifetime, warranty, costs) is { } closed)
        {
            return closed;
        }

        // The spread of a nearly certain cost may be too small to pin down relatively; it is then given with the error it has.
        WarrantyPrice? best = null;
        foreach (double tolerance in (double[])[1e-6, 2e-8, 4e-10])
        {
            try
            {
                var price = SolveTwice(lifetime, warranty, costs, tolerance, cancellation);
                bool accurate = IsAccurate(price.Mean) && IsAccurate(price.Claims) && IsAccurate(price.Length)
                    && IsAccurate(price.OwnerCost, 1e-6 * price.Mean.Value);
                best = accurate ? price : best;
                if (accurate && IsAccurate(price.StandardDeviation))
                {
                    break;
                }
            }
            catch (NoAnswerException) when (best is not null)
            {
                break;
            }
        }

        return best
            ?? throw new NoAnswerException(
                $"The price could not be computed to a relative error of {Accuracy:0e0}. "
                    + "This happens when nearly no unit outlasts a renewing stage, the term spans many millions of lives, "
                    + "or a repair formula is very irregular. Check the term, the time unit and any formula.");
    }

    /// <summary>The maker's mean cost alone, solved once and not checked: for searches and curves. It may be infinite.</summary>
    public static double MeanCost(Lifetime lifetime, Warranty warranty, Costs costs, double tolerance, CancellationToken cancellation)
    {
        Check(warranty, costs);
        if (ClosedForms.Price(lifetime, warranty, costs) is { } closed)
        {
            return closed.Mean.Value;
        }

        static Quantity[] Needed(ItemFates model) =>
            model.Renews ? [Quantity.MakerCost(model), Quantity.Escape(model, 1)] : [Quantity.MakerCost(model)];
        var (equation, values) = Discretise(lifetime, warranty, costs, Needed, tolerance, cancellation);
        return CoverSolution.Mean(equation.Model, values[0][^1], equation.Model.Renews ? values[1][^1] : 1);
    }

    /// <summary>A quadrature rule for the item's age when cover ends. The weights add up to 1; a few may be slightly negative.</summary>
    public static IReadOnlyList<(double Age, double Weight)> AgeAtExpiry(
        Lifetime lifetime, Warranty warranty, CancellationToken cancellation = default)
    {
        const double tolerance = 1e-8;
        var equation = Discretise(lifetime, warranty, new Costs(), model =>
            [Quantity.FinalAge(model), Quantity.Claims(model), Quantity.Escape(model, 0)], tolerance, cancellation).Equation;
        (double Age, double Weight)[] rule =
            [.. equation.Visits().Zip(equation.Nodes, (visits, node) => (warranty.Term - node.Fate.Start, visits * node.Fate.Outlasts))];
        double total = rule.Sum(node => node.Weight);
        return total > 0
            ? [.. rule.Where(node => Math.Abs(node.Weight) > 1e-15 * total).Select(node => (node.Age, node.Weight / total))]
            : throw Endless();
    }

    public static (CoverEquation Equation, double[][] Values) Discretise(
        Lifetime lifetime, Warranty warranty, Costs costs, Func<ItemFates, Quantity[]> quantities, double tolerance,
        CancellationToken cancellation, bool everywhere = false)
    {
        var model = new ItemFates(lifetime, warranty, costs, CoarseDegree, 0.01 * tolerance);
        return ClockMesher.Solve(model, CoarseDegree, quantities(model), tolerance, everywhere, cancellation);
    }

    /// <summary>The same equation with polynomials of higher degree, and a finer quadrature.</summary>
    public static CoverEquation Refine(
        CoverEquation coarse, Lifetime lifetime, double tolerance, double widest = double.PositiveInfinity,
        CancellationToken cancellation = default)
    {
        var model = new ItemFates(lifetime, coarse.Model.Warranty, coarse.Model.Costs, FineDegree - 1, 0.001 * tolerance);
        return CoverEquation.On(coarse.Panels, model, FineDegree, widest, cancellation);
    }

    public static NoAnswerException Endless() => new(
        "Practically no unit outlasts this renewing warranty, so its cover never ends and its claims are beyond any number. "
        + "Shorten the renewing stage, or check the time unit.");

    /// <summary>The second solution has the same panels and more nodes of every kind; the gap between the two bounds its error.</summary>
    public static WarrantyPrice SolveTwice(
        Lifetime lifetime, Warranty warranty, Costs costs, double tolerance, CancellationToken cancellation)
    {
        var coarse = Discretise(lifetime, warranty, costs, AllQuantities, tolerance, cancellation).Equation;
        double[] rough = new CoverSolution(coarse).Figures();
        double[] fine = new CoverSolution(Refine(coarse, lifetime, tolerance, cancellation: cancellation)).Figures();
        if (!fine.All(double.IsFinite))
        {
            throw Endless();
        }

        // The two can agree by chance, and rounding adds up over the items in a pass.
        double floor = coarse.Panels.Count == 0
            ? 1e-4 * tolerance
            : (1e-2 * tolerance) + (1e-15 * Math.Min(fine[2], warranty.Term / lifetime.TypicalAge));
        Estimate Figure(int index, double margin = 0) =>
            new(fine[index], (3 * Math.Abs(fine[index] - rough[index])) + ((floor + margin) * Math.Abs(fine[index])));

        // The panels are chosen to suit the means, so the variance gets a wider margin.
        var variance = Figure(1, margin: coarse.Panels.Count == 0 ? 0 : 1e-7);
        string method = coarse.Panels.Count == 0 ? ClosedForms.WithQuadrature : "integral equation";
        return new WarrantyPrice(Figure(0), variance.SquareRoot(), Figure(2), Figure(3), Figure(4), method);
    }

    private static bool IsAccurate(Estimate figure, double leastSize = 0) =>
        figure.Error <= Accuracy * Math.Max(Math.Abs(figure.Value), leastSize);

    private static Quantity[] AllQuantities(ItemFates model)
    {
        Quantity[] always = [Quantity.MakerCost(model), Quantity.OwnerCost(model), Quantity.Claims(model)];
        return model.Renews ? [.. always, Quantity.Escape(model, 0), Quantity.TimeLost(model)] : always;
    }

    private static void Check(Warranty warranty, Costs costs)
    {
        if (warranty.Has(Remedy.Repair) && costs.RepairByCondition.Count > 0 && costs.Repair.Amount == 0)
        {
            throw new InvalidInputException(
                "costs.repair", "a repair stage does not inspect the condition; give one repair cost or a formula.");
        }
    }
}
