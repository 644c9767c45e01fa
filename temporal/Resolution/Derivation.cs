using Kinduct.Temporal.Tableaux;

namespace Kinduct.Temporal.Resolution;

/// <summary>Where the conclusion is needed at time t, this premise is needed at t + <paramref name="Delay"/>.</summary>
internal readonly record struct Premise(Derivation Clause, int Delay = 0);

/// <summary>A clause with its place in the resolution graph, which has cycles where a loop was found.</summary>
/// <param name="literals">Ascending, in the coding of <see cref="Alphabet"/>.</param>
/// <param name="premises">What it follows from.</param>
internal sealed class Derivation(int[] literals, params Premise[] premises)
{
    public int[] Literals => literals;

    public Premise[] Premises { get; set; } = premises;

    /// <summary>The subformulas behind a clause of the input.</summary>
    public Use[] Uses { get; init; } = [];

    /// <summary>It is a clause about the present, restated for the next time point.</summary>
    public bool IsShifted { get; init; }

    public bool IsRetired { get; set; }

    /// <summary>A bit for each variable modulo 64, which rules out most subsumptions at once.</summary>
    public ulong Signature { get; } = SignatureOf(literals);

    private static ulong SignatureOf(int[] literals)
    {
        var signature = 0UL;
        foreach (var literal in literals)
        {
            signature |= 1UL << (literal >> 1);
        }
        return signature;
    }
}
