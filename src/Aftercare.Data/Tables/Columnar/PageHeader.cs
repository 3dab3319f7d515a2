namespace Aftercare.Data.Tables.Columnar;

/// <summary>The numbers in a Parquet page's header, which is a struct in Thrift's compact protocol.</summary>
internal sealed class PageHeader
{
    private const int First = 500, Second = 800, MostDepth = 4;

    /// <summary>Field 2 of the struct in field 8 has the key 802.</summary>
    private readonly Dictionary<long, long> fields = [];

    public PageHeader(BinaryReader input) => ReadStruct(input, 0, 0);

    public bool IsData => Field(1) is 0 or 3;

    public bool IsVersion2 => Field(1) == 3;

    public int UnpackedSize => Field(2);

    public int PackedSize => Field(3);

    public int Rows => Field((IsVersion2 ? Second : First) + 1);

    public Parquet.Meta.Encoding Encoding => (Parquet.Meta.Encoding)Field(IsVersion2 ? Second + 4 : First + 2);

    /// <summary>The bytes of a version 2 page's definition levels, which are never compressed.</summary>
    public int LevelsSize => Field(Second + 5);

    public bool IsPacked => fields.GetValueOrDefault(Second + 7, 1) == 1;

    private int Field(int key) => checked((int)fields.GetValueOrDefault(key));

    private void ReadStruct(BinaryReader input, long prefix, int depth)
    {
        long ReadSigned() => input.Read7BitEncodedInt64() is var folded ? (folded >>> 1) ^ -(folded & 1) : 0;
        long id = 0;
        for (int mark = input.ReadByte(); mark != 0; mark = input.ReadByte())
        {
            id = mark >> 4 == 0 ? ReadSigned() : id + (mark >> 4);
            switch (mark & 15)
            {
                case 1 or 2:
                    fields[prefix + id] = 2 - (mark & 15);
                    break;
                case 4 or 5 or 6:
                    fields[prefix + id] = ReadSigned();
                    break;
                case 8:
                    input.BaseStream.Seek((uint)input.Read7BitEncodedInt(), SeekOrigin.Current);
                    break;
                case 12 when depth < MostDepth:
                    ReadStruct(input, 100 * (prefix + id), depth + 1);
                    break;
                default:
                    throw new InvalidDataException();
            }
        }
    }
}
