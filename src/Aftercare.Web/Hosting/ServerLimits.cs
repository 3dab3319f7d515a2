namespace Aftercare.Web.Hosting;

/// <summary>What one request, and all of them together, may ask of the server.</summary>
public sealed record ServerLimits
{
    public int UploadBytes { get; init; } = 128 << 20;

    /// <summary>Past this, the uploads that have gone longest unused are dropped.</summary>
    public long StoredBytes { get; init; } = 512 << 20;

    public TimeSpan WorkTime { get; init; } = TimeSpan.FromMinutes(2);

    public int Running { get; init; } = 4;

    public int Waiting { get; init; } = 32;
}
