using Aftercare.Reports;

namespace Aftercare.BrowserTests;

public class DecisionJourneys(Chromium chromium)
{
    [Fact]
    public async Task A_budget_buys_a_term()
    {
        await using var visit = await chromium.Open(Inputs.Poisson);
        await visit.Click("Budget");
        await visit.Type("Budget per unit", "18");
        await visit.Sees("36 months", Inputs.Headline);
        await visit.Picture("budget");
    }

    [Fact]
    public async Task The_desk_looks_up_one_decision()
    {
        await using var visit = await chromium.Open("""
            time_unit: month
            lifetime: {family: hypoexponential, means: [12, 8, 4]}
            warranty: {stages: [{until: 36, remedy: by-condition}]}
            costs: {replace: 100, repair: [10, 20, 40]}
            """);
        await visit.Sees("", "#evidence .chart");
        await visit.Choose("Found in condition", "3");
        await visit.Type("Warranty left", "30");
        await visit.Sees("Replace", "#answer");
        await visit.Picture("service");

        // With a day left no second failure is likely, and a repair is the cheaper remedy.
        await visit.Type("Warranty left", "1 day");
        await visit.Sees("Repair", Inputs.Headline);
    }

    [Fact]
    public async Task A_plan_is_made_with_no_data_and_follows_the_weight_on_cost()
    {
        await using var visit = await Visit.Start(chromium);
        await visit.Click("I have no data");
        await visit.Type("Shape", "2");
        await visit.Type("Scale", "20");
        await visit.Sees(Numbers.General(20 * Math.Sqrt(Math.Log(2))), "#answer");
        await visit.Picture("given");
        await visit.Click("Maintenance");
        await visit.Click("Add a maintenance plan");

        // With minimal repair and a Weibull of shape 2, the best interval is the scale times the root of replace over repair.
        await visit.Type("New unit", "900");
        await visit.Type("Repair", "100");
        await visit.Sees("60 months", "#answer");
        await visit.Type("For a replacement", "0.4");
        await visit.Type("For a repair", "0.1");
        await (await visit.Field("Weight on cost slider")).PressAsync("Home");
        await visit.Sees("40 months", "#answer");
        await visit.Picture("maintenance");
    }

    [Fact]
    public async Task Every_control_has_a_name_and_no_view_is_wider_than_a_laptop()
    {
        await using var visit = await Visit.Start(chromium);
        await visit.Drop("returns.csv", Inputs.NevadaChart);
        await visit.Click("Warranty");
        await visit.Click("Replace, then repair");
        await visit.Click("Maintenance");
        await visit.Click("Add a maintenance plan");
        foreach (string tab in await visit.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('#tabs button')].map(tab => tab.textContent)"))
        {
            await visit.Click(tab);
            await visit.Sees("");
            Assert.Empty(await visit.Page.EvaluateExpressionAsync<string[]>("""
                [...document.querySelectorAll('#bench :is(input, select, button)')].filter(control => !(control.labels[0]?.textContent || control.ariaLabel || control.matches('button') && control.textContent))
                  .concat([...document.querySelectorAll('html, #controls, #results')].filter(pane => pane.scrollWidth > pane.clientWidth)).map(found => found.outerHTML.slice(0, 80))
                """));
        }
    }
}
