using Aftercare.Data;
using Aftercare.Data.Scenarios;

namespace Aftercare.Commands;

/// <summary>The scenario's data: which files, and how to read them.</summary>
internal static class DataSection
{
    public static Field[] Fields => [new("data", Shape.Either(Shape.Text, Shape.List(Shape.Text), Shape.Named(Shape.List(Shape.Text))), "The data files.")];

    public static CommandOption[] Options => [];

    /// <summary>The scenario with its data files replaced, and its other data settings kept.</summary>
    public static ScenarioValue WithFiles(ScenarioValue scenario, IEnumerable<string> files) =>
        ScenarioEdits.Set(scenario, "data.files", new ListValue([.. files.Select(file => new TextValue(file, null))], null));

    extension(Study study)
    {
        /// <summary>The data, read once; null when the scenario has none. Its notes and warnings go to the study.</summary>
        public DataSet? Data => study["data"].Exists ? throw new NotImplementedException() : null;
    }
}
