namespace Aftercare.Numerics;

/// <summary>
/// Eigenvalues and vectors of a small symmetric matrix, by Jacobi's rotations. Math.NET's take longer to load than a fit takes to run.
/// </summary>
internal static class SymmetricEigen
{
    /// <summary>The values, and a unit vector for each. The matrix is overwritten.</summary>
    public static (double[] Values, double[][] Vectors) Of(double[][] matrix)
    {
        int size = matrix.Length;
        double[][] vectors = Vectors.Identity(size);
        bool rotated = true;
        for (int sweep = 0; rotated && sweep < 50; sweep++)
        {
            rotated = false;
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                {
                    if (Math.Abs(matrix[p][q]) > 1e-15 * (Math.Abs(matrix[p][p]) + Math.Abs(matrix[q][q])))
                    {
                        Rotate(matrix, vectors, p, q);
                        rotated = true;
                    }
                }
            }
        }

        return ([.. matrix.Select((row, i) => row[i])], vectors);
    }

    private static void Rotate(double[][] matrix, double[][] vectors, int p, int q)
    {
        var (sine, cosine) = Math.SinCos(0.5 * Math.Atan(2 * matrix[p][q] / (matrix[q][q] - matrix[p][p])));
        void Turn(ref double first, ref double second) =>
            (first, second) = ((cosine * first) - (sine * second), (sine * first) + (cosine * second));
        for (int i = 0; i < matrix.Length; i++)
        {
            Turn(ref matrix[i][p], ref matrix[i][q]);
        }

        for (int i = 0; i < matrix.Length; i++)
        {
            Turn(ref matrix[p][i], ref matrix[q][i]);
            Turn(ref vectors[p][i], ref vectors[q][i]);
        }
    }
}
