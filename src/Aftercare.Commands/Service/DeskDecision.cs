using Aftercare.Servicing;

namespace Aftercare.Commands.Service;

/// <summary>One failure, and what to do about it.</summary>
/// <param name="Key">What is known of the item: "condition" or "age".</param>
/// <param name="Value">That condition or age.</param>
/// <param name="Remaining">The time left.</param>
/// <param name="Choice">The remedy, and the cost of each.</param>
internal sealed record DeskDecision(string Key, double Value, double Remaining, ServiceDecision Choice);
