using Aftercare.Numerics;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// Something that accrues until cover ends or renews. With a working item at clock s its expected value obeys
/// Q(s) = Reward(s) + the mean, over the item's non-renewing replacement at clock u, of discount(u - s)^power Q(u).
/// </summary>
/// <param name="DiscountPower">0 for counts and times, 1 for money, 2 for its variance.</param>
/// <param name="Reward">What one item itself contributes.</param>
internal sealed record Quantity(int DiscountPower, Func<ItemFate, double> Reward)
{
    public static Quantity MakerCost(ItemFates model) => Accrued(model, 1, repairs => repairs.Cost, model.Payment);

    public static Quantity OwnerCost(ItemFates model) =>
        Accrued(model, 1, repairs => repairs.OwnerCost, (stage, clock) => (1 - model.Warranty.ShareAt(stage, clock)) * model.Costs.Replace);

    public static Quantity Claims(ItemFates model) => Accrued(model, 0, repairs => repairs.Count, (_, _) => 1);

    /// <summary>The clock at a renewal: the real time that it adds to the cover.</summary>
    public static Quantity TimeLost(ItemFates model) =>
        new(0, fate => Sum(fate, (stage, replacement) => model.Warranty.Stages[stage].Renews ? fate.Start + replacement.Age : 0));

    /// <summary>The item's age when cover ends.</summary>
    public static Quantity FinalAge(ItemFates model) => new(0, fate => fate.Outlasts * (model.Warranty.Term - fate.Start));

    /// <summary>
    /// One minus the expected discount factor at a renewal (0 if none comes). The total over all renewals is one pass divided by this,
    /// so it is solved for in its own right: as a difference it would lose its digits when the warranty nearly always renews.
    /// </summary>
    public static Quantity Escape(ItemFates model, int power)
    {
        double force = power * model.Costs.ForceOfInterest;
        return new(power, fate =>
            fate.Outlasts - (force == 0 ? 0 : Sum(fate, (_, replacement) => Elementary.ExpMinusOne(-force * replacement.Age))));
    }

    private static Quantity Accrued(
        ItemFates model, int power, Func<RepairTotals, double> ofRepairs, Func<int, double, double> perReplacement) => new(power, fate =>
    {
        double total = 0;
        foreach (var (stage, reached, repairs, replacements) in fate.Stages)
        {
            var terms = model.Warranty.Stages[stage];
            double sum = 0;
            foreach (var (chance, age, _) in replacements)
            {
                sum += chance * (power == 0 ? 1 : model.Discount(age)) * perReplacement(stage, fate.Start + age);
            }

            // After a renewal, dead units are counted with the new start at clock 0.
            total += terms.KeepsItem ? reached * ofRepairs(repairs) : sum * (terms.Renews ? 1 : 1 + model.DeadArrivals.Mean);
        }

        return total;
    });

    private static double Sum(ItemFate fate, Func<int, Replacement, double> value)
    {
        double sum = 0;
        foreach (var stage in fate.Stages)
        {
            foreach (var replacement in stage.Replacements)
            {
                sum += replacement.Chance * value(stage.Stage, replacement);
            }
        }

        return sum;
    }
}
