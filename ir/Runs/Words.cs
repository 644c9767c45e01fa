using System.Numerics;

namespace Kinduct.Ir.Runs;

/// <summary>
/// Makes every value fit 128 bits. A wider value stands for itself where it is small, and is otherwise interned and named by its
/// number, so that moving, comparing, hashing and storing it need no case of their own. Interned values are never freed.
/// </summary>
internal sealed class Words
{
    private readonly List<BigInteger> large = [];
    private readonly Dictionary<BigInteger, int> numbers = [];

    private static UInt128 FirstName => UInt128.One << 127;

    public static UInt128 Mask(int width) => width >= 128 ? UInt128.MaxValue : (UInt128.One << width) - 1;

    public static ulong Mix(ulong hash, ulong value)
    {
        var mixed = ((hash * 0xD6E8FEB86659FD93) + 0x9E3779B97F4A7C15) ^ value;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    public UInt128 Encode(BigInteger value, int width)
    {
        value = Terms.BitVectors.Wrap(value, width);
        if (width <= 128 || value.GetBitLength() < 128)
        {
            return (UInt128)value;
        }

        if (numbers.TryAdd(value, large.Count))
        {
            large.Add(value);
        }

        return FirstName + (uint)numbers[value];
    }

    public BigInteger Decode(UInt128 word, int width) => width <= 128 || word < FirstName ? word : large[(int)(word - FirstName)];
}
