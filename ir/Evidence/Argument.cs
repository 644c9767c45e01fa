using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>What a checker needs of a proof beyond its invariants, so that it has nothing to search for.</summary>
public abstract record Argument;

/// <summary>
/// The order of an unrolling. Step 0 is the start, and each later step is taken by the runs that come along its arrivals. No run
/// takes an exit that no step names.
/// </summary>
public sealed record Schedule(IReadOnlyList<IReadOnlyList<Arrival>> Steps) : Argument;

/// <summary>An exit, by its place in its location's list, of an earlier step.</summary>
public readonly record struct Arrival(int Step, int Exit);

/// <summary>
/// For the inputs of each location, values that stand for all: any other acts like one of them, or ends the run.
/// </summary>
public sealed record InputValues(IReadOnlyList<IReadOnlyDictionary<Variable, IReadOnlyList<BigInteger>>> ByLocation) : Argument;

/// <summary>
/// The leaps of the lowered program's one run, each by the number of blocks executed before it. A leap that comes back to its own
/// start shows that the run never ends.
/// </summary>
public sealed record Leaps(Program Lowered, IReadOnlyDictionary<long, Leap> ByStep) : Argument;

/// <summary>
/// Conditions on the first step's inputs that cover all values, each with invariants of the runs that start so.
/// </summary>
public sealed record Cases(IReadOnlyList<(Term Condition, IReadOnlyList<IReadOnlyList<Term>> Invariants)> All) : Argument;

/// <summary>
/// The proof is about a <see cref="ModularSystem"/>, and a call may assume the invariants at its callee's exit.
/// </summary>
public sealed record CallSummaries(IReadOnlyList<Application> Calls) : Argument;

/// <summary>
/// The invariants are about symbols that go along with a run and do not influence it, such as the earlier contents of an array.
/// They hold for all values of the bound variables.
/// </summary>
public sealed record Ghosts(IReadOnlyList<Variable> Bound, IReadOnlyList<GhostLocation> Locations) : Argument;

/// <param name="Symbols">All that the invariants here may read, besides the bound variables.</param>
/// <param name="Values">The location's variables in terms of the symbols. One that is not listed is a symbol itself.</param>
/// <param name="Updates">For each exit, the target's symbols that change, in terms of these symbols and the inputs.</param>
/// <param name="History">Further invariants, which only carry earlier ones along and are not worth showing.</param>
/// <param name="Instances">Those that the step needs.</param>
public sealed record GhostLocation(
    IReadOnlyList<Variable> Symbols,
    IReadOnlyDictionary<Variable, Term> Values,
    IReadOnlyList<IReadOnlyDictionary<Variable, Term>> Updates,
    IReadOnlyList<Term> History,
    IReadOnlyList<Instance> Instances
);

/// <summary>What an invariant says for one value of a bound variable.</summary>
public sealed record Instance(Term Invariant, Variable Bound, Term Value);
