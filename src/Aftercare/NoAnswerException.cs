namespace Aftercare;

/// <summary>The input is valid but has no answer: no finite estimate exists, or the stated accuracy was not reached.</summary>
/// <param name="message">Why there is no answer, and what to do about it.</param>
public sealed class NoAnswerException(string message) : Exception(message);
