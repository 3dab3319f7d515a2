using Aftercare.Numerics;

namespace Aftercare.Servicing.ByCondition;

/// <summary>What a given rule leads to. The legs run from the end of cover back to its start.</summary>
internal sealed class RuleEvaluator(ConditionModel model, IReadOnlyList<Leg> legs, CancellationToken cancellation)
{
    /// <summary>The maker's cost from new, its spread, and both from each condition at the start of cover.</summary>
    public (Estimate Mean, Estimate StandardDeviation, double[] Means, double[] Deviations) MakersCost()
    {
        var reward = Reward.MakersCost(model);
        Estimate? renewed = model.Renews ? Total(reward) : null;
        var (means, squares, error) = March(reward with { OnRenewal = renewed?.Value ?? 0 }, withSquare: true);
        var mean = renewed ?? Scaled(model.WhenNew(means), error, new Estimate(1, 0));
        var (notRenewed, notRenewedFrom) = NotRenewed(2 * reward.Discount);
        var square = Scaled(model.WhenNew(squares), error + Relative(mean), notRenewed);
        double[] deviations =
            [.. means.Select((from, j) => Math.Sqrt(Math.Max(0, squares[j] + ((1 - notRenewedFrom[j]) * square.Value) - (from * from))))];
        var variance = new Estimate(square.Value - (mean.Value * mean.Value), square.Error + (2 * mean.Value * mean.Error));
        return (mean, variance.SquareRoot(), means, deviations);
    }

    /// <summary>
    /// The mean of a reward from new. It is A + B times itself, where A comes before any renewal and B discounts the renewal.
    /// </summary>
    public Estimate Total(Reward reward)
    {
        var (means, _, error) = March(reward, withSquare: false);
        return Scaled(model.WhenNew(means), error, NotRenewed(reward.Discount).New);
    }

    /// <summary>The maker's cost to go by condition, at each of these times left, which are in rising order.</summary>
    public double[][] CostsToGo(IReadOnlyList<double> timesLeft)
    {
        var reward = Reward.MakersCost(model);
        reward = model.Renews ? reward with { OnRenewal = Total(reward).Value } : reward;
        List<double[]> found = [];
        var means = new double[model.Conditions];
        foreach (var leg in legs.TakeWhile(_ => found.Count < timesLeft.Count))
        {
            var equation = new LegEquation(model, leg, reward, withSquare: false);
            var flow = new LinearFlow(equation, model.Warranty.Term, cancellation);
            double[] state = equation.Pack(means, []);
            double reached = leg.From;
            while (found.Count < timesLeft.Count && timesLeft[found.Count] <= leg.To)
            {
                flow.Advance(state, timesLeft[found.Count] - reached);
                reached = timesLeft[found.Count];
                found.Add(equation.Means(state).ToArray());
            }

            flow.Advance(state, leg.To - reached);
            means = equation.Means(state).ToArray();
        }

        return [.. found];
    }

    private static double Relative(Estimate estimate) => estimate.Value > 0 ? estimate.Error / estimate.Value : 0;

    private static Estimate Scaled(double value, double relativeError, Estimate divisor)
    {
        double result = Math.Max(0, value) / divisor.Value;
        return double.IsFinite(result)
            ? new Estimate(result, result * (1e-13 + relativeError + Relative(divisor)))
            : throw new NoAnswerException(
                "The cost is too large to compute. Check the time units, and whether an item can outlast a renewing stage.");
    }

    /// <summary>1 - B, found directly because a renewal can be all but certain.</summary>
    private (Estimate New, double[] ByCondition) NotRenewed(double discount)
    {
        if (!model.Renews)
        {
            return (new Estimate(1, 0), [.. Enumerable.Repeat(1.0, model.Conditions)]);
        }

        var (means, _, error) = March(new Reward(discount) { PerTime = discount, AtEnd = 1 }, withSquare: false);
        return (new Estimate(model.WhenNew(means), error * model.WhenNew(means)), means);
    }

    private (double[] Means, double[] Squares, double RelativeError) March(Reward reward, bool withSquare)
    {
        double[] means = [.. Enumerable.Repeat(reward.AtEnd, model.Conditions)], squares = [];
        double error = 0;
        foreach (var leg in legs)
        {
            var equation = new LegEquation(model, leg, reward, withSquare);
            var flow = new LinearFlow(equation, model.Warranty.Term, cancellation);
            double[] state = equation.Pack(means, squares);
            flow.Advance(state, leg.To - leg.From);
            (means, squares) = (equation.Means(state).ToArray(), equation.Squares(state).ToArray());
            error += flow.RelativeError;
        }

        return (means, squares, error);
    }
}
