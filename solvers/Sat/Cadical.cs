using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Kinduct.Solvers.Sat;

/// <summary>
/// One incremental CaDiCaL, for one thread at a time. Literals are DIMACS integers. CaDiCaL aborts the process when it
/// is called in the wrong state, so this class tracks the state and throws instead.
/// </summary>
public sealed unsafe class Cadical : IDisposable
{
    public const int NoBudget = -1;

    private const int SatisfiableCode = 10;
    private const int UnsatisfiableCode = 20;

    private readonly IPacer pacer;
    private GCHandle self;
    private nint handle;
    private bool stopped;
    private bool isInUse;
    private bool isConstrained;
    private ExceptionDispatchInfo? pacerFailure;

    public Cadical(IPacer pacer)
    {
        this.pacer = pacer;
        handle = CadicalApi.Init();
        self = GCHandle.Alloc(this);
        CadicalApi.SetTerminate(handle, GCHandle.ToIntPtr(self), &Poll);
        SetOption("quiet", 1);

        // CaDiCaL times every call. The wall clock costs no system call, unlike the process clock.
        SetOption("profile", 0);
        SetOption("realtime", 1);
    }

    /// <summary>The last answer, until a clause, an assumption or a constraint ends its validity.</summary>
    public Answer State { get; private set; }

    public int VariableCount { get; private set; }

    private nint Handle => handle != 0 ? handle : throw new ObjectDisposedException(nameof(Cadical));

    public static bool IsInstalled() => NativeLibrary.TryLoad(CadicalApi.Library, typeof(Cadical).Assembly, null, out _);

    public int NewVariable() => ++VariableCount;

    /// <summary>Sets one of the options that <c>cadical --help</c> lists. Allowed only before the first variable.</summary>
    public void SetOption(string name, int value)
    {
        if (VariableCount > 0 || isInUse)
        {
            throw new InvalidOperationException("Options must be set before the first variable is made.");
        }
        CadicalApi.SetOption(Handle, name, value);
    }

    public void AddClause(params ReadOnlySpan<int> literals)
    {
        var solver = BeginChange(literals);
        foreach (var literal in literals)
        {
            CadicalApi.Add(solver, literal);
        }
        CadicalApi.Add(solver, 0);
    }

    /// <summary>Holds for the next <see cref="Solve"/> only.</summary>
    public void Assume(int literal) => CadicalApi.Assume(BeginChange(literal), literal);

    /// <summary>A clause for the next <see cref="Solve"/> only. A second one replaces the first.</summary>
    public void Constrain(ReadOnlySpan<int> clause)
    {
        var solver = BeginChange(clause);
        foreach (var literal in clause)
        {
            CadicalApi.Constrain(solver, literal);
        }
        CadicalApi.Constrain(solver, 0);
        isConstrained = true;
    }

    /// <summary>
    /// Keeps a variable from being eliminated. Never needed for correctness: it saves restoring clauses. It ends the last
    /// answer's validity, since CaDiCaL drops its assignment to make room for a variable that is new to it.
    /// </summary>
    public void Freeze(int literal) => CadicalApi.Freeze(BeginChange(literal), literal);

    /// <exception cref="OperationCanceledException">The pacer asked to stop.</exception>
    public Answer Solve(int conflictBudget = NoBudget)
    {
        var solver = BeginChange();
        if (conflictBudget >= 0)
        {
            CadicalApi.Limit(solver, "conflicts", conflictBudget);
        }
        stopped = false;
        pacerFailure = null;
        var code = CadicalApi.Solve(solver);

        // CaDiCaL keeps the constraint of a query that it did not finish. Only another one, here a tautology, removes it.
        if (isConstrained && code is not (SatisfiableCode or UnsatisfiableCode))
        {
            Constrain([1, -1]);
        }
        isConstrained = false;
        pacerFailure?.Throw();

        // An easy query ends before CaDiCaL polls, and a long series of those must be stoppable too.
        if (stopped || pacer.ShouldStop())
        {
            throw new OperationCanceledException();
        }
        return State = code switch
        {
            SatisfiableCode => Answer.Satisfiable,
            UnsatisfiableCode => Answer.Unsatisfiable,
            _ => Answer.Unknown,
        };
    }

    public bool Value(int literal)
    {
        Require(Answer.Satisfiable);

        // Releases of CaDiCaL disagree on the sign of the result for a negative literal.
        return CadicalApi.Value(Handle, Math.Abs(Checked(literal))) > 0 == literal > 0;
    }

    /// <summary>Whether the refutation used this assumption.</summary>
    public bool Failed(int literal)
    {
        Require(Answer.Unsatisfiable);
        return CadicalApi.Failed(Handle, Checked(literal)) != 0;
    }

    /// <summary>Whether the solver has already found that the clauses alone imply the literal.</summary>
    public bool IsImplied(int literal) => CadicalApi.Fixed(Handle, Checked(literal)) > 0;

    public void Dispose()
    {
        if (handle != 0)
        {
            CadicalApi.Release(handle);
            self.Free();
            handle = 0;
        }
    }

    [UnmanagedCallersOnly]
    private static int Poll(nint state)
    {
        var solver = (Cadical)GCHandle.FromIntPtr(state).Target!;
        try
        {
            solver.stopped = solver.stopped || solver.pacer.ShouldStop();
        }
        catch (Exception exception)
        {
            // An exception cannot unwind through native frames.
            solver.pacerFailure = ExceptionDispatchInfo.Capture(exception);
            solver.stopped = true;
        }
        return solver.stopped ? 1 : 0;
    }

    // All literals are checked before any is passed on, since a half-added clause would make the next call abort.
    private nint BeginChange(params ReadOnlySpan<int> literals)
    {
        foreach (var literal in literals)
        {
            Checked(literal);
        }
        (State, isInUse) = (Answer.Unknown, true);
        return Handle;
    }

    private int Checked(int literal) =>
        literal != 0 && literal <= VariableCount && literal >= -VariableCount
            ? literal
            : throw new ArgumentOutOfRangeException(nameof(literal), literal, "Not a literal of this solver.");

    private void Require(Answer answer)
    {
        if (State != answer)
        {
            throw new InvalidOperationException($"The solver's state is {State}, not {answer}.");
        }
    }
}
