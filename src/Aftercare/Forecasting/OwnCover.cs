namespace Aftercare.Forecasting;

/// <summary>The cover of sales that have a term of their own. The default is that of sales with none.</summary>
/// <param name="Term">The age at which their warranty ends.</param>
/// <param name="Recorded">The age up to which their claims are in the records, where the term limits that.</param>
internal readonly record struct OwnCover(double? Term, double? Recorded);
