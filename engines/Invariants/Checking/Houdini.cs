using Kinduct.Encoder.Algebra;
using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>
/// Cuts guesses down to an inductive set (Flanagan and Leino): assume them all before a step, give up those that can be false
/// after it, and repeat until none can. Each proof is kept with the conditions that it used, and is redone only when one of them
/// falls. Cheap refutations come first everywhere, so that little is spent on proofs from assumptions that will not last.
/// </summary>
internal sealed class Houdini(
    TransitionSystem system,
    SolverKind solver,
    IPacer pacer,
    IReadOnlyList<Application>? applications = null
) : IDisposable
{
    private const long BatchBudget = 300;

    private readonly StepProver[] steps =
    [
        .. system.Locations.Select(location => new StepProver(system, location, applications ?? [], solver, pacer)),
    ];

    private readonly Dictionary<(Edge Edge, Term Claim), List<Invariant>> proofs = [];
    private readonly SortedSet<(bool IsThorough, int Source, int Exit)> agenda = [];
    private GuessPool[] pools = [];
    private HashSet<Term>?[] assumed = [];

    /// <summary>For other questions about the same steps.</summary>
    public IReadOnlyList<StepProver> Steps => steps;

    /// <summary>The guesses, or weaker forms of them, that are inductive together with the known invariants.</summary>
    /// <param name="known">Proved already, and not returned again.</param>
    /// <param name="guessesAt">Asked once for each location but the start.</param>
    /// <param name="effort">A guess whose query needs more is dropped.</param>
    /// <param name="shortcut">
    /// Sees the guesses that are left before the costly proofs begin. If it answers with an inductive set, that is the result.
    /// </param>
    public List<Invariant> Prove(
        IEnumerable<Invariant> known,
        Func<Location, IEnumerable<Guess>> guessesAt,
        Effort effort,
        Func<List<Invariant>, List<Invariant>?>? shortcut = null
    )
    {
        var knownAt = known.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);

        // No step leads to the start, so nothing would ever refute a guess there.
        pools =
        [
            .. system.Locations.Select(location => new GuessPool(
                location,
                knownAt[location.Index],
                location.Index == 0 ? [] : guessesAt(location)
            )),
        ];
        assumed = new HashSet<Term>?[pools.Length];
        agenda.UnionWith(Edges().Select(edge => (false, edge.Source, edge.Exit)));
        while (agenda.Count > 0)
        {
            pacer.Checkpoint();
            var (isThorough, source, exit) = agenda.Min;
            agenda.Remove(agenda.Min);
            if (isThorough && shortcut?.Invoke(Standing()) is { } enough)
            {
                agenda.Clear();
                return enough;
            }

            shortcut = isThorough ? null : shortcut;
            Examine(new Edge(source, exit), isThorough, effort);
        }

        Dispose();
        return Standing();
    }

    /// <summary>Some proved invariants with all that their proofs rest on, which makes an inductive set.</summary>
    public HashSet<Invariant> Support(IEnumerable<Invariant> roots, Func<Invariant, bool> isGiven)
    {
        var incoming = Edges().ToLookup(TargetOf);
        var support = new HashSet<Invariant>();
        var pending = new Stack<Invariant>(roots);
        while (pending.TryPop(out var invariant))
        {
            if (!isGiven(invariant) && support.Add(invariant))
            {
                foreach (var edge in incoming[invariant.Location])
                {
                    proofs[(edge, invariant.Condition)].ForEach(pending.Push);
                }
            }
        }

        return support;
    }

    public void Dispose() => Array.ForEach(steps, step => step.Dispose());

    private List<Invariant> Standing() =>
        [.. pools.SelectMany((pool, location) => pool.Claims.Select(claim => new Invariant(location, claim)))];

    private IEnumerable<Edge> Edges() =>
        system.Locations.SelectMany(location => location.Exits.Select((_, exit) => new Edge(location.Index, exit)));

    private int TargetOf(Edge edge) => system.Locations[edge.Source].Exits[edge.Exit].Target;

    private HashSet<Term> AssumedAt(int location) => assumed[location] ??= [.. pools[location].Known, .. pools[location].Claims];

    private void Examine(Edge edge, bool isThorough, Effort effort)
    {
        var (step, after) = (steps[edge.Source], steps[edge.Source].After[edge.Exit]);
        step.Assume(AssumedAt);
        var open = pools[TargetOf(edge)].Claims.Where(claim => !IsProved(edge, claim)).ToList();
        if (isThorough)
        {
            // After a refutation the rest waits, for what follows from it may well refute them cheaply.
            _ = open.TrueForAll(claim =>
                Try(edge, [claim], EffortFor(claim)) switch
                {
                    Answer.Unknown => Abandon(edge, claim),
                    var answer => answer == Answer.Unsatisfiable,
                }
            );
            return;
        }

        var linear = open.FindAll(claim => !step.IsNonLinear(after.Apply(claim)));
        var isLeft = linear.Count > 0 && Try(edge, linear, EffortFor(linear[0]) with { Budget = BatchBudget }) == Answer.Unknown;
        if (isLeft || linear.Count < open.Count)
        {
            agenda.Add((true, edge.Source, edge.Exit));
        }

        Effort EffortFor(Term claim) =>
            effort.Precision == Precision.Exact || step.IsNonLinear(after.Apply(claim))
                ? effort
                : effort with
                {
                    Precision = Precision.Linear,
                };
    }

    private bool IsProved(Edge edge, Term claim)
    {
        if (
            proofs.TryGetValue((edge, claim), out var core)
            && core.TrueForAll(used => AssumedAt(used.Location).Contains(used.Condition))
        )
        {
            return true;
        }

        var step = steps[edge.Source];
        if (step.Plainly(step.After[edge.Exit].Apply(claim)) is not { } reason)
        {
            return false;
        }

        proofs[(edge, claim)] = reason;
        return true;
    }

    private Answer Try(Edge edge, List<Term> claims, Effort effort)
    {
        var (step, after) = (steps[edge.Source], steps[edge.Source].After[edge.Exit]);
        var violated = !system.Terms.All(claims.Select(claim => step.Goal(edge.Exit, claim)));
        var answer = step.Check([step.Passes, step.Location.Exits[edge.Exit].Guard, violated], effort, out var core);
        if (answer == Answer.Unsatisfiable)
        {
            claims.ForEach(claim => proofs[(edge, claim)] = core);
        }
        else if (answer == Answer.Satisfiable)
        {
            var pool = pools[TargetOf(edge)];
            claims.FindAll(claim => step.ValueOf(after.Apply(claim)).IsZero).ForEach(pool.Abandon);
            pool.Admit(
                term => step.ValueOf(after.Apply(term)).Value,
                claim => effort.Precision != Precision.Linear || !step.IsNonLinear(after.Apply(claim))
            );
            Changed(TargetOf(edge));
        }

        return answer;
    }

    private bool Abandon(Edge edge, Term claim)
    {
        pools[TargetOf(edge)].Abandon(claim);
        Changed(TargetOf(edge));
        return false;
    }

    private void Changed(int location)
    {
        assumed[location] = null;
        agenda.UnionWith(
            Edges()
                .Where(edge => TargetOf(edge) == location || steps[edge.Source].Sources.Contains(location))
                .Select(edge => (false, edge.Source, edge.Exit))
        );
    }

    private readonly record struct Edge(int Source, int Exit);
}
