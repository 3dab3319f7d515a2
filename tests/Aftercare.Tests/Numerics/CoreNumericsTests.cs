using Aftercare.Numerics;
using Aftercare.Simulation;

namespace Aftercare.Tests.Numerics;

public class CoreNumericsTests
{
    [Fact]
    public void Small_arguments_keep_their_digits()
    {
        Close.Relative(1e-20, Elementary.LogOnePlus(1e-20), 1e-15);
        Close.Relative(1e-10 + 5e-21, Elementary.ExpMinusOne(1e-10), 1e-15);
        Close.Relative(Math.Log(1e-20), Elementary.LogOneMinusExp(-1e-20), 1e-15);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1)]
    [InlineData(1e200)]
    public void A_root_is_found_at_any_scale(double scale) =>
        Close.Relative(Math.Cbrt(2) * scale, Roots.OfIncreasing(x => Math.Pow(x / scale, 3) - 2, guess: 1), 1e-13);

    [Fact]
    public void A_root_needs_a_change_of_sign() => Assert.Throws<NoAnswerException>(() => Roots.Between(x => (x * x) + 1, -1, 1));

    [Fact]
    public void Quadrature_finds_a_narrow_peak_and_bounds_its_error()
    {
        var integral = Quadrature.Integrate(x => 1e-3 / ((x * x) + 1e-6), [-1, 2]);
        Close.Absolute(Math.Atan(2e3) + Math.Atan(1e3), integral.Value, integral.Error);
        Assert.InRange(integral.Error, 0, 1e-10);
    }

    [Fact]
    public void A_simulation_is_the_same_on_any_number_of_threads()
    {
        static SimulatedMean Run(int threads) => MonteCarlo.Run(
            new SimulationPlan(50_000, seed: 3) { MostThreads = threads }, 1, (random, figures) =>
                figures[0] = 1e9 + random.Normal(), default).Mean(0);
        Assert.Equal(Run(1), Run(4));
        Close.Relative(1 / Math.Sqrt(50_000), Run(1).StandardError, 0.02);
    }
}
