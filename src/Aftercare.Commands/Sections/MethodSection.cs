namespace Aftercare.Commands.Sections;

/// <summary>The keys of a lifetime that say how to fit it: covariates, a prior, or another estimator.</summary>
internal static class MethodSection
{
    public static readonly string[] Keys = ["covariates", "at", "prior", "estimator"];

    private static readonly string[] Estimators = ["maximum-likelihood", "rank-regression"];

    public static CommandOption[] Options =>
    [
        new("--covariate", "TERM",
            "A term that moves the life: a column x, log(x), arrhenius(x), category(x), x^2 or a*b. It may be repeated.",
            (scenario, term) => ScenarioEdits.Append(scenario, Settings.Covariates.Key, term, "--covariate"))
        {
            Key = Settings.Covariates.Key,
            Repeats = true,
        },
        new("--at", "NAME=VALUE", "A covariate's value in use, such as celsius=40. It may be repeated.", SetUse)
        {
            Key = Settings.At.Key,
            Repeats = true,
        },
        new("--prior", "NAME=VALUE", "What is known beforehand: shape=1.5:3, b10_life=200:20000, or from=FIT.json with widen=2.", SetPrior)
        {
            Key = Settings.Prior.Key,
            Repeats = true,
        },
        CommandOption.Setting(Settings.Estimator.Key, "--estimator", "NAME", "maximum-likelihood (the default), or rank-regression."),
    ];

    public static Field[] Fields(Shape lifetime)
    {
        var condition = Shape.Named(Shape.Either(Shape.Number, Shape.Text));
        return
        [
            new("covariates", Shape.Either(Shape.Text, Shape.List(Shape.Text)),
                "The terms that move the life, such as arrhenius(celsius)."),
            new("at", Shape.Either(condition, Shape.List(condition)),
                "The covariates' values in use. For a mix of conditions, a list of those, each with its share."),
            new("prior", Shape.Section(
                new("shape", Shape.List(Shape.Number), "The range that holds the shape with 99% chance."),
                new("sigma", Shape.List(Shape.Number), "The same for a lognormal's sigma."),
                new("b10_life", Shape.List(Shape.Duration), "The same for the B10 life."),
                new("from", Shape.Either(Shape.Text, lifetime), "An earlier product's saved fit, or a file with the JSON of fit."),
                new("widen", Shape.Number, "The factor by which this product's life may differ from that one's, either way.")),
                "What is known before the data."),
            new("estimator", Shape.Choice(Estimators), "How to fit; by default, by maximum likelihood."),
        ];
    }

    public static Covariate[] Covariates(ScenarioNode root) => root.Build(() =>
        Array.ConvertAll(DataRequest.Texts(root["lifetime"]["covariates"]), Covariate.Parse));

    public static Specification WithMethod(Specification specification, ScenarioNode root, TimeUnit? unit, Host host)
    {
        var (lifetime, at) = (root["lifetime"], root["lifetime"]["at"]);
        return specification with
        {
            Covariates = Covariates(root),
            At = at.IsList ? [.. at.Items().Select(Shared)] : at.Exists ? [new UseCondition(Values(at.Entries()))] : [],
            Prior = lifetime["prior"].Exists ? Prior(lifetime, unit, host) : null,
            UsesRankRegression = lifetime["estimator"].IfGiven?.Choice(Estimators) == Estimators[1],
        };
    }

    private static Dictionary<string, string> Values(IEnumerable<NodeEntry> entries) =>
        entries.ToDictionary(entry => entry.Key, entry => entry.Node.Text());

    private static UseCondition Shared(ScenarioNode item) =>
        new(Values(item.Entries().Where(entry => entry.Key != "share")), item["share"].Number());

    private static LifetimePrior Prior(ScenarioNode lifetime, TimeUnit? unit, Host host)
    {
        var section = lifetime["prior"];
        static (double, double)? Range(ScenarioNode node, Func<ScenarioNode, double> read) => !node.Exists ? null
            : node.IsList && node.Items() is [var low, var high] ? (read(low), read(high))
            : throw node.Expected("the two ends of a range, such as [1.5, 3], or 1.5:3 in an option");

        var (own, other) = LifetimeReader.Family(lifetime) == "lognormal" ? ("sigma", "shape") : ("shape", "sigma");
        if (section[other].Exists)
        {
            throw section[other].Refuse(
                $"a lognormal has a sigma, and the other families a shape; give {own}, or another {Settings.Family}.");
        }

        var earlier = section["from"] is { Exists: true, IsMap: false } file ? FitIn(host.FindFile(file.Text())) : section["from"].IfGiven;
        var saved = earlier is null ? default : (LifetimeReader.Read(earlier, unit), LifetimeReader.Uncertainty(earlier, unit));
        return section.Build(() => new LifetimePrior
        {
            Shape = Range(section[own], node => node.Number()),
            B10Life = Range(section["b10_life"], node => node.Duration(unit)),
            From = saved.Item1,
            FromUncertainty = saved.Item2,
            Widen = earlier is null ? section["widen"].IfGiven?.Number() ?? 1 : (section["widen"].IfGiven
                ?? throw section["widen"].Expected("the factor by which the new life may differ from the earlier one, such as 2")).Number(),
        });
    }

    /// <summary>The best fit in the JSON of fit, the lifetime of a scenario, or a lifetime alone.</summary>
    private static ScenarioNode FitIn(DataFile file)
    {
        var root = ScenarioNode.Root(ScenarioParser.Read(file)) with { Place = file.Name };
        return root.At("fits.0.lifetime").IfGiven ?? root["lifetime"].IfGiven ?? root;
    }

    /// <summary>A header may hold dots, so the key is added by hand. The option replaces a mix of conditions.</summary>
    private static ScenarioValue SetUse(ScenarioValue scenario, string pair)
    {
        var (name, value) = CommandOption.Split(pair, "--at", "celsius=40");
        var earlier = (ScenarioNode.Root(scenario).At(Settings.At.Key).Value as MapValue)?.Entries ?? [];
        var others = earlier.Where(entry => !entry.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
        return scenario.With(Settings.At.Key, new MapValue([.. others, new(name, new TextValue(value, "--at"))], "--at"));
    }

    private static ScenarioValue SetPrior(ScenarioValue scenario, string pair)
    {
        var (name, value) = CommandOption.Split(pair, "--prior", "shape=1.5:3");
        ScenarioValue Text(string text) => new TextValue(text, "--prior");
        return scenario.With(
            $"{Settings.Prior.Key}.{name}",
            name != "from" && value.Split(':') is [var low, var high] ? new ListValue([Text(low), Text(high)], "--prior") : Text(value));
    }
}
