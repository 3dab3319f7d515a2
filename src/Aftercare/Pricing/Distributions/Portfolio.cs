using System.Numerics;
using Aftercare.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Aftercare.Pricing.Distributions;

/// <summary>
/// The total cost of independent units: one unit's characteristic function on a lattice, raised to their number, and inverted over a
/// window that Chernoff's bound shows to hold all but 1e-12. The work does not grow with the number of units.
/// </summary>
internal sealed class Portfolio
{
    private const int MostCells = 1 << 15, SeriesCells = 1 << 13;
    private const double LogLostChance = -28;

    private readonly long units;
    private readonly double step;

    /// <summary>One unit's costs other than 0, in steps, with their chances.</summary>
    private readonly (long Steps, double Chance)[] atoms;
    private readonly long first, length;

    private Portfolio(CostDistribution unit, long units, double step)
    {
        (this.units, this.step, atoms) = (units, step, OnLattice(unit, step));
        first = (long)Math.Floor(Reach(-1));
        length = (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(16, Math.Ceiling(Reach(1)) - first + 1));
    }

    public static CostDistribution Total(CostDistribution unit, long units)
    {
        var (claimed, variance) = Moments(unit);
        double anyClaim = -Elementary.ExpMinusOne(units * Elementary.LogOnePlus(-unit.ChanceOfAnyClaim));
        if (claimed == 0)
        {
            return new([0], [1], unit.Origin, anyClaim);
        }

        if (!double.IsFinite(units * variance))
        {
            throw new NoAnswerException("the cost of a unit is too large to add up over a batch; check the length of the warranty.");
        }

        var origin = unit.Origin with
        {
            Error = (unit.Origin.Error * Math.Sqrt(units)) + (unit.Origin.MeanError * units),
            MeanError = unit.Origin.MeanError * units,
            EffectiveRuns = unit.Origin.EffectiveRuns * Math.Max(1, units * claimed) * unit.ChanceOfAnyClaim / anyClaim,
        };

        // Two claims are then too unlikely to count, and one too unlikely to stand out from an FFT's rounding.
        if (units * claimed < 1e-7)
        {
            return new([.. unit.Costs], [.. unit.Chances.ToArray().Select((chance, i) => unit.Costs[i] != 0 ? units * chance : chance)],
                origin, anyClaim);
        }

        bool exact = unit.Origin is { Step: > 0, Cell: 0 };
        for (double step = exact ? unit.Origin.Step : StepFor(unit, claimed, variance); ; exact = false)
        {
            var portfolio = new Portfolio(unit, units, step);
            if ((portfolio.length <= MostCells ? portfolio.WholeSpectrum() : portfolio.LowSpectrum()) is { } spectrum)
            {
                // Moving each cost to the lattice adds at most step^2 / 4 to its variance.
                double spread = Math.Sqrt(units * variance),
                    widening = 3 * (Math.Sqrt(units * (variance + (claimed * step * step / 4))) - spread);
                double error = (exact ? 0 : step + widening) + (portfolio.length > MostCells ? step + (1e-5 * spread) : 0);
                string earlier = origin.Method == "exact" ? "" : origin.Method + ", then ";
                string method = exact ? origin.Method : $"{earlier}convolution on a lattice";
                return portfolio.Invert(spectrum, origin with { Method = method, Error = origin.Error + error, Step = step }, anyClaim);
            }

            step *= portfolio.length / MostCells;
        }
    }

    private static (double Claimed, double Variance) Moments(CostDistribution unit)
    {
        double claimed = 0, mean = 0, variance = 0;
        for (int i = 0; i < unit.Costs.Length; i++)
        {
            claimed += unit.Costs[i] != 0 ? unit.Chances[i] : 0;
            mean += unit.Chances[i] * unit.Costs[i];
        }

        for (int i = 0; i < unit.Costs.Length; i++)
        {
            variance += unit.Chances[i] * (unit.Costs[i] - mean) * (unit.Costs[i] - mean);
        }

        return (Math.Min(1, claimed), variance);
    }

    /// <summary>
    /// Fine against one claim's spread, and a divisor of the median claim, which is often an amount that many claims share.
    /// </summary>
    private static double StepFor(CostDistribution unit, double claimed, double variance)
    {
        int median = unit.Costs.Length - 1;
        for (double above = unit.Chances[median]; above < claimed / 2;)
        {
            above += unit.Chances[--median];
        }

        double wanted = Math.Max(Math.Sqrt(variance / claimed) / 128, 1e-6 * unit.Costs[^1]);
        return unit.Costs[median] > wanted ? unit.Costs[median] / Math.Ceiling(unit.Costs[median] / wanted) : wanted;
    }

    /// <summary>Each cost is shared between the lattice points on either side, which keeps the mean.</summary>
    private static (long, double)[] OnLattice(CostDistribution unit, double step)
    {
        List<(long Steps, double Chance)> atoms = [];
        void Add(long steps, double chance)
        {
            int index = atoms.Count - 1;
            while (index >= 0 && atoms[index].Steps > steps)
            {
                index--;
            }

            if (index >= 0 && atoms[index].Steps == steps)
            {
                atoms[index] = (steps, atoms[index].Chance + chance);
            }
            else if (steps != 0 && chance > 0)
            {
                atoms.Insert(index + 1, (steps, chance));
            }
        }

        for (int i = 0; i < unit.Costs.Length; i++)
        {
            double position = (unit.Costs[i] - (Math.Max(0, unit.Origin.Cell - unit.Origin.Step) / 2)) / step;
            position = Math.Abs(position - Math.Round(position)) < 1e-9 ? Math.Round(position) : position;
            long below = (long)Math.Floor(position);
            Add(below, unit.Chances[i] * (below + 1 - position));
            Add(below + 1, unit.Chances[i] * (position - below));
        }

        return [.. atoms];
    }

