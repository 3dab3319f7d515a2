using Aftercare.Lifetimes;

namespace Aftercare.Warranties;

/// <summary>M(t): the expected number of failures by time t when each is replaced by a new item.</summary>
public sealed class RenewalFunction
{
    /// <summary>Solves the renewal equation once for all times up to the horizon.</summary>
    public static RenewalFunction UpTo(Lifetime lifetime, double horizon, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <summary>M at a time up to the horizon.</summary>
    public double At(double time) => throw new NotImplementedException(GetType().Name);
}
