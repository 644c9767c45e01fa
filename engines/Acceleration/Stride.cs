using System.Numerics;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Acceleration;

/// <summary>A piece of a run: one block, or a jump that starts and ends at that block.</summary>
internal readonly record struct Move(int Block, Jump? Jump = null);

/// <summary>
/// The guess that a path from a loop head back to it can be repeated, and adds the same to each variable every time.
/// </summary>
/// <param name="Path">It starts with the head.</param>
/// <param name="Turns">The turns of the loop that the path takes.</param>
/// <param name="Differences">For the bit-vectors that change.</param>
internal sealed record Stride(IReadOnlyList<Move> Path, int Turns, IReadOnlyDictionary<Variable, BigInteger> Differences)
{
    public int Head => Path[0].Block;

    /// <summary>A variable's value after so many strides.</summary>
    public Term After(Term count, Variable variable, Term start) =>
        Differences.TryGetValue(variable, out var difference) ? start + (count.Resize(start.Width) * difference) : start;
}

/// <summary>A stride taken a number of times at once.</summary>
internal sealed record Jump(Stride Stride, BigInteger Count)
{
    public Leap ToLeap() => new([.. Stride.Path.Select(move => (move.Block, move.Jump?.ToLeap()))], Count, Stride.Differences);
}
