using System.Numerics;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>A stretch of a run that is proved and not stepped. Each of its blocks draws what it drew when it last ran.</summary>
/// <param name="Path">The blocks that are repeated. An inner leap stands in place of its block.</param>
/// <param name="Count">How often.</param>
/// <param name="Differences">What each repetition adds to the bit-vectors that change.</param>
public sealed record Leap(
    IReadOnlyList<(int Block, Leap? Inner)> Path,
    BigInteger Count,
    IReadOnlyDictionary<Variable, BigInteger> Differences
)
{
    /// <summary>Makes the state what it is after the stretch.</summary>
    public void Apply(Interpreter interpreter)
    {
        foreach (var (variable, difference) in Differences)
        {
            interpreter.Write(variable, interpreter.Read(variable) + (Count * difference));
        }
    }
}
