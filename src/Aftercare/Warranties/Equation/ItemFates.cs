using Aftercare.Lifetimes;
using Aftercare.Numerics;
using Aftercare.Warranties.Formulas;

namespace Aftercare.Warranties.Equation;

/// <summary>
/// Follows a new item from any clock. Repairs leave its age as it was, so they are a Poisson process that is independent of its
/// first failure in a replace stage. Not safe for several threads.
/// </summary>
internal sealed class ItemFates
{
    private readonly AgeMesh ages;
    private readonly RepairLedger ledger;
    private readonly List<Replacement> found = [];
    private readonly AgeMesh.Visitor addReplacements;
    private double reached, hazardAtEntry;
    private int currentPanel;

    public ItemFates(Lifetime lifetime, Warranty warranty, Costs costs, int gaussNodes, double tolerance)
    {
        (Warranty, Costs, Working) = (warranty, costs, lifetime.WorkingOnArrival);
        double dead = lifetime.Distribution(0), working = lifetime.Survival(0);
        DeadArrivals = (dead / working, dead / (working * working));
        Renews = warranty.Stages.Any(stage => stage.Renews);
        var bends = warranty.Has(Remedy.Repair) ? RepairCostBends.Find(costs.Repair, lifetime, warranty.Term) : [];
        ages = new AgeMesh(Working, warranty, costs, bends, gaussNodes, tolerance);
        ledger = new RepairLedger(warranty, costs, ages, lifetime.CumulativeHazard(0));
        addReplacements = AddReplacements;
    }

    public Warranty Warranty { get; }

    public Costs Costs { get; }

    public Lifetime Working { get; }

    public bool Renews { get; }

    /// <summary>The geometric number of dead units that are handed out before each working one.</summary>
    public (double Mean, double Variance) DeadArrivals { get; }

    /// <summary>What the maker pays for one replacement.</summary>
    public double Payment(int stage, double clock) => (Warranty.ShareAt(stage, clock) * Costs.Replace) + Costs.Claim;

    public double Discount(double time) => Costs.ForceOfInterest == 0 ? 1 : Math.Exp(-Costs.ForceOfInterest * time);

    /// <summary>
    /// The fate of an item installed at this clock. The panels run back from the end of cover, and the last holds that clock if any does.
    /// </summary>
    public ItemFate From(double start, List<Panel> panels)
    {
        List<StageFate> stages = [];
        var from = ages.At(0);
        (reached, currentPanel) = (1, panels.Count - 1);
        ledger.Open(start);

        // With a renewing stage, even the least chance of getting to the end decides how often the warranty starts again.
        for (int stage = Warranty.StageAt(Math.BitIncrement(start));
            stage < Warranty.Stages.Count && reached > (Renews ? 0 : 1e-40);
            stage++)
        {
            var to = ages.At(Warranty.Stages[stage].Until - start);
            if (Warranty.Stages[stage].KeepsItem)
            {
                stages.Add(new StageFate(stage, reached, ledger.AddStage(stage, from, to), []));
            }
            else
            {
                stages.Add(new StageFate(stage, reached, ledger.Totals, Replacements(stage, start, from, to, panels)));
                reached *= double.IsFinite(to.CumulativeHazard) ? Math.Exp(from.CumulativeHazard - to.CumulativeHazard) : 0;
            }

            from = to;
        }

        return new ItemFate(start, stages, reached, ledger.Totals);
    }

    private Replacement[] Replacements(int stage, double start, AgeMark from, AgeMark to, List<Panel> panels)
    {
        found.Clear();
        hazardAtEntry = from.CumulativeHazard;
        int next = currentPanel;
        while (next >= 0 && panels[next].Stage < stage)
        {
            next--;
        }

        if (next < 0 || panels[next].Stage != stage)
        {
            currentPanel = -1;
            ages.VisitFirstFailures(from, to, addReplacements);
        }
        else
        {
            for (bool more = true; more && next >= 0 && panels[next].Stage == stage; next--)
            {
                var end = ages.At(panels[currentPanel = next].To - start);
                more = ages.VisitFirstFailures(from, end, addReplacements);
                from = end;
            }
        }

        currentPanel = next;
        return [.. found];
    }

    private bool AddReplacements(AgeSpan span)
    {
        double chance = -reached * Math.Exp(hazardAtEntry - span.From.CumulativeHazard) * Elementary.ExpMinusOne(-span.Hazard);
        for (int i = 0; i < span.Ages.Length; i++)
        {
            found.Add(new Replacement(chance * span.FirstFailure[i], span.Ages[i], currentPanel));
        }

        return span.To.CumulativeHazard - hazardAtEntry < AgeMesh.Exhausted;
    }
}
