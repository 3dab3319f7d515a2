using System.Collections.ObjectModel;

namespace Aftercare;

/// <summary>A list that equals another with equal items, so that a record which holds one can key a cache.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>(Guard.Copy(items))
{
    public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
