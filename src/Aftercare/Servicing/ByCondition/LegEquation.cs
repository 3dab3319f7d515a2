using Aftercare.Numerics;

namespace Aftercare.Servicing.ByCondition;

/// <summary>
/// The mean V and mean square M of a reward still to come, by condition, over one leg. With s the time since the leg's start, k = k0 + k1 s
/// what a failure adds, t0 the failure rates, Q the chain's rates under the leg's remedies, and V+ the value after the remedy:
/// <code>V' = (Q - d) V + t0 k          M' = (Q - 2d) M + t0 (k^2 + 2 k V+)</code>
/// The state holds 1, s, s^2, V, M and, where k1 is not 0, s V; in those the equations are linear with constant coefficients.
/// Each block has one more entry than there are conditions, for a warranty that has just renewed.
/// </summary>
internal sealed class LegEquation : ILinearSystem
{
    private const int Powers = 3;

    private readonly ConditionModel model;
    private readonly Reward reward;
    private readonly bool[] replaces;
    private readonly double[] payments, paymentSlopes, leavingRates, replacementRates;
    private readonly bool renews;
    private readonly int width, blocks;

    public LegEquation(ConditionModel model, Leg leg, Reward reward, bool withSquare)
    {
        (this.model, this.reward, replaces) = (model, reward, leg.Replaces);
        var share = model.ShareAt(leg.Stage, leg.From);
        double[] costs = [.. replaces.Select((replaced, condition) => model.RemedyCost(condition, replaced))];
        double ofCost = reward.OfCost + (reward.OfMakersCost * share.Value);
        double PerFailure(int condition) => replaces[condition] ? reward.PerReplacement : reward.PerRepair;
        payments = [.. costs.Select((cost, condition) => PerFailure(condition) + (ofCost * cost))];
        paymentSlopes = Array.ConvertAll(costs, cost => cost * reward.OfMakersCost * share.Slope);
        replacementRates = [.. replaces.Select((replaced, condition) => replaced ? model.FailureRates[condition] : 0)];
        leavingRates = [.. replacementRates.Select((rate, condition) => rate + model.MoveRates[condition])];
        renews = model.Warranty.Stages[leg.Stage].Renews;
        width = model.Conditions + 1;
        blocks = !withSquare ? 1 : share.Slope == 0 ? 2 : 3;
    }

    public int Size => Powers + (blocks * width);

    public double FastestRate => leavingRates.Max() + (2 * reward.Discount);

    public double Work => (blocks * (model.MoveCount + (20 * width))) + 100;

    public IEnumerable<ConservedBlock> Blocks =>
        Enumerable.Range(0, Powers).Select(power => new ConservedBlock(power, 1, 0)).Concat(
            Enumerable.Range(0, blocks)
                .Select(block => new ConservedBlock(Powers + (block * width), width, (block == 1 ? 2 : 1) * reward.Discount)));

    /// <summary>The state at the leg's start.</summary>
    public double[] Pack(ReadOnlySpan<double> means, ReadOnlySpan<double> squares)
    {
        var state = new double[Size];
        state[0] = 1;
        means.CopyTo(state.AsSpan(Powers));
        state[Powers + model.Conditions] = reward.OnRenewal;
        squares.CopyTo(state.AsSpan(Powers + width));
        return state;
    }

    public ReadOnlySpan<double> Means(ReadOnlySpan<double> state) => state.Slice(Powers, model.Conditions);

    public ReadOnlySpan<double> Squares(ReadOnlySpan<double> state) => blocks > 1 ? state.Slice(Powers + width, model.Conditions) : [];

    public void Slope(ReadOnlySpan<double> state, Span<double> slope)
    {
        (slope[0], slope[1], slope[2]) = (0, state[0], 2 * state[1]);
        var means = state.Slice(Powers, width);
        MeanSlope(means, state[0], state[1], slope.Slice(Powers, width));
        if (blocks == 1)
        {
            return;
        }

        // Without a slope in the payments, whatever stands in for s V is multiplied by 0.
        var timedMeans = blocks == 3 ? state[(Powers + (2 * width))..] : means;
        var squareSlope = slope.Slice(Powers + width, width);
        ChainSlope(state.Slice(Powers + width, width), 2 * reward.Discount, squareSlope);
        double newMean = AfterReplacement(means), newTimedMean = AfterReplacement(timedMeans);
        for (int j = 0; j < payments.Length; j++)
        {
            double k0 = payments[j], k1 = paymentSlopes[j];
            double after = replaces[j] ? (k0 * newMean) + (k1 * newTimedMean) : (k0 * means[j]) + (k1 * timedMeans[j]);
            squareSlope[j] += model.FailureRates[j] * ((k0 * k0 * state[0]) + (k1 * ((2 * k0 * state[1]) + (k1 * state[2]))) + (2 * after));
        }

        if (blocks == 3)
        {
            var timedSlope = slope[(Powers + (2 * width))..];
            MeanSlope(timedMeans, state[1], state[2], timedSlope);
            TensorPrimitives.Add(timedSlope, means, timedSlope);
        }
    }

    private void MeanSlope(ReadOnlySpan<double> values, double one, double time, Span<double> slope)
    {
        ChainSlope(values, reward.Discount, slope);
        for (int j = 0; j < payments.Length; j++)
        {
            slope[j] += (model.FailureRates[j] * ((payments[j] * one) + (paymentSlopes[j] * time))) + (reward.PerTime * one);
        }

        // This holds the entry for a renewal still, against the discounting.
        slope[^1] += reward.Discount * reward.OnRenewal * one;
    }

    private void ChainSlope(ReadOnlySpan<double> values, double discount, Span<double> slope)
    {
        double replaced = AfterReplacement(values);
        for (int j = 0; j < leavingRates.Length; j++)
        {
            slope[j] = model.Moved(j, values) + (replacementRates[j] * replaced) - ((leavingRates[j] + discount) * values[j]);
        }

        slope[^1] = -discount * values[^1];
    }

    private double AfterReplacement(ReadOnlySpan<double> values) => renews ? values[^1] : model.WhenNew(values);
}
