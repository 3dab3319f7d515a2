namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>
/// Turns counts of the units at risk into survivors: those that neither failed at one age nor were at risk at the next left in between.
/// </summary>
internal sealed class UnitsAtRisk
{
    private readonly SortedDictionary<double, (double AtRisk, double Failures)> ages = [];

    /// <summary>Whether more units were at risk at some age than were left after the one before.</summary>
    public bool Grows => Left().Any(row => row.Units < 0);

    /// <summary>The survivors, each last seen at its age.</summary>
    public IEnumerable<(double Age, double Units)> Survivors => Left().Where(row => row.Units > 0);

    /// <summary>Rows of one age, as for several failure modes, share their count at risk.</summary>
    public void Add(double age, double atRisk, double failures)
    {
        var known = ages.GetValueOrDefault(age);
        ages[age] = (Math.Max(known.AtRisk, atRisk), known.Failures + failures);
    }

    private IEnumerable<(double Age, double Units)> Left() =>
        ages.Zip(ages.Values.Skip(1).Append(default), (row, next) => (row.Key, row.Value.AtRisk - row.Value.Failures - next.AtRisk));
}
