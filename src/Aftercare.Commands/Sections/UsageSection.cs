using Aftercare.Data;

namespace Aftercare.Commands.Sections;

/// <summary>The scenario's usage rates: as given, or fitted to the data's meter readings.</summary>
internal static class UsageSection
{
    private const int FewestReadings = 10;

    extension(Study study)
    {
        /// <summary>How owners use the product; null when the scenario has neither a usage section nor a usage limit.</summary>
        public Usage? Usage => study.Once("usage", () => study["usage"].Exists || UsageLimits(study).Any() ? Read(study) : null);
    }

    private static IEnumerable<ScenarioNode> UsageLimits(Study study) =>
        study["alternatives"].Entries().Select(entry => entry.Node).Prepend(study["warranty"]).Append(study["design"]["match"])
            .Select(warranty => warranty["usage_limit"]).Where(limit => limit.Exists);

    private static Usage Read(Study study)
    {
        var section = study["usage"];
        double acceleration = section["acceleration"].IfGiven?.Number() ?? 0;
        if (acceleration != 0 && study.Fit is not null)
        {
            throw section["acceleration"].Refuse(
                $"found {section["acceleration"].Text()}, but the lifetime is fitted to the ages of all owners' units, "
                + "so it already holds the effect of usage, which would count twice; give 0, "
                + "or give in full the lifetime at the nominal rate.");
        }

        double nominal = section["nominal"].IfGiven?.Number()
            ?? (acceleration == 0 ? 1
                : throw section["nominal"].Expected(
                    "the usage rate at which the lifetime holds, which an acceleration other than 0 needs"));
        if (section["nominal"].Exists && !section["acceleration"].Exists)
        {
            study.Warn("usage.nominal has no effect while usage.acceleration is left at 0; give 1 if usage alone wears the product.");
        }

        Usage With(Lifetime rate) => section.Build(() => new Usage(rate, nominal, acceleration));

        // Any rate serves for checking the two numbers, before a fit relies on them.
        return With(section["rate"].Exists ? LifetimeReader.Read(section["rate"], null) : FromData(study, With(new Exponential(1))));
    }

    private static Lognormal FromData(Study study, Usage model)
    {
        var (atClaims, ofSurvivors) = (Readings(study.Data?.UsageAtClaims), Readings(study.Data?.UsageOfSurvivors));
        bool hasSurvivors = ofSurvivors.Count >= FewestReadings;
        if (!hasSurvivors && atClaims.Count < FewestReadings)
        {
            throw (UsageLimits(study).FirstOrDefault() ?? study["usage"])
                .Refuse("this needs the owners' usage rates; give usage.rate, such as "
                + $"{{family: lognormal, mu: 7, sigma: 0.5}}, "
                + $"or data with at least {FewestReadings} meter readings ({Settings.Column.To("usage=HEADER")}).");
        }

        bool isCorrected = !hasSurvivors && model.Acceleration != 0;
        var life = study.Data!.Life;
        var rate = hasSurvivors
            ? UsageRates.Fit([.. Weighted(atClaims, life.Failures), .. Weighted(ofSurvivors, life.Units - life.Failures)])
            : isCorrected ? UsageRates.FitToFailures(atClaims, study.Lifetime, model.Nominal, model.Acceleration, study.Cancellation)
            : UsageRates.Fit(atClaims);
        study.NoteReading("usage.rate is not given, "
            + $"so it is fitted to {Phrases.Count(atClaims.Count + (hasSurvivors ? ofSurvivors.Count : 0), "meter reading")} "
            + (hasSurvivors ? "of failed and working units" : isCorrected ? "at claims, allowing for heavy users' failing sooner"
                : "at claims")
            + $": lognormal with a median of {Numbers.General(Math.Exp(rate.Mu))} per {study.PerTime} (mu {Numbers.General(rate.Mu)}, "
            + $"sigma {Numbers.General(rate.Sigma)}).");
        if (!hasSurvivors && !isCorrected)
        {
            study.Warn("The usage rates come from claims alone. If heavy users fail more often, owners as a whole use less, "
                + "and fewer reach a usage limit; "
                + "give usage.rate from a survey, or add readings of working units.");
        }

        WarnOfTruncation(study, atClaims);
        return rate;
    }

    private static List<(double Age, double Usage, double Units)> Readings(IReadOnlyList<UsageReading>? readings) =>
        [.. (readings ?? []).Select(reading => (reading.Age, reading.Usage, reading.Units))];

    /// <summary>The readings of failed units stand for all that failed, and those of working units for all that work.</summary>
    private static IEnumerable<(double Age, double Usage, double Units)> Weighted(
        List<(double Age, double Usage, double Units)> readings, double population)
    {
        double read = readings.Sum(reading => reading.Units);
        return readings.Select(reading => reading with { Units = reading.Units * population / read });
    }

    /// <summary>Readings that crowd up to their largest, where a tail would thin out, were cut off by a limit.</summary>
    private static void WarnOfTruncation(Study study, List<(double Age, double Usage, double Units)> atClaims)
    {
        double largest = atClaims.Select(reading => reading.Usage).DefaultIfEmpty().Max();
        if (atClaims.Count(reading => reading.Usage > 0.95 * largest) >= Math.Max(8, 0.01 * atClaims.Count))
        {
            study.Warn($"The claims' meter readings stop abruptly at {Numbers.General(largest)}. If the cover had that usage limit, "
                + "failures past it are not in the data: "
                + "the usage rates come out too low, and a lifetime fitted to it too long.");
        }
    }
}
