namespace Aftercare.Commands.Sections;

/// <summary>The scenario's time unit, and durations in it.</summary>
internal static class TimeSection
{
    public static Field[] Fields =>
        [new("time_unit", Shape.Text, "hour, day, week, month, quarter, year, or any label such as km. By default, the data's.")];

    public static CommandOption[] Options =>
        [
            CommandOption.Setting(
                "time_unit", "--time-unit", "UNIT", "The unit of all times: hour, day, week, month, year, or a label such as km."),
        ];

    extension(Study study)
    {
        /// <summary>The unit that the scenario names.</summary>
        public TimeUnit? StatedTimeUnit => study["time_unit"].IfGiven is { } unit ? unit.Build(() => TimeUnit.Parse(unit.Text())) : null;

        /// <summary>The scenario's unit, else the data's, else the lifetime's own.</summary>
        public TimeUnit? TimeUnit => study.StatedTimeUnit ?? study.Data?.TimeUnit ?? LifetimeReader.OwnUnit(study["lifetime"]);

        public double Duration(ScenarioNode node) => node.AsNumber ?? node.Duration(study.TimeUnit);

        /// <summary>A time for a sentence: "8,000 hours".</summary>
        public string Span(double time) =>
            Numbers.General(time) is var amount && amount == "1"
                ? $"1 {study.TimeUnit?.Singular ?? "time unit"}"
                : $"{amount} {study.TimeUnit?.Plural ?? "time units"}";

        /// <summary>A title for an axis or a column of times: "Age (hours)".</summary>
        public string InTimeUnit(string title) => study.TimeUnit is { } unit ? $"{title} ({unit.Plural})" : title;

        /// <summary>What a rate is per: "hour".</summary>
        public string PerTime => study.TimeUnit?.Singular ?? "unit of time";
    }
}
