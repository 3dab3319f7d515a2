using System.Diagnostics;

namespace Aftercare.Cli;

/// <summary>A one-line progress bar on standard error. It appears only for slow work, and is wiped when the work ends.</summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    private const int BarLength = 24;
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.7), Pace = TimeSpan.FromSeconds(0.1);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock drawing = new();
    private TimeSpan due = Delay;
    private int drawn;

    public void Show(string job, double share)
    {
        lock (drawing)
        {
            if (terminal.ShowsProgress && clock.Elapsed >= due)
            {
                due = clock.Elapsed + Pace;
                int filled = (int)(Math.Clamp(share, 0, 1) * BarLength);
                string name = string.Concat(job.Where(letter => !char.IsControl(letter)).Take(44));
                Draw($"{new string('█', filled)}{new string('░', BarLength - filled)} {Math.Clamp(share, 0, 1) * 100,3:F0}% {name}");
            }
        }
    }

    public void Dispose()
    {
        if (drawn > 0)
        {
            Draw("");
        }
    }

    private void Draw(string line)
    {
        terminal.Errors.Write($"\r{line.PadRight(drawn)}\r");
        drawn = line.Length;
    }
}
