using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Invariants;

/// <summary>
/// What the search has proved, and when others hear of it. Users read the invariants of a proof, so a whole proof publishes only
/// those that it rests on, and for a short while the rest is held back in the hope of one.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private const int FailureBudgetFactor = 3;
    private const int FewInvariants = 2;
    private static readonly TimeSpan Reticence = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan Tidiness = TimeSpan.FromMilliseconds(15);

    private readonly WorkerContext context;
    private readonly Houdini houdini;
    private readonly FailureProofs failures;
    private readonly List<Invariant> unpublished = [];

    public Ledger(WorkerContext context)
    {
        this.context = context;
        houdini = new Houdini(context.System, context.Options.Solver, context.Pacer);
        failures = new FailureProofs(houdini.Steps);
    }

    /// <summary>Proves what it can of the guesses. Returns whether that rules out every failure.</summary>
    public bool Extend(Func<Location, IEnumerable<Guess>> guessesAt, Effort effort)
    {
        unpublished.AddRange(houdini.Prove(Known(), guessesAt, effort));
        failures.Extend(Known(), effort with { Budget = effort.Budget * FailureBudgetFactor });
        if (failures.IsComplete)
        {
            var held = unpublished.ToHashSet();
            var needed = houdini.Support(failures.Used, isGiven: invariant => !held.Contains(invariant));
            unpublished.RemoveAll(invariant => !needed.Contains(invariant));
            var deadline = (context.Used * 1.25) + Tidiness;
            needed = unpublished.Count <= FewInvariants ? needed
                : Trimming.Trim(houdini.Steps, context.Facts.InvariantsFrom(0), unpublished, () => context.Used > deadline) ?? needed;
            unpublished.RemoveAll(invariant => !needed.Contains(invariant));
        }

        if (failures.IsComplete || context.Used > Reticence)
        {
            PublishAll();
        }

        return failures.IsComplete;
    }

    public void PublishAll()
    {
        context.Facts.AddInvariants(unpublished);
        context.Facts.AddImpossible(context.Name, failures.Impossible);
        unpublished.Clear();
    }

    public void Dispose() => houdini.Dispose();

    private List<Invariant> Known() => [.. context.Facts.InvariantsFrom(0).Union(unpublished)];
}
