using System.Runtime.InteropServices;
using Aftercare.Numerics;

namespace Aftercare.Forecasting.Projections;

/// <summary>An item of this age, with this many repairs behind it, held by a share of a model point's units.</summary>
internal readonly record struct Item(double Age, int Repairs, double Share)
{
    public static Item New => new(0, 0, 1);
}

/// <summary>Units with one warranty clock, which are projected as one.</summary>
/// <param name="Clock">Their clock on the as-of date.</param>
/// <param name="Items">What they hold.</param>
/// <param name="Owners">How many of them each cohort has.</param>
internal sealed record ModelPoint(double Clock, Item[] Items, List<(int Group, double Units)> Owners)
{
    /// <summary>
    /// Gathers units into model points. Where they have more distinct clocks or ages than the resolution allows, neighbours merge at their
    /// mean, which errs by the square of the bin's width like the other steps. So the work does not grow with the units.
    /// </summary>
    /// <param name="states">The units.</param>
    /// <param name="resolution">How finely to tell them apart. A rough one also ignores their cohorts.</param>
    /// <param name="oneOfMany">Whether this is one of many usage rates, which share the work between them.</param>
    public static List<ModelPoint> Gather(IEnumerable<UnitState> states, Resolution resolution, bool oneOfMany)
    {
        var (plainBins, clockBins, ageBins) = (resolution.IsPrecise, oneOfMany) switch
        {
            (true, false) => (1024, 64, 8),
            (true, true) => (32, 8, 2),
            (false, false) => (40, 6, 3),
            _ => (16, 3, 2),
        };
        var byKind = states.ToLookup(state => state.IsPlain);
        var plain = new Dictionary<double, ModelPoint>();
        foreach (var (group, clock, units, _) in ByClock([.. byKind[true]], plainBins * resolution.Refinement, resolution.IsPrecise))
        {
            ref var point = ref CollectionsMarshal.GetValueRefOrAddDefault(plain, clock, out _);
            point ??= new ModelPoint(clock, [new Item(clock, 0, 1)], []);
            point.Owners.Add((group, units));
        }

        var others = ByClock([.. byKind[false]], clockBins * resolution.Refinement, resolution.IsPrecise).Select(bin =>
            new ModelPoint(bin.Clock, ByAge(bin.States, ageBins * resolution.Refinement, bin.Units), [(bin.Group, bin.Units)]));
        return [.. plain.Values, .. others];
    }

    private static IEnumerable<(int Group, double Clock, double Units, UnitState[] States)> ByClock(
        UnitState[] states, int most, bool byGroup)
    {
        var binOf = Bins.For(states.Select(state => state.Clock), most);
        return states.GroupBy(state => (Group: byGroup ? state.Group : 0, Bin: binOf(state.Clock)), (key, members) =>
        {
            UnitState[] all = [.. members];
            var (clock, units) = Bins.Centre(all.Select(state => (state.Clock, state.Units)));
            return (key.Group, clock, units, all);
        });
    }

    private static Item[] ByAge(UnitState[] states, int most, double units) =>
    [
        .. states.GroupBy(state => state.Repairs).SelectMany(same =>
            Bins.Merge([.. same.Select(state => (state.Age, state.Units))], most)
                .Select(bin => new Item(bin.Value, same.Key, bin.Weight / units))),
    ];
}
