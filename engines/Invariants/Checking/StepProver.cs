using Kinduct.Encoder.Algebra;
using Kinduct.Encoder.Integers;
using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>The conflicts that one query may take, and how far it goes with non-linear atoms.</summary>
internal readonly record struct Effort(long Budget, Precision Precision = Precision.Algebraic);

/// <summary>Asks what follows, within one location's step, from the conditions that are assumed at its start.</summary>
internal sealed class StepProver : IDisposable
{
    private const int QueriesPerSolver = 150;

    private readonly Func<AlgebraicSolver> newAlgebra;
    private readonly IPacer pacer;
    private readonly List<(Application Application, Substitution Arguments)> applications;
    private readonly Dictionary<Term, Invariant> origins = [];
    private readonly Dictionary<(int Exit, Term Claim), Term> goals = [];
    private AlgebraicSolver? algebra;
    private BitsThenIntegers? solver;
    private int queries;

    public StepProver(TransitionSystem system, Location location, IEnumerable<Application> all, SolverKind kind, IPacer pacer)
    {
        (Location, this.pacer) = (location, pacer);
        newAlgebra = () => new AlgebraicSolver(TermSolvers.Create(kind, system.Terms, pacer), pacer);
        var failures = location.Failures.Select(failure => failure.Condition).ToList();
        var conditions = failures.Concat(location.Exits.Select(exit => exit.Guard));
        var mentioned = new Lazy<HashSet<Variable>>(() => [.. Traversal.Variables(conditions)]);
        applications =
        [
            .. all.Where(application => mentioned.Value.Contains(application.Placeholder))
                .Select(application => (application, Binding(system.Locations[application.Location], application.Arguments))),
        ];
        After = [.. location.Exits.Select(exit => Binding(system.Locations[exit.Target], exit.Values))];
        Passes = system.Terms.True;
        foreach (var failure in failures)
        {
            FirstFailures.Add(Passes & failure);
            Passes &= !failure;
        }
    }

    public Location Location { get; }

    /// <summary>For each exit, from terms of its target to terms of this step.</summary>
    public IReadOnlyList<Substitution> After { get; }

    /// <summary>That no check of the step fails.</summary>
    public Term Passes { get; }

    /// <summary>For each failure, that it is the step's first.</summary>
    public List<Term> FirstFailures { get; } = [];

    /// <summary>The locations whose conditions this step assumes.</summary>
    public IEnumerable<int> Sources => applications.Select(entry => entry.Application.Location).Append(Location.Index);

    private AlgebraicSolver Algebra => algebra ??= newAlgebra();

    private BitsThenIntegers Solver => solver ??= new BitsThenIntegers(Algebra, pacer);

    /// <summary>The conditions from now on, by location.</summary>
    public void Assume(Func<int, IEnumerable<Term>> conditionsAt)
    {
        origins.Clear();
        foreach (var (instance, origin) in Instances(conditionsAt))
        {
            origins.TryAdd(instance, origin);
        }
    }

    /// <summary>The conditions that would have excluded the latest model, had they been assumed.</summary>
    public IEnumerable<Invariant> Violated(Func<int, IEnumerable<Term>> conditionsAt) =>
        Instances(conditionsAt).Where(entry => ValueOf(entry.Instance).IsZero).Select(entry => entry.Origin);

    /// <summary>That a condition of the exit's target holds after the step, in the form that is easiest to prove.</summary>
    public Term Goal(int exit, Term claim)
    {
        if (!goals.TryGetValue((exit, claim), out var goal))
        {
            goal = After[exit].Apply(claim);
            goals[(exit, claim)] = goal = IsScaledBound(claim) && !IsNonLinear(goal) ? Distribution.Apply(goal) : goal;
        }

        return goal;
    }

    public bool IsNonLinear(Term goal) => Algebra.IsNonLinear(goal);

    /// <summary>What a goal rests on if that is plain without a solver, and otherwise null.</summary>
    public List<Invariant>? Plainly(Term goal) =>
        goal.IsTrue ? []
        : origins.TryGetValue(goal, out var origin) || origins.TryGetValue(goal.Factory.False, out origin) ? [origin]
        : null;

    /// <summary>
    /// Whether the conditions can hold together with those that are assumed. If not, the core is those that it took.
    /// </summary>
    public Answer Check(ReadOnlySpan<Term> conditions, Effort effort, out List<Invariant> core)
    {
        // The circuits of abandoned guesses slow every later query.
        if (++queries % QueriesPerSolver == 0)
        {
            Dispose();
        }

        Algebra.Precision = effort.Precision;
        var answer = Solver.Check([.. origins.Keys, .. conditions], effort.Budget);
        core =
            answer != Answer.Unsatisfiable
                ? []
                : [.. origins.Where(entry => Solver.IsInCore(entry.Key)).Select(entry => entry.Value)];
        return answer;
    }

    public Constant ValueOf(Term term) => (Constant)Solver.ValueOf(term);

    /// <summary>Frees the solver. A later question makes a new one.</summary>
    public void Dispose()
    {
        algebra?.Dispose();
        (solver, algebra) = (null, null);
    }

    private static bool IsScaledBound(Term claim) =>
        Traversal.PostOrder(claim) is var parts
        && parts.Exists(part => part.Op == Op.Multiply)
        && parts.Exists(part => part.Op is Op.SignedLess or Op.UnsignedLess);

    private static Substitution Binding(Location location, IReadOnlyList<Term> values) =>
        new(location.Variables.Zip(values).ToDictionary());

    private IEnumerable<(Term Instance, Invariant Origin)> Instances(Func<int, IEnumerable<Term>> conditionsAt) =>
        conditionsAt(Location.Index)
            .Select(condition => (condition, new Invariant(Location.Index, condition)))
            .Concat(
                from entry in applications
                let application = entry.Application
                from condition in conditionsAt(application.Location)
                select (
                    application.Placeholder.Implies(entry.Arguments.Apply(condition)),
                    new Invariant(application.Location, condition)
                )
            );
}
