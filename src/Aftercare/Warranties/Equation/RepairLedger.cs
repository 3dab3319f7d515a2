namespace Aftercare.Warranties.Equation;

/// <summary>
/// Adds up one item's minimal repairs, stage by stage. For payments Y at the events of a Poisson process with hazard h, the total has mean
/// the integral of E[Y] h and variance the integral of E[Y^2] h, plus a covariance when Y depends on the repair's number.
/// </summary>
internal sealed class RepairLedger(Warranty warranty, Costs costs, AgeMesh ages, double hazardAtArrival)
{
    /// <summary>A cost that depends on the repair's number is averaged over each possible number, which is work in proportion.</summary>
    private const double MostNumberedRepairs = 5000;

    private readonly RepairPayment[] payments = new RepairPayment[ages.Nodes];
    private RepairCovariance? covariance;
    private RepairTotals totals, inStage;
    private double start;

    public RepairTotals Totals => totals;

    public void Open(double installedAt) => (start, totals, covariance) = (
        installedAt, default, costs.Repair.DependsOnNumber ? new RepairCovariance(costs.Repair, ages.Nodes) : null);

    /// <summary>Adds a repair stage that the item passes through between two ages, and returns that stage's part.</summary>
    public RepairTotals AddStage(int stage, AgeMark from, AgeMark to)
    {
        double count = to.CumulativeHazard - from.CumulativeHazard, most = covariance is null ? 1e100 : MostNumberedRepairs;
        if (!(totals.Count + count <= most))
        {
            throw new NoAnswerException(
                $"One item would need over {most:G4} repairs under this warranty, which is too many to price. "
                    + "Check the term and the time unit.");
        }

        inStage = default;
        var share = warranty.Stages[stage].Share;
        if (costs is { Repair.Amount: { } amount, ForceOfInterest: 0 } && share.AtStart == share.AtEnd)
        {
            double payment = (share.AtStart * amount) + costs.Claim;
            inStage = new RepairTotals(count, count * payment, count * payment * payment, count * (1 - share.AtStart) * amount);
        }
        else
        {
            ages.Visit(from, to, covariance is null ? double.PositiveInfinity : 1, span => AddSpan(stage, span));
        }

        totals = new RepairTotals(
            totals.Count + count,
            totals.Cost + inStage.Cost,
            totals.CostVariance + inStage.CostVariance,
            totals.OwnerCost + inStage.OwnerCost);
        return inStage;
    }

    private bool AddSpan(int stage, AgeSpan span)
    {
        double earlier = totals.Count + inStage.Count;
        for (int i = 0; i < payments.Length; i++)
        {
            double age = span.Ages[i], share = warranty.ShareAt(stage, start + age), discount = Math.Exp(-costs.ForceOfInterest * age);
            var payment = payments[i] = new RepairPayment(
                age, hazardAtArrival + span.CumulativeHazards[i], earlier + span.CumulativeHazards[i] - span.From.CumulativeHazard,
                span.Hazard * span.AnyFailure[i], discount * share, discount * costs.Claim);
            var (mean, meanSquare) = costs.Repair.AveragedMoments(age, payment.CumulativeHazard, Math.Max(0, payment.EarlierRepairs));
            inStage.Cost += payment.Repairs * payment.For(mean);
            inStage.CostVariance += payment.Repairs * ((payment.Slope * payment.Slope * meanSquare)
                + (payment.Fixed * ((2 * payment.Slope * mean) + payment.Fixed)));
            inStage.OwnerCost += payment.Repairs * discount * (1 - share) * mean;
        }

        inStage.CostVariance += covariance?.Advance(payments, earlier, span.Hazard) ?? 0;
        inStage.Count += span.Hazard;
        return true;
    }
}

/// <summary>
/// A quadrature node that stands for so many expected <paramref name="Repairs"/>, for each of which the maker pays Slope x cost + Fixed.
/// </summary>
internal readonly record struct RepairPayment(
    double Age, double CumulativeHazard, double EarlierRepairs, double Repairs, double Slope, double Fixed)
{
    public double For(double cost) => (Slope * cost) + Fixed;
}
