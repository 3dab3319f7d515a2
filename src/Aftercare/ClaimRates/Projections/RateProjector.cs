using Aftercare.ClaimRates.Posterior;
using Aftercare.Forecasting;
using Aftercare.Warranties;

namespace Aftercare.ClaimRates.Projections;

/// <summary>What one draw of the rates and the costs expects.</summary>
/// <param name="Claims">By slot, for the units sold and to be sold.</param>
/// <param name="Cash">Their cost.</param>
/// <param name="ReserveClaims">The claims of the units already sold, in all slots.</param>
/// <param name="Reserve">Their discounted cost.</param>
internal sealed record ProjectedDraw(double[] Claims, double[] Cash, double ReserveClaims, double Reserve);

/// <summary>The expected claims of one piece of exposure, their cost, its present value, and the sum of their squared costs.</summary>
internal record struct PieceTotals(double Claims, double Cash, double PresentValue, double Squares);

/// <summary>Multiplies the future exposure by a draw of the rates and the costs.</summary>
internal sealed class RateProjector
{
    private readonly ForecastPlan plan;
    private readonly Piece[] pieces;
    private readonly double relativeVariance;

    /// <param name="exposure">The time at risk.</param>
    /// <param name="plan">The periods and the terms.</param>
    /// <param name="stated">The costs that the user gave. The others take their level from the data.</param>
    /// <param name="relativeVariance">That of a claim's cost.</param>
    /// <param name="part">The share of the claims that count; null for all.</param>
    public RateProjector(FutureExposure exposure, ForecastPlan plan, Costs stated, double relativeVariance, PartShare? part)
    {
        this.plan = plan;
        this.relativeVariance = relativeVariance;
        Piece Flattened(ExposurePiece piece, int index)
        {
            var key = piece.Key;
            bool isFirst =
                index == 0 || (exposure.Pieces[index - 1].Key.Owner, exposure.Pieces[index - 1].Key.Cohort) != (key.Owner, key.Cohort);
            double whole = Math.Max(piece.Exposure, double.Epsilon);
            double units = exposure.Units[(key.Owner, key.Cohort)];
            return new Piece(
                key, isFirst, plan.Warranty is null ? 1 / units : 0, StatedLevel(plan, stated, key.Stage) ?? double.NaN, piece.Exposure,
                piece.Shared / whole, piece.Discounted / whole, piece.SharedDiscounted / whole,
                part?.At(key.Age, key.Cohort) ?? 1);
        }

        pieces = [.. exposure.Pieces.Select(Flattened)];
    }

    public IEnumerable<ExposureKey> Keys => pieces.Select(piece => piece.Key);

    /// <summary>The cost of a stage's remedy; null where it comes from the data.</summary>
    public static double? StatedLevel(ForecastPlan plan, Costs stated, int stage) => plan.Warranty?.Stages[stage].Remedy switch
    {
        _ when plan.Costs.IsBlank => 0,
        Remedy.Repair => stated.HasRepair ? plan.Costs.Repair.Amount : null,
        Remedy.Replace => stated.HasReplace ? plan.Costs.Replace : null,
        _ => stated.IsBlank && plan.Costs.Replace > 0 ? null : plan.Costs.Replace,
    };

    /// <summary>Also adds each piece's figures to its totals, if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProjectedDraw Project(RateDraw rates, CostDraw costs, PieceTotals[]? totals = null, double partFactor = 1)
    {
        double[] claims = new double[plan.Periods + 2], cash = new double[plan.Periods + 2];
        double reserveClaims = 0, reserve = 0, surviving = 1;
        double handling = plan.Costs.Claim;
        for (int index = 0; index < pieces.Length; index++)
        {
            ref var piece = ref pieces[index];
            var key = piece.Key;
            double count = piece.Exposure * rates.Rate(key.Age, key.Cohort, key.Calendar);
            if (piece.PerUnit > 0)
            {
                // Each unit fails once. The fraction is Padé's for (1 - exp(-x)) / x.
                double hazard = count * piece.PerUnit;
                surviving = piece.IsFirstOfCohort ? 1 : surviving;
                count *= surviving * Math.Min(1 / hazard, 1 / (1 + (hazard / 2) + (hazard * hazard / 12)));
                surviving -= count * piece.PerUnit;
            }

            count *= piece.Part * partFactor;
            double remedy = (double.IsNaN(piece.Level) ? costs.Level : piece.Level) * costs.Age[key.Age] * costs.Calendar[key.Calendar];
            double paid = remedy * piece.Share;
            double presentValue = count * ((remedy * piece.DiscountedShare) + (handling * piece.Discount));
            if (key.Owner != Owner.NewUnit)
            {
                claims[key.Slot] += count;
                cash[key.Slot] += count * (paid + handling);
            }

            if (key.Owner == Owner.Sold)
            {
                reserveClaims += count;
                reserve += presentValue;
            }

            if (totals is not null)
            {
                ref var total = ref totals[index];
                total.Claims += count;
                total.Cash += count * (paid + handling);
                total.PresentValue += presentValue;
                total.Squares += count * (((paid + handling) * (paid + handling)) + (paid * paid * relativeVariance));
            }
        }

        return new ProjectedDraw(claims, cash, reserveClaims, reserve);
    }

    /// <summary>A piece, with its sums as means. Only first failures have a share per unit, and a level from the data is NaN.</summary>
    private readonly record struct Piece(
        ExposureKey Key, bool IsFirstOfCohort, double PerUnit, double Level, double Exposure, double Share, double Discount,
        double DiscountedShare, double Part);
}
