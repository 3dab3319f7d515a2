namespace Aftercare.Commands.Service;

/// <summary>What the service section asks.</summary>
/// <param name="ByAge">Whether the rule goes by the item's age instead of its condition.</param>
/// <param name="Remaining">The time left for the one failure to decide, if there is one.</param>
internal sealed record ServiceSection(bool ByAge, double? Remaining)
{
    public static Field[] Fields =>
    [
        new("service", Shape.Section(
            new("decide_by", Shape.Choice("condition", "age"),
                "What the desk knows of a failed item. By default its condition for a phase-type lifetime, else its age."),
            new("condition", Shape.Integer, "For one decision: the condition, from 1, in which the item failed."),
            new("age", Shape.Duration, "For one decision: the failed item's age since it was new."),
            new("remaining", Shape.Duration, "For one decision: the time left on the warranty."),
            new("lookahead_from", Shape.Integer, "The static rule that the look-ahead rule starts from; by default the best.")),
            "Whether to repair or replace under warranty."),
    ];

    public static CommandOption[] Options =>
    [
        CommandOption.Setting(
            "service.condition", "--condition", "J", "Decides one failure, found in this condition (from 1). It needs --remaining."),
        CommandOption.Setting("service.age", "--age", "A", "Decides one failure of an uninspected item of this age. It needs --remaining."),
        CommandOption.Setting("service.remaining", "--remaining", "S", "The time left on that item's warranty."),
        CommandOption.Setting("service.decide_by", "--decide-by", "condition|age",
            "What the rule goes by (default: condition for a phase-type lifetime, else age)."),
        CommandOption.Setting(
            "service.lookahead_from", "--lookahead-from", "R", "Starts the look-ahead rule from this static rule instead of the best."),
    ];

    public static ServiceSection Read(Study study)
    {
        RefuseWhatHasNoModel(study);
        var section = study["service"];
        bool byAge = section["decide_by"].IfGiven is { } choice ? choice.Choice("condition", "age") == "age" : ImpliesAge(study);
        string[] foreign = byAge ? ["condition", "lookahead_from"] : ["age"];
        if (foreign.Select(key => section[key].IfGiven).FirstOrDefault(node => node is not null) is { } stray)
        {
            throw stray.Refuse(byAge
                ? "this belongs to a rule by condition, but the rule here goes by age; give an age or a condition, not both."
                : "this belongs to a rule by age, but the rule here goes by condition; give an age or a condition, not both.");
        }

        var item = section[byAge ? "age" : "condition"];
        if (item.Exists != section["remaining"].Exists)
        {
            throw item.Exists
                ? section["remaining"].Expected($"the time left on the warranty ({Settings.Remaining})")
                : item.Expected(byAge ? $"the failed item's age ({Settings.Age})" : $"the condition that the item failed in ({Settings.Condition})");
        }

        // "3 years" may come out a rounding above a term of 36 months.
        double? remaining = item.Exists ? study.Duration(section["remaining"]) : null;
        return new ServiceSection(byAge, remaining > study.Warranty.Term && remaining < study.Warranty.Term * (1 + 1e-12)
            ? study.Warranty.Term : remaining);
    }

    /// <summary>Fitted phases are not conditions, so they are used as such only when the scenario asks for it.</summary>
    private static bool ImpliesAge(Study study) =>
        study["service"]["age"].Exists
        || (!study["service"]["condition"].Exists && !study["service"]["lookahead_from"].Exists && !study["costs"]["repair"].IsList
            && (study.Warranty.Has(Remedy.ByCondition)
                ? study.Lifetime is not ({ Family: "phase-type" } or Exponential)
                : study.Lifetime.Family != "phase-type" || study.Fit is not null));

    private static void RefuseWhatHasNoModel(Study study)
    {
        if (study.UsesPublishedFormulas)
        {
            throw study["formula"]
                .Refuse(
                    "service has no published variant: the printed tables differ from it only where their series were cut short. "
                        + "Remove formula.");
        }

        if (study.Warranty.UsageLimit is not null || study["usage"].Exists)
        {
            throw (study["warranty"]["usage_limit"].IfGiven ?? study["usage"]).Refuse(
                "the best remedy would differ from owner to owner with their usage, and service works out one rule; "
                    + "remove usage and usage_limit, and give the lifetime and the term of the owner in question.");
        }
    }
}
