using Aftercare.Numerics;

namespace Aftercare.Tests.Numerics;

public class MatrixExponentialTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(3)]
    [InlineData(400)]
    public void A_stiff_triangular_matrix_keeps_every_entry(double time)
    {
        const double Fast = 1e9;
        double[][] power = MatrixExponential.Of([[-Fast, Fast], [0, -1]], time);
        Close.Relative(Math.Exp(-time), power[1][1], 1e-13);
        Close.Relative(Fast / (Fast - 1) * (Math.Exp(-time) - Math.Exp(-Fast * time)), power[0][1], 1e-12);
        Assert.Equal(0, power[1][0]);
    }

    [Fact]
    public void A_loop_of_two_states_has_its_closed_form() =>
        Close.Relative(0.4 * (1 - Math.Exp(-5 * 0.7)), MatrixExponential.Of([[-2, 2], [3, -3]], 0.7)[0][1], 1e-13);
}
