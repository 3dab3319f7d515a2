namespace Aftercare.Data.Cells;

/// <summary>What a status cell says.</summary>
internal enum Status
{
    Unknown,
    Failed,
    Working,
    Left,
    Interval,

    /// <summary>1, yes or true, whose meaning depends on the header.</summary>
    Yes,

    /// <summary>0, no or false.</summary>
    No,
}

/// <summary>The words of a status column.</summary>
internal static class StatusWords
{
    private const string Repairs = " repair repaired replacement replaced replace recurrence ";
    private const string Ends = " end ended endofobservation endofhistory endofstudy ";

    private const string Failures = " failed failure fail fails f exact event dead died broken defective returned claim claimed"
        + " ausfall ausgefallen defekt panne defaillance fallo falla 고장 故障" + Repairs;

    private const string Survivals =
        " censored censor c suspended suspension susp s right rightcensored running working survived surviving survivor alive"
        + " ok operating inservice unfailed notfailed nofailure stillrunning stillworking active intakt zensiert censure "
        + "censurado 정상 관측중단 중단" + Ends;

    /// <summary>The cell as it is compared: 1.0 is 1, and case, spaces and full stops do not count.</summary>
    public static string Key(string text) => WrittenNumber.Parse(text) is { IsNumber: true, Label: "" } number
        ? $"{(double.IsNaN(number.WithPoint) || text.EndsWith(",000", StringComparison.Ordinal) ? number.WithComma : number.WithPoint)}"
        : CellText.Key(text);

    public static Status Read(string text) => Key(text) switch
    {
        "1" or "yes" or "y" or "true" or "ja" or "wahr" or "oui" or "vrai" or "si" => Status.Yes,
        "0" or "no" or "n" or "false" or "nein" or "falsch" or "non" or "faux" => Status.No,
        "left" or "leftcensored" or "l" => Status.Left,
        "interval" or "intervalcensored" or "i" => Status.Interval,
        var word => Failures.Has(word) ? Status.Failed : Survivals.Has(word) ? Status.Working : Status.Unknown,
    };

    /// <summary>Whether the cell marks the start of a unit's repair history.</summary>
    public static bool IsStart(string text) =>
        " start begin entry installed commissioned startofobservation startofhistory ".Has(CellText.Key(text));

    /// <summary>Whether the cell marks the end of a unit's repair history.</summary>
    public static bool IsEnd(string text) => Ends.Has(CellText.Key(text));
}
