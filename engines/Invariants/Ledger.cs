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
    private static readonly TimeSpan Tidiness = TimeSpan.FromMilliseconds(30);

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
        List<Invariant>? proof = null;
        unpublished.AddRange(houdini.Prove(Known(), guessesAt, effort, standing => proof = Trim(standing, effort.Budget)));
        if (proof is null)
        {
            failures.Extend(Known(), effort with { Budget = effort.Budget * FailureBudgetFactor });
            proof = failures.IsComplete ? Needed(effort.Budget) : null;
        }

        if (proof is not null)
        {
            context.Facts.AddInvariants(proof);
            context.Facts.AddImpossible(
                context.Name,
                context.System.Locations.SelectMany(location =>
                    location.Failures.Select((_, failure) => (location.Index, failure))
                )
            );
        }
        else if (context.Used > Reticence)
        {
            PublishAll();
        }

        return proof is not null;
    }

    public void PublishAll()
    {
        context.Facts.AddInvariants(unpublished);
        context.Facts.AddImpossible(context.Name, failures.Impossible);
        unpublished.Clear();
    }

    public void Dispose() => houdini.Dispose();

    private List<Invariant> Known() => [.. context.Facts.InvariantsFrom(0).Union(unpublished)];

    /// <summary>Unsatisfiable cores give an inductive set, but name many invariants that are not needed.</summary>
    private List<Invariant> Needed(long budget)
    {
        var held = unpublished.ToHashSet();
        var support = houdini.Support(failures.Used, isGiven: invariant => !held.Contains(invariant));
        unpublished.RemoveAll(invariant => !support.Contains(invariant));
        return (unpublished.Count > FewInvariants ? Trim([], budget) : null) ?? unpublished;
    }

    private List<Invariant>? Trim(List<Invariant> guesses, long budget)
    {
        var deadline = (context.Used * 2) + Tidiness;
        var given = context.Facts.InvariantsFrom(0);
        return Trimming.Trim(houdini.Steps, given, [.. unpublished, .. guesses], budget, () => context.Used > deadline);
    }
}
