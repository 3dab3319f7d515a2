namespace Aftercare.Numerics;

/// <summary>Solves the tiny linear systems of inner loops in place, where a matrix library's overhead would be most of the time.</summary>
internal static class SmallSystem
{
    /// <summary>
    /// Gaussian elimination with partial pivoting. The row-major matrix is destroyed, and the right side becomes the solution.
    /// </summary>
    public static void Solve(Span<double> matrix, Span<double> side)
    {
        int size = side.Length;
        for (int column = 0; column < size; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < size; row++)
            {
                pivot = Math.Abs(matrix[(row * size) + column]) > Math.Abs(matrix[(pivot * size) + column]) ? row : pivot;
            }

            Span<double> top = matrix.Slice(column * size, size), chosen = matrix.Slice(pivot * size, size);
            (side[column], side[pivot]) = (side[pivot], side[column]);
            for (int k = column; k < size; k++)
            {
                (top[k], chosen[k]) = (chosen[k], top[k]);
            }

            for (int row = column + 1; row < size; row++)
            {
                var lower = matrix.Slice(row * size, size);
                double factor = lower[column] / top[column];
                side[row] -= factor * side[column];
                for (int k = column + 1; k < size; k++)
                {
                    lower[k] -= factor * top[k];
                }
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int k = row + 1; k < size; k++)
            {
                side[row] -= matrix[(row * size) + k] * side[k];
            }

            side[row] /= matrix[(row * size) + row];
        }
    }
}
