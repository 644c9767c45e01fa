using System.Runtime.InteropServices;
using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>A set of states: a conjunction of state literals, sorted by code.</summary>
internal sealed class Cube
{
    // One hashed bit per literal refutes most subsumption tests without reading the literals.
    private readonly ulong signature;

    public Cube(ReadOnlySpan<Literal> literals)
    {
        Literals = literals.ToArray();
        MemoryMarshal.Cast<Literal, int>(Literals.AsSpan()).Sort();
        foreach (var literal in literals)
        {
            signature |= 1UL << (int)((uint)literal.Code * 0x9E3779B1 >> 26);
        }
    }

    public Literal[] Literals { get; }

    public int Length => Literals.Length;

    /// <summary>Whether every literal of this cube is in the other, so that blocking this one blocks both.</summary>
    public bool Subsumes(Cube other)
    {
        if ((signature & ~other.signature) != 0 || Length > other.Length)
        {
            return false;
        }
        var others = other.Literals;
        var position = 0;
        foreach (var literal in Literals)
        {
            while (position < others.Length && others[position].Code < literal.Code)
            {
                position++;
            }
            if (position == others.Length || others[position] != literal)
            {
                return false;
            }
        }
        return true;
    }
}
