using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Coordination;

/// <summary>A condition on a location's variables that holds whenever a run that has not failed is there.</summary>
internal readonly record struct Invariant(int Location, Term Condition)
{
    public static IEnumerable<Invariant> All(IReadOnlyList<IReadOnlyList<Term>> byLocation) =>
        byLocation.SelectMany((facts, location) => facts.Select(fact => new Invariant(location, fact)));
}

/// <summary>
/// What the workers have proved so far. A result that needs the base case counts once the base case has got that far.
/// </summary>
internal sealed class SharedFacts(TransitionSystem system, IProgressObserver? observer, Action<Outcome> conclude)
{
    private readonly object gate = new();
    private readonly List<Invariant> invariants = [];
    private readonly HashSet<Invariant> known = [];
    private readonly List<Invariant> cellFacts = [];
    private readonly List<Invariant> guesses = [];
    private readonly HashSet<(int Location, int Failure)> impossible = [];
    private readonly List<(int Depth, Proof Proof)> conditional = [];

    /// <summary>No run fails within this many steps.</summary>
    public int SafeDepth { get; private set; }

    public IReadOnlyList<Invariant> CellFacts => Locked(() => cellFacts.ToList());

    public int InvariantCount => Locked(() => invariants.Count);

    public HashSet<(int Location, int Failure)> Impossible => Locked(() => impossible.ToHashSet());

    public int GuessCount => Locked(() => guesses.Count);

    public IReadOnlyList<Invariant> InvariantsFrom(int index) => Locked(() => invariants[index..]);

    public IReadOnlyList<Invariant> GuessesFrom(int index) => Locked(() => guesses[index..]);

    /// <summary>
    /// Whether the failure, by its place in the location's list, has been shown not to be the first of any run.
    /// </summary>
    public bool IsImpossible(int location, int failure) => Locked(() => impossible.Contains((location, failure)));

    /// <summary>They must be inductive, together with those already here.</summary>
    public void AddInvariants(IEnumerable<Invariant> proved) =>
        Changed(() => invariants.AddRange(proved.Where(invariant => !invariant.Condition.IsTrue && known.Add(invariant))));

    /// <summary>
    /// Invariants about all cells of an array. They go into a proof, since others rest on them, but to no worker.
    /// </summary>
    public void AddCellFacts(IEnumerable<Invariant> proved) => Changed(() => cellFacts.AddRange(proved));

    /// <summary>Anything at all, for someone else to check.</summary>
    public void AddGuesses(IEnumerable<Invariant> unproved) => Changed(() => guesses.AddRange(unproved));

    /// <summary>The invariants rule out these failures. Once they rule out all, that is a proof.</summary>
    public void AddImpossible(string engine, IEnumerable<(int Location, int Failure)> failures) =>
        Changed(() =>
        {
            impossible.UnionWith(failures);
            if (impossible.Count == system.Locations.Sum(location => location.Failures.Count))
            {
                ReportProof(engine, ProofMethod.Induction, 0, neededDepth: 0);
            }
        });

    public void ReportSafeDepth(int depth) =>
        Changed(() =>
        {
            if (depth > SafeDepth)
            {
                SafeDepth = depth;
                observer?.OnSafeDepth(depth);
            }
        });

    /// <summary>A proof from the invariants known now, once no run fails within <paramref name="neededDepth"/> steps.</summary>
    public void ReportProof(string engine, ProofMethod method, int k, int neededDepth, Argument? argument = null) =>
        Changed(() =>
        {
            var restsOnFacts = method == ProofMethod.Induction || (method == ProofMethod.Unrolling && impossible.Count > 0);
            var proof = new Proof(system, engine, method, k, ByLocation(restsOnFacts))
            {
                Argument = argument,
                Excluded = restsOnFacts ? [.. impossible] : [],
            };
            conditional.Add((neededDepth, proof));
        });

    /// <summary>A search of so many states that passed over just these impossible failures, as a checker will have to.</summary>
    public void ReportSearch(string engine, ProofMethod method, int states, Argument argument, HashSet<(int, int)> excluded) =>
        ReportDerivedProof(
            new Proof(system, engine, method, states, Locked(() => ByLocation(excluded.Count > 0)))
            {
                Argument = argument,
                Excluded = excluded,
            }
        );

    /// <summary>A proof, complete in itself, about a system that has all the runs of this one.</summary>
    public void ReportDerivedProof(Proof proof) => Changed(() => conditional.Add((0, proof)));

    /// <summary>Blocks until the condition, which is asked after every change, holds or the run is over.</summary>
    public void WaitUntil(Func<bool> condition, CancellationToken cancellation)
    {
        using var registration = cancellation.Register(Signal);
        lock (gate)
        {
            while (!condition() && !cancellation.IsCancellationRequested)
            {
                Monitor.Wait(gate);
            }
        }
    }

    public void Signal() => Changed(() => { });

    private List<IReadOnlyList<Term>> ByLocation(bool areNeeded)
    {
        var facts = invariants.Concat(cellFacts).Where(_ => areNeeded).ToLookup(fact => fact.Location, fact => fact.Condition);
        return [.. system.Locations.Select(location => facts[location.Index].ToList())];
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
        {
            return read();
        }
    }

    private void Changed(Action change)
    {
        lock (gate)
        {
            change();
            if (conditional.Find(result => result.Depth <= SafeDepth).Proof is { } proof)
            {
                conclude(new Safe(proof));
            }

            Monitor.PulseAll(gate);
        }
    }
}
