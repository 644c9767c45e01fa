using System.Diagnostics;
using System.Numerics;
using Microsoft.Z3;

namespace Kinduct.Solvers.Smt;

/// <summary>
/// An incremental Z3 solver, to be disposed before its context. Z3 cannot poll a pacer, so a query runs in time slices, between
/// which the pacer may hand the core to other work. Z3 4.8 drops assertions when it is interrupted while it preprocesses them,
/// and then answers wrongly, so after a timeout it starts again from the assertions. Each slice is twice as long as the last,
/// which bounds the repeated work by a constant factor.
/// </summary>
public sealed class Z3Solver : IDisposable
{
    private readonly Z3Context context;
    private readonly IPacer pacer;
    private readonly List<Action> assertions = [];
    private nint solver;
    private nint model;
    private Answer state;
    private bool wasInterrupted;

    /// <param name="context">Where the expressions live.</param>
    /// <param name="logic">An SMT-LIB logic, such as QF_BV or HORN, or null for the plain SMT core, which starts soonest.</param>
    /// <param name="pacer">Asked between slices; its cancellation interrupts one.</param>
    public Z3Solver(Z3Context context, string? logic, IPacer pacer)
    {
        (this.context, this.pacer) = (context, pacer);
        solver = logic is null ? Native.Z3_mk_simple_solver(Context) : Native.Z3_mk_solver_for_logic(Context, Symbol(logic));
        Native.Z3_solver_inc_ref(Context, solver);

        // Z3 would otherwise take over SIGINT for the length of each query.
        Set("ctrl_c", false);
    }

    /// <summary>Never shrinks: a solver that has had a hard query would lose what it has learned at each of the next.</summary>
    public TimeSpan Slice { get; set; } = TimeSpan.FromMilliseconds(500);

    /// <summary>The time of all queries so far, less what the pacer gave to others.</summary>
    public TimeSpan Spent { get; private set; }

    private nint Context => context.Handle;

    public void Set(string option, bool value) =>
        Configure(options => Native.Z3_params_set_bool(Context, options, Symbol(option), (byte)(value ? 1 : 0)));

    public void Set(string option, uint value) =>
        Configure(options => Native.Z3_params_set_uint(Context, options, Symbol(option), value));

    public void Assert(Expression condition) => Add(() => Native.Z3_solver_assert(Context, solver, condition.Handle));

    /// <summary>Adds the declarations and assertions of an SMT-LIB script.</summary>
    public void AssertScript(string script) => Add(() => Native.Z3_solver_from_string(Context, solver, script));

    /// <summary>The assumptions are Boolean constants. The answer is unknown when the time runs out or Z3 gives up.</summary>
    /// <exception cref="OperationCanceledException">The pacer asked to stop.</exception>
    public Answer Check(Expression[] assumptions, TimeSpan? limit = null)
    {
        ReleaseModel();
        state = Answer.Unknown;
        var handles = Array.ConvertAll(assumptions, assumption => assumption.Handle);
        for (var left = limit ?? TimeSpan.MaxValue; left > TimeSpan.Zero; Slice *= 2)
        {
            pacer.Checkpoint();
            Recover();
            var milliseconds = (uint)Math.Clamp((left < 2 * Slice ? left : Slice).TotalMilliseconds, 1, int.MaxValue);
            Set("timeout", milliseconds);
            var start = Stopwatch.GetTimestamp();
            wasInterrupted = true;
            var result = RunSlice(handles);
            var spent = Stopwatch.GetElapsedTime(start);
            Spent += spent;
            pacer.Checkpoint();
            if (spent.TotalMilliseconds < milliseconds)
            {
                wasInterrupted = false;
                return state =
                    result > 0 ? Answer.Satisfiable
                    : result < 0 ? Answer.Unsatisfiable
                    : Answer.Unknown;
            }

            left -= spent;
        }

        return Answer.Unknown;
    }

    /// <summary>A constant's value in the last model: zero where the model leaves it open.</summary>
    public BigInteger Value(Expression constant)
    {
        var value = Native.Z3_model_get_const_interp(Context, Model(), Native.Z3_get_app_decl(Context, constant.Handle));
        return value == 0 ? 0
            : Native.Z3_get_bool_value(Context, value) is var truth and not 0 ? (truth > 0 ? 1 : 0)
            : BigInteger.Parse(Native.Z3_get_numeral_string(Context, value));
    }

    /// <summary>The last model as SMT-LIB definitions.</summary>
    public string ModelText()
    {
        Native.Z3_set_ast_print_mode(Context, (uint)Z3_ast_print_mode.Z3_PRINT_SMTLIB2_COMPLIANT);
        return Native.Z3_model_to_string(Context, Model());
    }

    /// <summary>The assumptions that the last refutation used.</summary>
    public HashSet<Expression> Core()
    {
        // Z3 would give an empty core, which says that the assertions alone are contradictory.
        if (state != Answer.Unsatisfiable)
        {
            throw new InvalidOperationException($"The solver's state is {state}, so it has no core.");
        }

        var vector = Native.Z3_solver_get_unsat_core(Context, solver);
        Native.Z3_ast_vector_inc_ref(Context, vector);
        var core = new HashSet<Expression>();
        for (var i = 0u; i < Native.Z3_ast_vector_size(Context, vector); i++)
        {
            core.Add(new Expression(Native.Z3_ast_vector_get(Context, vector, i)));
        }

        Native.Z3_ast_vector_dec_ref(Context, vector);
        return core;
    }

    public void Dispose()
    {
        if (solver != 0)
        {
            ReleaseModel();
            Native.Z3_solver_dec_ref(Context, solver);
            solver = 0;
        }
    }

    private void Recover()
    {
        if (wasInterrupted)
        {
            Native.Z3_solver_reset(Context, solver);
            assertions.ForEach(Guarded);
            wasInterrupted = false;
        }
    }

    private void Add(Action assertion)
    {
        Recover();
        Guarded(assertion);
        assertions.Add(assertion);
    }

    private int RunSlice(nint[] assumptions)
    {
        using var interruption = pacer.Cancellation.Register(() => Native.LIB.Z3_interrupt(Context));
        try
        {
            return Native.Z3_solver_check_assumptions(Context, solver, (uint)assumptions.Length, assumptions);
        }
        catch (Z3Exception exception)
        {
            // Some engines report an interruption as an error.
            return exception.Message.Contains("canceled", StringComparison.Ordinal) ? 0 : throw Failure(exception);
        }
    }

    private nint Model()
    {
        if (model == 0)
        {
            Guarded(() => model = Native.Z3_solver_get_model(Context, solver));
            Native.Z3_model_inc_ref(Context, model);
        }

        return model;
    }

    private void ReleaseModel()
    {
        if (model != 0)
        {
            Native.Z3_model_dec_ref(Context, model);
            model = 0;
        }
    }

    private void Configure(Action<nint> set)
    {
        var options = Native.Z3_mk_params(Context);
        Native.Z3_params_inc_ref(Context, options);
        set(options);
        Guarded(() => Native.Z3_solver_set_params(Context, solver, options));
        Native.Z3_params_dec_ref(Context, options);
    }

    private void Guarded(Action call)
    {
        try
        {
            call();
        }
        catch (Z3Exception exception)
        {
            pacer.Checkpoint();
            throw Failure(exception);
        }
    }

    private static SmtException Failure(Z3Exception exception) => new($"Z3: {exception.Message}", exception);

    private nint Symbol(string name) => Native.Z3_mk_string_symbol(Context, name);
}
