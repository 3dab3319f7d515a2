namespace Aftercare.Data.Layouts.LifeTables;

/// <summary>Signs on ages, as in 800+, which stand in for a status.</summary>
internal sealed class AgeSigns
{
    private long followed, overruled;

    public bool Any => followed + overruled > 0;

    /// <summary>The row's status: that of its status column if it has one, else that of its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Status Combine(Status stated, Status sign)
    {
        if (sign != Status.Unknown)
        {
            (stated == Status.Unknown || stated == sign ? ref followed : ref overruled)++;
        }

        return stated == Status.Unknown ? sign : stated;
    }

    public void Describe(InputTable table, Reading reading)
    {
        reading.AddIf(followed > 0, new SignsRead(followed));
        reading.AddIf(overruled > 0, new SignAgainstStatus(table.Name, overruled));
    }
}
