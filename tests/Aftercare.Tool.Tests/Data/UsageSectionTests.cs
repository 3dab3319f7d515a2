using Aftercare.Lifetimes;

namespace Aftercare.ToolTests.Data;

public class UsageSectionTests
{
    private const string Given = "lifetime: {family: weibull, shape: 2, scale: 300}\n";
    private const string Plain = "warranty: {stages: [{until: 36, remedy: repair}]}\n";
    private const string Limited = "warranty: {stages: [{until: 36, remedy: repair}], usage_limit: 60000}\n";

    /// <summary>Ten claims whose log rates are ln 1000 plus and minus ln 2.</summary>
    private static readonly string Claims = "months,status,mileage"
        + string.Concat(Enumerable.Range(1, 10).Select(age => $"|{age},F,{age * (age % 2 == 0 ? 500 : 2000)}"));

    [Fact]
    public void Rates_from_claims_alone_are_warned_of()
    {
        var (rate, diagnostics) = Price("data: d.csv\n" + Limited, Claims + "|20,S,");
        Close.Relative(Math.Log(1000), rate.Mu, 1e-12);
        Close.Relative(Math.Log(2), rate.Sigma, 1e-12);
        Assert.Contains("usage-from-claims-alone", diagnostics);
    }

    [Fact]
    public void With_an_acceleration_the_bias_is_corrected()
    {
        // Rare Weibull failures come in proportion to rate^(shape x acceleration), which shifts a lognormal's mu by that power times
        // sigma^2.
        var (rate, diagnostics) = Price(
            "data: d.csv\nlifetime: {family: weibull, shape: 2, scale: 1e6}\nusage: {nominal: 1000, acceleration: 1}\n" + Limited, Claims);

        Close.Relative(Math.Log(1000) - (2 * Math.Log(2) * Math.Log(2)), rate.Mu, 1e-6);
        Assert.DoesNotContain("usage-from-claims-alone", diagnostics);
    }

    [Fact]
    public void Readings_of_working_units_stand_for_all_that_work()
    {
        var (rate, _) = Price("data: d.csv\n" + Limited, Claims + string.Concat(Enumerable.Repeat("|10,S,1000|10,S,|10,S,", 10)));
        Close.Relative(((10 * Math.Log(1000)) + (30 * Math.Log(100))) / 40, rate.Mu, 1e-12);
    }

    [Theory]
    [InlineData(Given + Limited, "usage.rate", "meter readings")]
    [InlineData(Given + Plain + "alternatives: {long: {stages: [{until: 9, remedy: repair}], usage_limit: 5}}", "usage.rate")]
    [InlineData(Given + Plain + "usage: {rate: {family: exponential, mean: 9}, acceleration: 1}", "usage.nominal")]
    [InlineData(Plain + "data: d.csv\nusage: {nominal: 1000, acceleration: 1}", "usage.acceleration", "twice")]
    public void What_has_no_model_is_refused_by_name(string scenario, params string[] words)
    {
        using var workspace = Open(scenario, Claims);
        workspace.Run("price", "s.yaml").Ends(2, words);
    }

    private static Workspace Open(string scenario, string data) =>
        new Workspace().With("s.yaml", "costs: {repair: 1}\n" + scenario).With("d.csv", data.Replace('|', '\n'));

    private static (Lognormal Rate, string[] Codes) Price(string scenario, string data)
    {
        using var workspace = Open(scenario, data);
        var diagnostics = workspace.Answer("price", "s.yaml").At("diagnostics")!.AsArray();
        var fitted = diagnostics.Single(found => found!.Text("code") == "usage-from-readings")!;
        var rate = new Lognormal(fitted.Number("values.mu"), fitted.Number("values.sigma"));
        return (rate, [.. diagnostics.Select(found => found!.Text("code"))]);
    }
}
