namespace Aftercare;

/// <summary>A confidence or prediction interval. A side that the data does not bound is infinite, or the end of the valid range.</summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="Confidence">The intended coverage, such as 0.95.</param>
public readonly record struct Interval(double Lower, double Upper, double Confidence);
