using Aftercare.Data;

namespace Aftercare.Benchmarks;

/// <summary>Reading a life table in which no two rows can be grouped.</summary>
internal sealed class ReadingSpeed : Measurement
{
    public override string Name => "reading";

    public override IEnumerable<Finding> Run()
    {
        var random = new Random(1);
        using var content = new MemoryStream();
        using (var writer = new StreamWriter(content))
        {
            writer.WriteLine("hours,status");
            for (int row = 0; row < 1_000_000; row++)
            {
                writer.WriteLine($"{10_000 * random.NextDouble():F6},{random.Next(2)}");
            }
        }

        var file = DataFile.InMemory("life.csv", content.ToArray());
        double seconds = WarmSeconds(() => DataReader.Read([file], new ReadOptions()));
        yield return new Finding("Read a life table of a million distinct times", Time(seconds), "0.25 s", seconds <= 0.25);
    }
}
