using System.Numerics;
using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Acceleration;

/// <summary>Asks a solver how far a stride goes from the interpreter's state, and where on the way it pays to stop.</summary>
internal sealed class JumpPlanner(WorkerContext context, Relevance relevance, SteadyInputs inputs, Interpreter interpreter)
{
    private const long Conflicts = 3000;

    private readonly StrideCondition conditions = new(relevance, inputs);

    /// <summary>A number of strides that are sure to be taken, or null if they go on for ever.</summary>
    public BigInteger? Reach(Stride stride)
    {
        var counter = conditions.NewCounter(stride);
        return FirstBreach(context.Terms.All(conditions.Of(stride, StateAt(stride.Head), counter)), counter);
    }

    /// <summary>
    /// For a stride that cannot be jumped, an estimate of how often its counters let it repeat; null if they set no end.
    /// </summary>
    public BigInteger? Horizon(Stride stride)
    {
        var counter = conditions.NewCounter(stride);
        var onCounters = conditions
            .Of(stride, StateAt(stride.Head), counter)
            .SelectMany(Traversal.Conjuncts)
            .Where(condition => Traversal.Variables(condition).SequenceEqual([counter]));
        return FirstBreach(context.Terms.All(onCounters), counter);
    }

    /// <summary>
    /// A number of strides, at most <paramref name="reach"/>, after which other inputs seem to cause a failure; the inputs are
    /// then set to those. This is only advice: the run goes on concretely.
    /// </summary>
    public BigInteger? AimAtFailure(Stride stride, BigInteger? reach)
    {
        if (context.System.Locations.FirstOrDefault(place => place.Block == stride.Head) is not { Inputs.Count: > 0 } location)
        {
            return null;
        }

        var counter = conditions.NewCounter(stride);
        var state = StateAt(stride.Head).ToDictionary(entry => entry.Key, entry => stride.After(counter, entry.Key, entry.Value));
        var fails = new Substitution(state).Apply(context.Terms.Any(location.Failures.Select(failure => failure.Condition)));
        if (fails.IsFalse)
        {
            return null;
        }

        using var solver = context.NewSolver();
        solver.Assert(fails & KnownCells(fails) & counter.UnsignedAtMost(counter.Like(reach ?? -1)));
        if (solver.Check([], Conflicts) != Answer.Satisfiable)
        {
            return null;
        }

        var found = ((Constant)solver.ValueOf(counter)).Value;
        var count =
            solver.Check([counter.Equal(Least(solver, counter) ?? found)], Conflicts) == Answer.Satisfiable
            || solver.Check([counter.Equal(found)]) == Answer.Satisfiable
                ? ((Constant)solver.ValueOf(counter)).Value
                : found;
        foreach (var input in location.Inputs.Where(input => !input.Variable.Sort.IsArray))
        {
            inputs.Set(input, (Constant)solver.ValueOf(input.Variable));
        }

        return count;
    }

    /// <summary>
    /// The counter's least value in any model, or less than that if the solver gives up; null if there is no model.
    /// </summary>
    private static BigInteger? Least(ITermSolver solver, Variable counter)
    {
        var answer = solver.Check([], Conflicts);
        if (answer == Answer.Unsatisfiable)
        {
            return null;
        }

        var low = BigInteger.Zero;
        var high = answer == Answer.Satisfiable ? ((Constant)solver.ValueOf(counter)).Value : BitVectors.Ones(counter.Width);
        for (var (round, setbacks) = (0, 0); low < high && setbacks < 3; round++)
        {
            // A model is often the least one already, which one query can show.
            var bound = round == 0 ? high - 1 : (low + high) / 2;
            answer = solver.Check([counter.UnsignedAtMost(counter.Like(bound))], Conflicts);
            (low, high, setbacks) = answer switch
            {
                Answer.Unsatisfiable => (bound + 1, high, setbacks),
                Answer.Satisfiable => (low, ((Constant)solver.ValueOf(counter)).Value, setbacks),
                _ => (low, low + ((bound - low) >> 8), setbacks + 1),
            };
        }

        return low;
    }

    private BigInteger? FirstBreach(Term holds, Variable counter)
    {
        if (holds is Constant)
        {
            return holds.IsTrue ? null : 0;
        }

        using var solver = context.NewSolver();
        solver.Assert(!holds & KnownCells(holds));
        return Least(solver, counter);
    }

    /// <summary>An array stands for itself, so that whatever is proved holds for any contents.</summary>
    private Dictionary<Variable, Term> StateAt(int block) =>
        relevance
            .NeededAt(block)
            .ToDictionary(
                variable => variable,
                Term (variable) => variable.Sort.IsArray ? variable : variable.Like(interpreter.Read(variable))
            );

    private Term KnownCells(Term term) =>
        context.Terms.All(
            Traversal
                .PostOrder(term)
                .Where(read =>
                    read.Op == Op.Select
                    && read[0] is Variable array
                    && read[1] is Constant
                    && relevance.IsNeededAt(interpreter.Block, array)
                )
                .Select(read => read.Equal(interpreter.Read((Variable)read[0], (UInt128)((Constant)read[1]).Value)))
        );
}
