namespace Aftercare.Data.Layouts.SalesAndClaims;

/// <summary>A row of claims with a negative cost is no failure: it gives back some of what its unit's earlier claims cost.</summary>
internal sealed class CreditNotes(Reading reading)
{
    /// <summary>The share of a credit that may be left over by rounding, where costs are sums of columns.</summary>
    private const double Rounding = 1e-9;

    private readonly List<(string Id, ClaimRow Row, bool IsFlagged)> credits = [];

    public void Add(string id, ClaimRow credit, bool isFlagged) => credits.Add((id, credit, isFlagged));

    public void Settle(IReadOnlyDictionary<string, Claimant> claimants)
    {
        if (credits.Count == 0)
        {
            return;
        }

        var alike = claimants.Values.ToLookup(claimant => Serials.WithoutCase(claimant.Id));
        List<ClaimRow> taken = [], cancelling = [], unmatched = [];
        int later = 0;
        foreach (var (id, credit, isFlagged) in credits.OrderBy(credit => credit.Row.Failed))
        {
            var claimant = claimants.GetValueOrDefault(id) ?? (alike[Serials.WithoutCase(id)].ToArray() is [var only] ? only : null);
            var claims = claimant?.Claims ?? [];
            int[] creditable = Creditable(claims, credit);
            bool isCovered = creditable.Sum(index => claims[index].Cost) >= -credit.Cost * (1 - Rounding);
            if (!isCovered && isFlagged)
            {
                unmatched.Add(credit);
            }
            else if (!isCovered)
            {
                reading.Problems.Add(ProblemKind.UnmatchedCredit, credit.Table, credit.Line,
                    $"the cost is {credit.Cost:#,0.##}{(id.Length > 0 ? $" for {Serials.Quote(id)}" : "")}");
            }
            else if (credit.Known > reading.Options.AsOf?.DayNumber)
            {
                later++;
            }
            else
            {
                taken.Add(credit);
                cancelling.AddRange(Subtract(-credit.Cost, claims, creditable) ? [credit] : []);
            }
        }

        reading.AddIf(unmatched.Count > 0, new CreditsUnmatched(unmatched.Count, Phrases.Places(unmatched.Select(row => row.Place))));
        Describe(taken, cancelling, later);
    }

    /// <summary>The claims that a credit may be for, likeliest first: one of the same amount, then the latest.</summary>
    private static int[] Creditable(List<ClaimRow> claims, ClaimRow credit) =>
    [
        .. claims.Index().Where(claim => credit.Count == 1 && claim.Item is { Count: 1, Cost: > 0 } && claim.Item.Failed <= credit.Failed)
            .OrderByDescending(claim => (claim.Item.Cost == -credit.Cost, claim.Item.Failed))
            .Select(claim => claim.Index),
    ];

    /// <summary>Returns whether that leaves a claim with no cost at all. One unit's rows of one date are one claim.</summary>
    private static bool Subtract(double amount, List<ClaimRow> claims, int[] creditable)
    {
        double negligible = Rounding * amount;
        bool cancels = false;
        foreach (int index in creditable.TakeWhile(_ => amount > negligible))
        {
            var claim = claims[index];
            double left = claim.Cost - amount > negligible ? claim.Cost - amount : 0;
            claims[index] = claim with { Cost = left };
            amount -= claim.Cost;
            cancels |= left == 0 && (claim.Table.HasLots || !claims.Exists(other => other.Failed == claim.Failed && other.Cost > 0));
        }

        return cancels;
    }

    private void Describe(List<ClaimRow> taken, List<ClaimRow> cancelling, int later)
    {
        string places = Phrases.Places(cancelling.Select(credit => credit.Place));
        reading.AddIf(taken.Count > 0, new CreditNotesApplied(taken.Count, -taken.Sum(credit => credit.Cost)));
        reading.AddIf(later > 0, new LaterRowsLeftOut("the as-of date", [Phrases.Count(later, "credit note")]));
        reading.AddIf(cancelling.Count > 0, new ClaimsCreditedInFull(cancelling.Count, places));
    }
}
