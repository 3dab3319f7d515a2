using Aftercare.Commands.Running;
using Aftercare.Commands.Scenarios;
using Aftercare.Commands.Sections;
using Aftercare.Lifetimes;

namespace Aftercare.ToolTests.Data;

public class UsageSectionTests
{
    private const string Given = "lifetime: {family: weibull, shape: 2, scale: 300}\n";
    private const string Limited = "warranty: {stages: [{until: 36, remedy: repair}], usage_limit: 60000}\n";

    /// <summary>Ten claims whose log rates are ln 1000 plus and minus ln 2.</summary>
    private static readonly string Claims = "months,status,mileage"
        + string.Concat(Enumerable.Range(1, 10).Select(age => $"|{age},F,{age * (age % 2 == 0 ? 500 : 2000)}"));

    [Fact]
    public void Rates_from_claims_alone_are_warned_of()
    {
        var study = Open("data: d.csv\n" + Limited, Claims + "|20,S,");
        var rate = Assert.IsType<Lognormal>(study.Usage!.Rate);
        Close.Relative(Math.Log(1000), rate.Mu, 1e-12);
        Close.Relative(Math.Log(2), rate.Sigma, 1e-12);
        study.Warnings.Says("claims alone");
    }

    [Fact]
    public void With_an_acceleration_the_bias_is_corrected()
    {
        // Rare Weibull failures come in proportion to rate^(shape x acceleration), which shifts a lognormal's mu by that power times
        // sigma^2.
        var study = Open("data: d.csv\nlifetime: {family: weibull, shape: 2, scale: 1e6}\nusage: {nominal: 1000, acceleration: 1}\n",
            Claims);
        Close.Relative(Math.Log(1000) - (2 * Math.Log(2) * Math.Log(2)), ((Lognormal)study.Usage!.Rate).Mu, 1e-6);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void Readings_of_working_units_stand_for_all_that_work()
    {
        var study = Open("data: d.csv\n" + Limited, Claims + string.Concat(Enumerable.Repeat("|10,S,1000|10,S,|10,S,", 10)));
        Close.Relative(((10 * Math.Log(1000)) + (30 * Math.Log(100))) / 40, ((Lognormal)study.Usage!.Rate).Mu, 1e-12);
    }

    [Theory]
    [InlineData(Given + Limited, "warranty.usage_limit", "usage.rate")]
    [InlineData(Given + "alternatives: {long: {usage_limit: 5}}", "alternatives.long.usage_limit")]
    [InlineData(Given + "design: {match: {usage_limit: 5}}", "design.match.usage_limit")]
    [InlineData(Given + "usage: {rate: {family: exponential, mean: 9}, acceleration: 1}", "usage.nominal")]
    [InlineData("data: d.csv\nusage: {nominal: 1000, acceleration: 1}", "usage.acceleration", "twice")]
    public void What_has_no_model_is_refused_by_name(string scenario, params string[] words) =>
        Files.Refused(() => Open(scenario, Claims).Usage!, words);

    private static Study Open(string scenario, string data) =>
        Runner.Open(ScenarioParser.Parse(scenario, "s.yaml"), new Host(name => Files.Text(data, name)));
}
