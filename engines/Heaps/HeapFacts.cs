using Kinduct.Encoder.Algebra;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Heaps;

/// <summary>
/// Proves what holds of every node of an unbounded heap, such as "a red node has a black successor", by indexed predicate
/// abstraction (Lahiri and Bryant). A guess is a short clause about one arbitrary object, and gains a literal when a state
/// violates it. Such clauses say nothing of reachability, so they cannot show that a list has no cycle or no leak.
/// </summary>
internal sealed class HeapFacts : IWorker
{
    private const int MostLocations = 12;
    private const int LongestClause = 3;
    private static readonly Effort Effort = new(5_000, Precision.Exact);

    public void Run(WorkerContext context)
    {
        if (context.System.Locations.Count > MostLocations || HeapSystem.Of(context.System) is not { } heap)
        {
            return;
        }

        var predicates = new HeapPredicates(heap, context.System);
        for (var length = 2; length <= LongestClause; length++)
        {
            context.ReportDepth(length);
            using var houdini = new Houdini(heap.System, context.Options.Solver, context.Pacer, heap.Applications);
            var failures = new FailureProofs(houdini.Steps);
            failures.Extend(houdini.Prove([], location => Guesses(location, length), Effort), Effort);
            if (failures.IsComplete)
            {
                var needed = houdini.Support(failures.Used, _ => false).ToLookup(fact => fact.Location, fact => fact.Condition);
                List<IReadOnlyList<Term>> invariants = [.. heap.System.Locations.Select(place => needed[place.Index].ToList())];
                context.Facts.ReportDerivedProof(heap.ToProof(context.System, context.Name, invariants));
                return;
            }

            context.Weight /= 2;
        }

        IEnumerable<Guess> Guesses(Location location, int length)
        {
            var (atoms, made) = (predicates.At(location), new HashSet<long>());
            var literals = atoms.SelectMany(atom => new[] { atom, !atom }).Take(62).ToList();
            return predicates.AboutVariables(location).Select(fact => new Guess(fact)).Append(Clause(0));

            // A clause is a set of literals, as a bit mask.
            Guess Clause(long members) =>
                new(context.Terms.Any(literals.Where((_, i) => (members >> i & 1) != 0)), state =>
                    from i in Enumerable.Range(0, long.PopCount(members) < length ? literals.Count : 0)
                    where (members >> (i ^ 1) & 1) == 0 && state(literals[i]).IsOne && made.Add(members | 1L << i)
                    select Clause(members | 1L << i)
                )
                {
                    Premise = heap.Exists(heap.Any),
                };
        }
    }
}
