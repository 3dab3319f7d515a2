namespace Aftercare.Data.Tables;

/// <summary>The columns from one up to another, for a table that stands beside a second.</summary>
internal sealed class SliceReader(string name, RowReader whole, int start, int end) : RowReader(name)
{
    public override double ShareRead => whole.ShareRead;

    public override bool Next()
    {
        StartRow();
        if (!whole.Next())
        {
            return false;
        }

        Line = whole.Line;
        for (int column = start; column < Math.Min(end, whole.Width); column++)
        {
            AppendCell(whole.Text(column), whole.IsNumber(column));
        }

        return true;
    }

    public override void Dispose() => whole.Dispose();
}
