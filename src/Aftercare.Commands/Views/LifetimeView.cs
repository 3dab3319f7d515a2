using Aftercare.Commands.Fit;

namespace Aftercare.Commands.Views;

/// <summary>The page's view of the lifetime: the fits, or a sketch of one that is given in full and so has nothing to fit.</summary>
public sealed class LifetimeView : Command
{
    private const int Steps = 200;

    public override string Name => "lifetime";

    public override string Question => "How long does it last?";

    internal override Func<Context, Answer> Prepare(Scenario scenario) =>
        scenario.Data is not null && !LifetimeReader.IsComplete(scenario["lifetime"])
            ? new FitCommand().Prepare(scenario)
            : context => new Answer([], Sketch(context, context.Estimate.Lifetime), context.Estimate.Diagnostics);

    private static Document Sketch(Context context, Lifetime lifetime)
    {
        // The curves end where 99% of the units that can fail in use have done so.
        double atStart = lifetime.Distribution(0), ever = lifetime.Distribution(double.MaxValue);
        double last = lifetime.Quantile(atStart + (0.99 * (ever - atStart)));
        var ages = Enumerable.Range(0, Steps + 1).Select(step => last * step / Steps);
        Chart Curve(Axis axis, Func<double, double> value) =>
            new XyChart(new Axis(context.InTimeUnit("Age")), axis, [new Line(null, [.. ages.Select(age => (age, value(age)))])]);
        KeyFigure Age(string label, double age, string note) => new(label, double.IsFinite(age) ? context.Span(age) : "never", note);

        return new Document(
            "The lifetime as given",
            [context.Estimate.Uncertainty is null
                ? "The lifetime is given by its parameters, so nothing is fitted and the answers carry no uncertainty about it."
                : "Nothing is fitted here. The lifetime comes with its uncertainty, which the answers' intervals carry."],
            [
                new Section("Failures by age",
                [
                    new Figure("Share failed", "The share of new units that have failed by each age.", () =>
                        Curve(new Axis("Failed") { Style = NumberStyle.Percent, Minimum = 0 }, lifetime.Distribution)),
                    new Figure("Hazard", "The failure rate among the units still working. A rising curve means wear.", () =>
                        Curve(new Axis($"Failures per {context.PerTime}") { Minimum = 0 }, lifetime.Hazard)),
                ]),
            ])
        {
            KeyFigures =
            [
                Age("B10 life", lifetime.Quantile(0.1), "10% have failed"),
                Age("Median life", lifetime.Quantile(0.5), "half have failed"),
                new("Mean life", double.IsFinite(lifetime.Mean) ? context.Span(lifetime.Mean) : "infinite"),
            ],
        };
    }
}
