namespace Aftercare.Data.Cells;

/// <summary>Month names in English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.</summary>
internal static class MonthNames
{
    private static readonly string[] Names =
    [
        " january januar janner janvier enero gennaio janeiro januari ",
        " february februar fevrier febrero febbraio fevereiro februari ",
        " march marz maerz mrz mars marzo marco maart mrt ",
        " april avril abril aprile ",
        " may mai mayo maggio maio mei ",
        " june juni juin junio giugno junho ",
        " july juli juillet julio luglio julho ",
        " august aout agosto augustus ",
        " september septembre septiembre settembre setembro ",
        " october oktober octobre octubre ottobre outubro ",
        " november novembre noviembre novembro ",
        " december dezember decembre diciembre dicembre dezembro ",
    ];

    /// <summary>The month, from 1, that a name or its first three or more letters stand for; 0 when they fit none, or two.</summary>
    public static int Number(string word)
    {
        bool Fits(string names) => names.Contains(" " + word, StringComparison.Ordinal);
        int first = word.Length < 3 ? -1 : Array.FindIndex(Names, Fits);
        return first >= 0 && first == Array.FindLastIndex(Names, Fits) ? first + 1 : 0;
    }
}
