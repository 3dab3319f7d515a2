namespace Aftercare.Numerics;

/// <summary>Arithmetic on points with a handful of coordinates. Each result is a new array.</summary>
internal static class Vectors
{
    public static double[][] Identity(int size)
    {
        var rows = new double[size][];
        for (int i = 0; i < size; i++)
        {
            rows[i] = new double[size];
            rows[i][i] = 1;
        }

        return rows;
    }

    public static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static double Length(double[] vector) => Math.Sqrt(Dot(vector, vector));

    public static double[] Times(double[] vector, double factor)
    {
        var result = new double[vector.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] += factor * vector[i];
        }

        return result;
    }

    public static double[] Unit(double[] vector) => Times(vector, 1 / Length(vector));

    /// <summary>point + distance * direction.</summary>
    public static double[] Along(double[] point, double[] direction, double distance)
    {
        var result = new double[point.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = point[i] + (distance * direction[i]);
        }

        return result;
    }

    /// <summary>
    /// The vector whose dot product with each of these independent vectors is the given one, by Gram and Schmidt's process.
    /// </summary>
    public static double[] WithProducts(double[][] vectors, double[] products)
    {
        var result = new double[vectors.Length];
        List<double[]> done = [];
        for (int i = 0; i < vectors.Length; i++)
        {
            double[] fresh = Unit(done.Aggregate(vectors[i], (rest, unit) => Along(rest, unit, -Dot(rest, unit))));
            result = Along(result, fresh, (products[i] - Dot(result, vectors[i])) / Dot(fresh, vectors[i]));
            done.Add(fresh);
        }

        return result;
    }

    /// <summary>The sum of the vectors, each times its amount.</summary>
    public static double[] Combine(double[][] vectors, double[] amounts)
    {
        var result = new double[vectors[0].Length];
        for (int i = 0; i < vectors.Length; i++)
        {
            for (int j = 0; j < result.Length; j++)
            {
                result[j] += amounts[i] * vectors[i][j];
            }
        }

        return result;
    }
}
