using Aftercare.ClaimRates.Cells;
using Aftercare.Numerics;

namespace Aftercare.ClaimRates.Posterior;

/// <summary>
/// What a segment's rates start from: its parent's age curve and calendar, and the levels of its siblings. The segment's own terms are
/// fitted as departures from the parent's mean. Each of its draws then takes on the parent's draw of the same number, so segments share
/// the parent's future shocks, and its doubt about old ages.
/// </summary>
internal sealed class RatePrior(ClaimGrid grid, ClaimGrid parentGrid, RatePosterior parent)
{
    /// <summary>A departure from the parent is typically this much smaller than the whole term is in a fleet that stands alone.</summary>
    public const double Departure = 0.7;

    private readonly int[] ages = grid.Ages.Within(parentGrid.Ages), periods = grid.Calendar.Within(parentGrid.Calendar);

    /// <summary>The claims that the segment's cells would expect at the parent's rates.</summary>
    public double Expected => grid.Cells.Sum(cell => cell.Exposure * Rate(cell));

    public Credibility Level { get; set; } = new(1, 1);

    public double Rate(RateCell cell) =>
        parent.Centre.Level * parent.Centre.Age[ages[cell.Age]] * parent.Centre.Calendar[periods[cell.Calendar]];

    /// <summary>The segment's own draw with this number, joined to the parent's.</summary>
    public RateDraw Joined(RateDraw own, int draw) => Joined(own, parent.Draws[draw]);

    public RateDraw JoinedCentre(RateDraw own) => Joined(own, parent.Centre);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RateDraw Joined(RateDraw own, RateDraw inherited)
    {
        for (int kind = 0; kind < own.Terms.Length; kind++)
        {
            int[] bands = kind < (int)TermKind.CohortTrend ? ages : kind >= (int)TermKind.Season ? periods : [];
            for (int band = 0; band < bands.Length; band++)
            {
                own.Terms[kind][band] += inherited.Terms[kind][bands[band]];
            }
        }

        return new RateDraw(grid, own.Terms, own.Claims);
    }
}
