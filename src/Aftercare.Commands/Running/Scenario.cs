using Aftercare.Records;

namespace Aftercare.Commands.Running;

/// <summary>
/// A checked scenario, with its data read. Only the parsers of requests see it: the files in Sections/ extend it with what each
/// section means.
/// </summary>
/// <param name="Root">Its keys and values.</param>
/// <param name="Unit">The unit of all times: the scenario's, else the data's, else the lifetime's own.</param>
/// <param name="Reading">Its data files as they were read, if it has any.</param>
/// <param name="Data">The ages in them.</param>
internal sealed record Scenario(ScenarioNode Root, TimeUnit? Unit, ReadResult? Reading, Experience? Data)
{
    public ScenarioNode this[string key] => Root[key];

    public static Scenario Open(ScenarioValue value, Host host)
    {
        var root = ScenarioNode.Root(value);
        if (root["version"].IfGiven?.Integer(least: 1) > Catalog.ScenarioVersion)
        {
            throw root["version"].Refuse(
                $"found {root["version"].Text()}, but this release reads version {Catalog.ScenarioVersion}; update Aftercare.");
        }

        Catalog.ScenarioShape.CheckKeys(root);
        var statedUnit = RunSections.StatedTimeUnit(root);
        if (DataRequest.Read(root) is not { } request)
        {
            return new Scenario(root, statedUnit ?? LifetimeReader.OwnUnit(root["lifetime"]), null, null);
        }

        var reading = root.Build(() => host.Cache.Get(request, files => files.Open(host)));
        var unit = reading.Records.TimeUnit ?? LifetimeReader.OwnUnit(root["lifetime"]);
        var scenario = new Scenario(root, unit, reading, null);
        bool fitsRepairs = reading.Layout == Layout.RepairHistories && !LifetimeReader.IsComplete(root["lifetime"]);
        var specification = LifetimeSection.ReadSpecification(root, unit, host) with { Repairs = RepairSection.ModelOf(root, fitsRepairs) };
        var estimation = new Estimation(reading.Records, unit, specification);
        var data = root.Build(() => host.Cache.Get(estimation, each => each.Run(host.Cancellation)));
        // Segments with their own terms each find their own cover.
        return scenario with { Data = root["segments"].Exists ? data : scenario.UnderWarranty(data, value, host) };
    }

    /// <summary>A number, or text such as "3 years", in the time unit; null when nothing is written.</summary>
    public double? DurationIfGiven(ScenarioNode node) => node.IfGiven?.Duration(Unit);

    /// <summary>
    /// The data with the cover that the warranty implies. The warranty counts as read only if it changes the data, and a mistake in it is
    /// left to the commands that price it.
    /// </summary>
    private Experience UnderWarranty(Experience data, ScenarioValue value, Host host)
    {
        Warranty? warranty;
        try
        {
            warranty = (this with { Root = ScenarioNode.Root(value) }).SoldWarranty;
        }
        catch (InvalidInputException)
        {
            return data;
        }

        if (warranty is null || warranty.Stages.Any(stage => stage.Renews))
        {
            return data;
        }

        var covered = host.Cache.Get(new Cover(data, warranty.Term), cover => cover.Run(host.Cancellation));
        return covered.CoveredFor != data.CoveredFor && this.SoldWarranty is not null ? covered : data;
    }

    private sealed record Estimation(FieldRecords Records, TimeUnit? Unit, Specification Specification)
    {
        public Experience Run(CancellationToken cancellation) =>
            Experience.Of(Records with { TimeUnit = Unit }, Specification, cancellation);
    }

    private sealed record Cover(Experience Data, double Term)
    {
        public Experience Run(CancellationToken cancellation) => Data.SoldUnder(Warranty.FreeRepair(Term), cancellation);
    }
}
