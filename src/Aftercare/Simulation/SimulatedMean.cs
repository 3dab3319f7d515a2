namespace Aftercare.Simulation;

/// <summary>A simulated mean and its standard error.</summary>
/// <param name="Mean">The average over the runs.</param>
/// <param name="StandardError">The standard deviation of that average.</param>
public readonly record struct SimulatedMean(double Mean, double StandardError);
