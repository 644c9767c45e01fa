using Kinduct.Encoder.Circuits;
using Kinduct.Temporal.Tableaux;

namespace Kinduct.Temporal.Resolution;

/// <summary>
/// Codes literals as numbers whose order is that of ordered resolution, with the sign in the lowest bit. The least literal says
/// "this is not time 0", and marks the initial clauses. Then come the literals of the present, and then those of the next time
/// point, so that a step clause is resolved on its future until none is left. All the rules for initial and step clauses
/// thereby become one (Hustadt and Konev). Among variables, those with the fewest resolvents are greatest, and so go first.
/// </summary>
internal sealed class Alphabet
{
    public const int NotInitial = 0;

    private readonly int[] ranks;

    public Alphabet(SeparatedNormalForm form)
    {
        ranks = new int[form.Variables.Count];
        var counts = new long[2 * ranks.Length];
        foreach (var literal in form.Clauses.SelectMany(clause => clause.Now.Concat(clause.Next)))
        {
            counts[literal.Code]++;
        }
        var order = Enumerable.Range(1, ranks.Length - 1).OrderByDescending(node => counts[2 * node] * counts[(2 * node) + 1]);
        foreach (var (index, node) in order.Index())
        {
            ranks[node] = index + 1;
        }
    }

    /// <summary>What is added to a literal to speak of the next time point.</summary>
    public int Shift => 2 * ranks.Length;

    public int Size => 2 * Shift;

    public int Now(Literal literal) => (2 * ranks[literal.Node]) + (literal.Code & 1);

    public int Next(Literal literal) => Now(literal) + Shift;

    /// <summary>Whether the clause holds always, and speaks of the present only.</summary>
    public bool IsUniversal(Derivation clause) => clause.Literals is [] || (clause.Literals[0] != NotInitial && !IsStep(clause));

    public bool IsStep(Derivation clause) => clause.Literals is [.., var greatest] && greatest >= Shift;

    /// <summary>The literals as those of a clause, or null for a tautology.</summary>
    public static int[]? Normalize(IEnumerable<int> literals)
    {
        int[] sorted = [.. literals.Distinct().Order()];
        return sorted.Zip(sorted.Skip(1)).Any(pair => pair.First == (pair.Second ^ 1)) ? null : sorted;
    }
}