    /// <summary>
    /// The total beyond which, in this direction, the chance is negligible: the best of Chernoff's bounds over a range of slopes.
    /// </summary>
    private double Reach(int direction)
    {
        double least = Math.Min(0, atoms[0].Steps), most = Math.Max(0, atoms[^1].Steps), best = units * (direction > 0 ? most : least);
        double mean = atoms.Sum(atom => atom.Chance * atom.Steps), unclaimed = Math.Max(0, 1 - atoms.Sum(atom => atom.Chance));
        for (double slope = 0.2 / (Math.Sqrt(units) * (most - least)); slope < 40; slope *= 1.6)
        {
            double growth = unclaimed * Elementary.ExpMinusOne(-direction * slope * mean);
            foreach (var (steps, chance) in atoms)
            {
                growth += chance * Elementary.ExpMinusOne(direction * slope * (steps - mean));
            }

            double bound = (units * mean) + (direction * ((units * Elementary.LogOnePlus(growth)) - LogLostChance) / slope);
            if (double.IsNaN(bound) || double.IsInfinity(bound))
            {
                break;
            }

            best = direction > 0 ? Math.Min(best, bound) : Math.Max(best, bound);
        }

        return best;
    }

    /// <summary>The total's characteristic function at every frequency of the window.</summary>
    private Complex[] WholeSpectrum()
    {
        var spectrum = new Complex[length];
        foreach (var (steps, chance) in atoms)
        {
            spectrum[steps & (length - 1)] += chance;
        }

        Fourier.Inverse(spectrum, FourierOptions.NoScaling);
        var claimed = spectrum[0];
        for (int frequency = 0; frequency < spectrum.Length; frequency++)
        {
            spectrum[frequency] = Power(spectrum[frequency] - claimed, frequency);
        }

        return spectrum;
    }

    /// <summary>
    /// For a window too long for that, the same for cells of many steps. The total is then smooth, and its characteristic function
    /// dies out within the lowest frequencies; null if it does not.
    /// </summary>
    private Complex[]? LowSpectrum()
    {
        var spectrum = new Complex[SeriesCells];
        long stride = length / SeriesCells;
        int frequencies = Math.Clamp(100_000 / atoms.Length, 192, (SeriesCells / 2) - 1);
        spectrum[0] = 1;
        for (int frequency = 1; frequency <= frequencies; frequency++)
        {
            double halfTurn = (double)frequency / length;
            Complex lessOne = 0;
            foreach (var (steps, chance) in atoms)
            {
                var (sine, cosine) = Math.SinCos(Math.PI * halfTurn * steps);
                lessOne += new Complex(-2 * chance * sine * sine, 2 * chance * sine * cosine);
            }

            // Dirichlet's kernel adds up the steps of a cell.
            var cell = Complex.FromPolarCoordinates(
                double.SinPi(halfTurn * stride) / (stride * double.SinPi(halfTurn)), -Math.PI * halfTurn * (stride - 1));
            spectrum[frequency] = Power(lessOne, frequency) * cell;
            spectrum[SeriesCells - frequency] = Complex.Conjugate(spectrum[frequency]);
        }

        return Array.TrueForAll(spectrum[(frequencies / 2)..frequencies], value => value.Magnitude < 1e-9) ? spectrum : null;
    }

    /// <summary>(1 + lessOne)^units, shifted to the window's start. Through the logarithm, a billionth power keeps its digits.</summary>
    private Complex Power(Complex lessOne, int frequency)
    {
        double squareLessOne = (lessOne.Real * (2 + lessOne.Real)) + (lessOne.Imaginary * lessOne.Imaginary);
        double logSize = 0.5 * Elementary.LogOnePlus(Math.Max(-1, squareLessOne));
        double shift = 2 * Math.PI * (first % length * frequency % length) / length;
        double angle = (units * Math.Atan2(lessOne.Imaginary, 1 + lessOne.Real)) - shift;
        return Complex.FromPolarCoordinates(Math.Exp(units * logSize), angle);
    }

    private CostDistribution Invert(Complex[] spectrum, CostOrigin origin, double anyClaim)
    {
        Fourier.Forward(spectrum, FourierOptions.NoScaling);
        long stride = length / spectrum.Length;
        double[] costs = new double[spectrum.Length], chances = new double[spectrum.Length];
        for (int cell = 0; cell < spectrum.Length; cell++)
        {
            costs[cell] = (first + ((cell + 1) * stride) - 1) * step;
            chances[cell] = spectrum[cell].Real / spectrum.Length is > 1e-16 and var chance ? chance : 0;
        }

        return new CostDistribution(costs, chances, origin with { Cell = stride > 1 ? stride * step : 0 }, anyClaim);
    }
}
