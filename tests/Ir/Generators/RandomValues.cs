using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Ir.Generators;

/// <summary>Values that favour the small and the extreme, where operators and branches change their minds.</summary>
internal sealed class RandomValues(Random random) : IInputSource
{
    private static readonly double[] Landmarks =
    [
        0,
        -0.0,
        0.5,
        1,
        -1,
        2.5,
        -3.5,
        0.49999999999999994,
        1e-45,
        5e-324,
        3e9,
        1e19,
        3e38,
        -1e308,
        1 / 0.0,
        -1 / 0.0,
        double.NaN,
    ];

    public BigInteger Bits(int width)
    {
        var bytes = new byte[(width / 8) + 1];
        random.NextBytes(bytes);
        return BitVectors.Wrap(
            random.Next(6) switch
            {
                0 or 1 => random.Next(-2, 6),
                2 => BitVectors.SignedMax(width) + random.Next(-1, 3),
                3 => (BigInteger.One << random.Next(width)) + random.Next(-1, 2),
                4 => new BigInteger(bytes) >> random.Next(width),
                _ => new BigInteger(bytes),
            },
            width
        );
    }

    public BigInteger Float(int width) =>
        random.Next(4) switch
        {
            0 => Bits(width),
            1 => Floats.FromDouble(random.Next(-40, 40) / 4.0, width),
            _ => Floats.FromDouble(Landmarks[random.Next(Landmarks.Length)], width),
        };

    /// <summary>A constant, or an array of constants.</summary>
    public Term Ground(TermFactory terms, Sort sort) =>
        !sort.IsArray
            ? terms.Constant(sort.Width, Bits(sort.Width))
            : Enumerable
                .Range(0, random.Next(4))
                .Aggregate(Ground(terms, new Sort(sort.Width)).Everywhere(sort.IndexWidth), (array, _) =>
                    array.Store(Ground(terms, new Sort(sort.IndexWidth)), Ground(terms, new Sort(sort.Width)))
                );

    public UInt128 NextScalar(Input input) =>
        UInt128.CreateTruncating(input.Kind == InputKind.Float ? Float(input.Variable.Width) : Bits(input.Variable.Width));

    public InputArray NextArray(Input input) => InputArray.Seeded((ulong)random.Next());
}
