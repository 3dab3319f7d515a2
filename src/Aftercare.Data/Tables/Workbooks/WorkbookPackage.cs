using System.IO.Compression;
using System.Xml;

namespace Aftercare.Data.Tables.Workbooks;

/// <summary>The zip archive of an xlsx workbook, and the XML parts in it.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private readonly ZipArchive archive;

    public WorkbookPackage(DataFile file)
    {
        var stream = file.Open();
        try
        {
            archive = new ZipArchive(stream, ZipArchiveMode.Read);

            // The archive delivers no more than the sizes that it states, so this bounds all later work.
            long limit = Math.Min(Limits.UnpackedWorkbookBytes, Limits.Unpacked(stream.Length));
            if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) is var size && size > limit)
            {
                throw new InvalidInputException(
                    null,
                    $"the workbook unpacks to {size:N0} bytes, over the limit of {limit:N0} for its size; save the data as CSV.",
                    file.Name);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Whether this is what the archive and XML readers throw at a damaged file.</summary>
    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or XmlException or FormatException or OverflowException or NotSupportedException
            or EndOfStreamException or (ArgumentException and not InvalidInputException);

    public static InvalidInputException Damaged(string name) =>
        new(null, "this workbook is damaged or cut short; open it in a spreadsheet and save it again.", name);

    public ZipArchiveEntry? Find(string? path) =>
        archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    public static XmlReader Read(Stream part) => XmlReader.Create(part, new XmlReaderSettings
    {
        CloseInput = true,
        DtdProcessing = DtdProcessing.Prohibit,
        IgnoreComments = true,
        CheckCharacters = false,
    });

    /// <summary>Stops at each element of a part; at none if the part is missing.</summary>
    public IEnumerable<XmlReader> Elements(string? path, CancellationToken cancellation)
    {
        if (Find(path) is not { } part)
        {
            yield break;
        }

        using var xml = Read(part.Open());
        while (Advance(xml))
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    /// <summary>Reads the next node. No workbook nests deeply, and each level costs memory.</summary>
    public static bool Advance(XmlReader xml) => xml.Read() && (xml.Depth < 64 ? true : throw new XmlException());

    /// <summary>The depth of the present element, for <see cref="AdvanceWithin"/>; null when it is empty.</summary>
    public static int? DepthToEnter(XmlReader xml) => xml.IsEmptyElement ? null : xml.Depth;

    /// <summary>Reads the next node inside the element at that depth; false at its end.</summary>
    public static bool AdvanceWithin(XmlReader xml, int? depth) => depth is not null && Advance(xml) && xml.Depth > depth;

    public void Dispose() => archive.Dispose();
}
