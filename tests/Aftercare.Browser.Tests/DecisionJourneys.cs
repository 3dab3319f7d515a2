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
    public async Task A_budget_that_is_cleared_and_typed_again_is_still_kept_as_often_as_was_chosen()
    {
        await using var visit = await chromium.Open(Inputs.Poisson + "units: 100");
        await visit.Click("Budget");
        await visit.Type("Budget per unit", "18");
        await visit.Sees("36 months", Inputs.Headline);
        await visit.Choose("Keep within it", "0.9");
        await visit.Sees("90%", "#answer");
        string term = await visit.Text(Inputs.Headline);
        Assert.NotEqual("36 months", term);

        await visit.Type("Budget per unit", "");
        await visit.Sees("Fill in “Budget per unit”");
        await visit.Type("Budget per unit", "18");
        await visit.Sees(term, Inputs.Headline);
    }

    [Fact]
    public async Task A_prompt_names_no_command_line_option()
    {
        await using var visit = await chromium.Open(Inputs.Poisson);
        await visit.Click("Repair or replace");
        await visit.Sees("Fill in “Repair”");
        Assert.Matches("^Give [^-]+$", await visit.Text("[data-key='costs.repair'] .error"));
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
        await visit.Sees($"{20 * Math.Sqrt(Math.Log(2)):N2}", "#answer");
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
        const string Tabs = "[...document.querySelectorAll('#tabs button')].map(tab => tab.textContent)";
        foreach (string tab in await visit.Page.EvaluateExpressionAsync<string[]>(Tabs))
        {
            await visit.Click(tab);
            await visit.Sees("");
            Assert.Empty(await visit.Page.EvaluateExpressionAsync<string[]>("""
                [
                  ...[...document.querySelectorAll('#bench :is(input, select, button)')].filter(control =>
                    !(control.labels[0]?.textContent || control.ariaLabel || control.matches('button') && control.textContent)),
                  ...[...document.querySelectorAll('html, #controls, #results')].filter(pane => pane.scrollWidth > pane.clientWidth),
                ].map(found => found.outerHTML.slice(0, 80))
                """));
        }
    }
}
