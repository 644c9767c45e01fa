using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>
/// An arbitrary array: explicit cells, over a default value or, where there is a seed, over a hash of it and the index. It is a
/// pure function, so a replay sees the same values in whatever order it reads them. Bits beyond a cell's width are ignored.
/// </summary>
public sealed record InputArray(IReadOnlyDictionary<UInt128, BigInteger> Cells, BigInteger Default = default, ulong? Seed = null)
{
    public static InputArray Zeros { get; } = new(System.Collections.ObjectModel.ReadOnlyDictionary<UInt128, BigInteger>.Empty);

    public BigInteger this[UInt128 index] =>
        Cells.TryGetValue(index, out var value) ? value
        : Seed is { } seed ? Hash(seed, index)
        : Default;

    public static InputArray Uniform(BigInteger value) => Zeros with { Default = value };

    public static InputArray Seeded(ulong seed) => Zeros with { Seed = seed };

    /// <summary>From constants stored into a uniform array.</summary>
    public static InputArray Of(Term array)
    {
        var (under, cells) = array.Op == Op.Patch ? (array[0], ((CellTree)array[1]).Cells()) : (array, []);
        return under.Op == Op.UniformArray
            ? new(
                cells.ToDictionary(cell => (UInt128)cell.Index.Value, cell => ((Constant)cell.Value).Value),
                ((Constant)under[0]).Value
            )
            : throw new ArgumentException($"{array} is not an array of constants", nameof(array));
    }

    internal static UInt128 Hash(ulong seed, UInt128 index)
    {
        var low = Words.Mix(Words.Mix(seed, (ulong)(index >> 64)), (ulong)index);
        return new UInt128(Words.Mix(low, seed), low);
    }
}
