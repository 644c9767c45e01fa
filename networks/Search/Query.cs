using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Search;

/// <summary>A Manhattan or Euclidean ball in units of the format, to the precision of doubles.</summary>
internal sealed record ScaledBall(double[] Centre, double Radius, bool IsEuclidean);

/// <summary>One case of a property in the numbers of a format, with how far its proof has come.</summary>
internal sealed class Query(Case source, Interval[] box, FixedFormat format)
{
    private volatile bool isProved;

    public Case Case => source;

    public Interval[] Box => box;

    /// <summary>The outputs are forbidden if they meet all the goals of one list.</summary>
    public Goal[][] Forbidden { get; } =
    [.. source.Forbidden.Select(all => Array.ConvertAll(all, constraint => Goal.Of(constraint, format)))];

    public ScaledBall? Ball { get; } =
        source.Region.Ball is var (centre, radius, norm)
            ? new(
                Array.ConvertAll(centre, x => (x * format.One).ToDouble()),
                (radius * format.One).ToDouble(),
                norm == Norm.Euclidean
            )
            : null;

    public bool IsProved
    {
        get => isProved;
        set => isProved = value;
    }
}
