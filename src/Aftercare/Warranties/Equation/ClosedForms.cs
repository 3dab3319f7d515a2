using Aftercare.Lifetimes;
using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>Prices that need no integration: a constant hazard without renewal, and one renewing stage on a phase-type lifetime.</summary>
internal static class ClosedForms
{
    /// <summary>The method's name when no item starts mid-cover, so that the equation reduces to integrals over one life.</summary>
    public const string WithQuadrature = "closed form, with its integrals by quadrature";

    /// <summary>Above this many phases, quadrature is quicker than a matrix exponential.</summary>
    private const int MostPhases = 30;

    /// <summary>Null where neither form applies.</summary>
    public static WarrantyPrice? Price(Lifetime lifetime, Warranty warranty, Costs costs) =>
        (lifetime, warranty.Stages) switch
        {
            _ when costs.ForceOfInterest > 0 => null,
            (Exponential, [{ Renews: true }]) => Renewing(PhaseType.Erlang(1, lifetime.Mean), warranty, costs),
            (PhaseType { Phases: <= MostPhases } phases, [{ Renews: true }]) => Renewing(phases, warranty, costs),
            (Exponential, var stages)
                when stages.All(stage => !stage.Renews && (stage.InstallsNew || costs.Repair.Amount is not null)) =>
                Memoryless(1 / lifetime.Mean, warranty, costs),
            _ => null,
        };

    /// <summary>
    /// Claims are a Poisson process whatever the remedy: the mean is the rate times the integral of the
    /// payment, the variance of its square.
    /// </summary>
    private static WarrantyPrice? Memoryless(double rate, Warranty warranty, Costs costs)
    {
        double mean = 0, variance = 0, owner = 0;
        foreach (var (index, stage) in warranty.Stages.Index())
        {
            double claims = rate * (stage.Until - warranty.StartOf(index));
            double cost = stage.InstallsNew ? costs.Replace : costs.Repair.Amount ?? 0;
            double first = (stage.Share.AtStart * cost) + costs.Claim, last = (stage.Share.AtEnd * cost) + costs.Claim;
            mean += claims * (first + last) / 2;
            variance += claims * ((first * first) + (first * last) + (last * last)) / 3;
            owner += claims * cost * (1 - stage.Share.At(0.5));
        }

        return Result([mean, Math.Sqrt(variance), rate * warranty.Term, warranty.Term, owner], 1e-14, "closed form");
    }

    /// <summary>
    /// With U the part of the term left at a failure (0 if none), a payment is linear in U. E[U] is the integral of F and E[U^2] twice
    /// its double integral, in units of the term; they are read from one block exponential, which keeps its digits for a short term.
    /// </summary>
    private static WarrantyPrice? Renewing(PhaseType lifetime, Warranty warranty, Costs costs)
    {
        int phases = lifetime.Phases;
        double term = warranty.Term,
            survival = lifetime.Survival(term),
            jumps = term * lifetime.Generator.Select((row, phase) => -row[phase]).Max();
        if (jumps > 1e4)
        {
            return null;
        }

        double[][] block = [.. Enumerable.Range(0, phases + 3).Select(row => row < phases
            ? [.. lifetime.Generator[row].Select(rate => rate * term), lifetime.FailureRates[row] * term, 0, 0]
            : Enumerable.Range(0, phases + 3).Select(column => column == row + 1 ? 1.0 : 0).ToArray())];
        double[][] flow = MatrixExponential.Of(block, 1);
        double Reached(int column) => lifetime.Initial.Select((chance, phase) => chance * flow[phase][column]).Sum();
        double failed = Reached(phases), left = Reached(phases + 1), leftSquared = 2 * Reached(phases + 2);

        var share = warranty.Stages[0].Share;
        double atEnd = (share.AtEnd * costs.Replace) + costs.Claim, fall = (share.AtStart - share.AtEnd) * costs.Replace;
        double mean = ((atEnd * failed) + (fall * left)) / survival;
        double meanSquare = (atEnd * atEnd * failed) + (2 * atEnd * fall * left) + (fall * fall * leftSquared);
        double owner = (((1 - share.AtEnd) * costs.Replace * failed) - (fall * left)) / survival;
        double[] figures =
            [mean, Math.Sqrt((meanSquare / survival) + (mean * mean)), failed / survival, term * (1 + ((failed - left) / survival)), owner];
        return Result(figures, 1e-13 * (10 + jumps), phases == 1 ? "closed form" : "closed form, by a matrix exponential");
    }

    private static WarrantyPrice? Result(double[] figures, double rounding, string method)
    {
        Estimate Figure(int index) => new(figures[index], rounding * Math.Abs(figures[index]));
        return figures.All(double.IsFinite) ? new WarrantyPrice(Figure(0), Figure(1), Figure(2), Figure(3), Figure(4), method) : null;
    }
}
