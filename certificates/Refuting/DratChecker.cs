using System.Runtime.InteropServices;
using Kinduct.Encoder.Formats;

namespace Kinduct.Certificates.Refuting;

/// <summary>
/// Checks a clausal refutation step by step (Wetzler, Heule and Hunt, "DRAT-trim"). A clause may be added if its negation leads
/// to a conflict by unit propagation; or if it is a resolution asymmetric tautology: that holds of each of its resolvents on its
/// first literal. Either way the clauses stay satisfiable if they were. The definitions of extended resolution are such
/// tautologies.
/// </summary>
public sealed class DratChecker
{
    private readonly Dictionary<long, List<Clause>> byHash = [];
    private readonly List<List<Clause>> watches = [];
    private readonly List<bool> isTrue = [];
    private readonly List<int> trail = [];
    private int propagated;

    public DratChecker(Cnf formula)
    {
        foreach (var clause in formula.Clauses)
        {
            Insert(Encode(clause));
        }
    }

    /// <summary>Whether the clauses so far are contradictory by unit propagation alone.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>Returns false, and adds nothing, where the clause does not follow.</summary>
    public bool TryAdd(ReadOnlySpan<int> clause)
    {
        var literals = Encode(clause);
        if (!IsImplied(literals) && !IsResolutionTautology(literals))
        {
            return false;
        }

        Insert(literals);
        return true;
    }

    /// <summary>What the clause has already implied stays, as unit clauses that were added before it went.</summary>
    public void Delete(ReadOnlySpan<int> clause)
    {
        var literals = Encode(clause);
        if (
            byHash.TryGetValue(Hash(literals), out var candidates)
            && candidates.Find(other => other.Literals.Length == literals.Length && literals.All(other.Literals.Contains))
                is { } found
        )
        {
            found.IsDeleted = true;
            candidates.Remove(found);
        }
    }

    private static long Hash(int[] literals) => literals.Aggregate(0L, (sum, literal) => sum + HashCode.Combine(literal));

    /// <summary>A literal's code is twice its variable, plus one if it is negated.</summary>
    private int[] Encode(ReadOnlySpan<int> clause)
    {
        int[] codes =
        [
            .. clause.ToArray().Select(literal => checked((2 * Math.Abs(literal)) + (literal < 0 ? 1 : 0))).Distinct(),
        ];
        for (var highest = codes.DefaultIfEmpty().Max() | 1; isTrue.Count <= highest;)
        {
            isTrue.Add(false);
            watches.Add([]);
        }

        return codes;
    }

    private bool IsImplied(int[] literals)
    {
        var mark = trail.Count;
        var isImplied = IsRefuted || !Array.TrueForAll(literals, literal => Assign(literal ^ 1)) || !Propagate();
        trail[mark..].ForEach(literal => isTrue[literal] = false);
        trail.RemoveRange(mark, trail.Count - mark);
        propagated = mark;
        return isImplied;
    }

    /// <summary>A literal on the trail counts as a unit clause, with which the resolvent would be the clause itself.</summary>
    private bool IsResolutionTautology(int[] literals) =>
        literals is [var pivot, ..]
        && !isTrue[pivot ^ 1]
        && byHash
            .Values.SelectMany(clauses => clauses)
            .Where(other => other.Literals.Contains(pivot ^ 1))
            .Select(other => literals.Concat(other.Literals.Where(literal => literal != (pivot ^ 1))).ToArray())
            .ToList()
            .TrueForAll(IsImplied);

    private void Insert(int[] literals)
    {
        var clause = new Clause([.. literals.OrderBy(literal => isTrue[literal ^ 1])]);
        (CollectionsMarshal.GetValueRefOrAddDefault(byHash, Hash(literals), out _) ??= []).Add(clause);
        if (clause.Literals is [var first, var second, ..] && !isTrue[second ^ 1])
        {
            watches[first].Add(clause);
            watches[second].Add(clause);
        }
        else
        {
            IsRefuted = IsRefuted || clause.Literals is [] || !Assign(clause.Literals[0]) || !Propagate();
        }
    }

    /// <summary>Returns false on a conflict.</summary>
    private bool Assign(int literal)
    {
        if (!isTrue[literal] && !isTrue[literal ^ 1])
        {
            isTrue[literal] = true;
            trail.Add(literal);
        }

        return isTrue[literal];
    }

    /// <summary>Returns false on a conflict. A clause is watched by its first two literals.</summary>
    private bool Propagate()
    {
        while (propagated < trail.Count)
        {
            var falsified = trail[propagated++] ^ 1;
            var watching = watches[falsified];
            for (var i = watching.Count - 1; i >= 0; i--)
            {
                var clause = watching[i];
                if (clause.IsDeleted || Rewatch(clause, falsified))
                {
                    watching[i] = watching[^1];
                    watching.RemoveAt(watching.Count - 1);
                }
                else if (!Assign(clause.Literals[0]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Where it returns false, the first literal is true or is the only one that may be.</summary>
    private bool Rewatch(Clause clause, int falsified)
    {
        var literals = clause.Literals;
        (literals[0], literals[1]) = (literals[0] ^ literals[1] ^ falsified, falsified);
        for (var i = 2; i < literals.Length && !isTrue[literals[0]]; i++)
        {
            if (!isTrue[literals[i] ^ 1])
            {
                (literals[1], literals[i]) = (literals[i], falsified);
                watches[literals[1]].Add(clause);
                return true;
            }
        }

        return false;
    }

    private sealed class Clause(int[] literals)
    {
        public int[] Literals => literals;

        public bool IsDeleted { get; set; }
    }
}
