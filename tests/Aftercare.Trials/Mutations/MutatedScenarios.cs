using Aftercare.Commands.Running;
using Aftercare.Commands.Scenarios;
using Aftercare.Commands.Sections;
using Aftercare.Data;

namespace Aftercare.Trials;

/// <summary>
/// The bundled examples' scenarios, damaged. Each is parsed, its data is read, and every command that applies reads its request.
/// Nothing is fitted or priced.
/// </summary>
internal static class MutatedScenarios
{
    /// <summary>Reading larger data would take most of the time.</summary>
    private const int LargestFile = 5000;

    private static readonly Example[] Seeds =
        [.. Example.All.Where(example => example.Files.Values.All(file => file.Length <= LargestFile))];

    public static Mutant Make(Random random)
    {
        var example = Seeds[random.Next(Seeds.Length)];
        var lines = example.ScenarioText.Split('\n').Select(line => line.Split('#')[0].TrimEnd()).Where(line => line.Length > 0);
        string valid = string.Join('\n', lines);
        string text = random.Next(2) == 0 ? Mutator.ReplaceNumber(valid, random) : Mutator.Mutate(valid, " ,[]{}\n", random, times: 1);
        return new(text, () => Read(text, example));
    }

    private static bool Read(string text, Example example)
    {
        var host = new Host(name => example.Files.TryGetValue(name, out byte[]? content)
            ? DataFile.InMemory(name, content)
            : throw new InvalidInputException(null, "there is no such file.", name));
        var scenario = Scenario.Open(ScenarioParser.Parse(text, example.ScenarioName), host);
        if (scenario.Data is null)
        {
            LifetimeSection.Estimate(scenario, host, false);
        }

        var commands = Catalog.Commands.Where(command => command.AppliesTo(scenario));
        return commands.Select(command => command.Prepare(scenario)).ToList() is not [];
    }
}
