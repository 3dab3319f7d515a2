using Aftercare.ClaimRates;
using Aftercare.Estimation;
using Aftercare.Forecasting;
using Aftercare.Phrasing;

namespace Aftercare.Analyses.Forecasts;

/// <summary>Which basis a forecast gets, and why.</summary>
/// <param name="Basis">The basis.</param>
/// <param name="Reason">As a clause.</param>
/// <param name="HasOther">Whether the other basis could give a forecast too.</param>
internal sealed record BasisChoice(Basis Basis, string Reason, bool HasOther)
{
    /// <param name="asked">The basis that was asked for, if any.</param>
    /// <param name="data">The units to forecast.</param>
    /// <param name="plan">The terms.</param>
    /// <param name="isGiven">Whether their lifetime is given.</param>
    /// <param name="failures">Their failures, and those of the peers that they can borrow from.</param>
    public static BasisChoice Of(Basis? asked, Experience data, ForecastPlan plan, bool isGiven, double failures)
    {
        string? obstacle =
            data.Sales is null ? "the data does not date its sales and claims"
            : failures == 0 ? "no unit has failed"
            : ClaimRateModel.Obstacle(plan, data.Sales.PeriodsInYear * data.Sales.Length);
        if (asked == Basis.ClaimRate && obstacle is not null)
        {
            throw new InvalidInputException(
                Settings.Basis.Key, $"claim rates cannot be used here, because {obstacle}; give lifetime, or leave the basis out.");
        }

        string? named =
            isGiven ? "the lifetime is given"
            : data.Specification.Methods.Length > 0 ? "the way to fit the lifetime is named"
            : data.Specification.ByMode ? "failure modes are fitted"
            : data.Specification is { Models.Count: > 0 } or { IsPhaseType: true } ? "the lifetime's family is named"
            : null;
        return asked is { } basis ? new(basis, "it was asked for", obstacle is null)
            : (obstacle ?? named) is { } reason ? new(Basis.Lifetime, reason, obstacle is null)
            : new(Basis.ClaimRate, "the sales and claims are dated", true);
    }
}
