using Kinduct.Solvers;

namespace Kinduct.Temporal.Resolution;

/// <summary>
/// Ordered resolution by the given-clause loop: the shortest waiting clause is simplified by the active ones, simplifies them,
/// and is resolved with them on its greatest literal. A partition for loop search lies on top of the saturated main one, which
/// it only reads. Its clauses rest on a hypothesis about one step, so it resolves on the next time point alone.
/// </summary>
internal sealed class Saturation(Alphabet alphabet, IPacer pacer, Saturation? main = null)
{
    /// <summary>Some hundred megabytes. Beyond that the search is hopeless, and would take memory from those it races.</summary>
    private const int MostWaiting = 2_000_000;

    private readonly ClauseIndex active = new();
    private readonly PriorityQueue<Derivation, long> waiting = new();
    private readonly int[] merged = new int[alphabet.Size];
    private int age;

    public Derivation? EmptyClause { get; private set; }

    public IEnumerable<Derivation> Universal => EmptyClause is null ? active.Clauses.Where(alphabet.IsUniversal) : [EmptyClause];

    /// <summary>Grows with each clause that was not redundant.</summary>
    public int Activated { get; private set; }

    public void Add(Derivation clause) => waiting.Enqueue(clause, ((long)clause.Literals.Length << 32) + age++);

    /// <exception cref="OperationCanceledException">The pacer asked to stop, or there are too many clauses.</exception>
    public void Saturate()
    {
        while (EmptyClause is null && waiting.TryDequeue(out var given, out _))
        {
            if (pacer.ShouldStop() || waiting.Count > MostWaiting)
            {
                throw new OperationCanceledException();
            }
            if (Simplify(given) is { } clause)
            {
                Activate(clause);
            }
        }
    }

    private static Derivation Strengthened(Derivation clause, int removed, Derivation by)
    {
        var index = Array.IndexOf(clause.Literals, removed);
        return new Derivation([.. clause.Literals.AsSpan(0, index), .. clause.Literals.AsSpan(index + 1)], new(clause), new(by));
    }

    private Derivation? Simplify(Derivation clause)
    {
        while ((main?.active.FindSimplifier(clause) ?? active.FindSimplifier(clause)) is var (other, removed))
        {
            if (removed == ClauseIndex.Subsumes)
            {
                return null;
            }
            clause = Strengthened(clause, removed, other);
        }
        return clause;
    }

    private void Activate(Derivation clause)
    {
        if (clause.Literals is [] or [Alphabet.NotInitial])
        {
            EmptyClause = clause;
            return;
        }
        Activated++;
        active.RetireWeaker(clause, (weaker, removed) => Add(Strengthened(weaker, removed, clause)));
        active.Add(clause);
        if (main is null)
        {
            ResolveWith(active, clause);
            if (alphabet.IsUniversal(clause))
            {
                var next = Array.ConvertAll(clause.Literals, literal => literal + alphabet.Shift);
                Add(new Derivation(next, new Premise(clause, 1)) { IsShifted = true });
            }
        }
        else if (alphabet.IsStep(clause))
        {
            ResolveWith(active, clause);
            ResolveWith(main.active, clause);
        }
    }

    private void ResolveWith(ClauseIndex partners, Derivation clause)
    {
        foreach (var (_, partner) in partners.Ending(clause.Literals[^1] ^ 1))
        {
            // The resolvent of two shifted clauses is the shift of their originals' resolvent.
            if (
                !(clause.IsShifted && partner.IsShifted)
                && Merge(clause.Literals.AsSpan(..^1), partner.Literals.AsSpan(..^1)) is { } rest
            )
            {
                Add(new Derivation(rest, new(clause), new(partner)));
            }
        }
    }

    /// <summary>Null for a tautology.</summary>
    private int[]? Merge(ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        var (count, i, j) = (0, 0, 0);
        while (i < left.Length && j < right.Length)
        {
            var (a, b) = (left[i], right[j]);
            if (a == (b ^ 1))
            {
                return null;
            }
            merged[count++] = Math.Min(a, b);
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
        return [.. merged.AsSpan(0, count), .. left[i..], .. right[j..]];
    }
}
