using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// A program cut into steps, each a loop-free path from one location to the next. A state is a location with values for its
/// variables. Location 0 is the start: it has no variables and no predecessor.
/// </summary>
public sealed record TransitionSystem(Program Program, IReadOnlyList<Location> Locations)
{
    public TermFactory Terms => Program.Terms;
}

/// <summary>A place where steps begin and end, and the step from there. Its terms read only its variables and inputs.</summary>
/// <param name="Index">Its place in <see cref="TransitionSystem.Locations"/>.</param>
/// <param name="Block">The block that a run is about to enter.</param>
/// <param name="Variables">Those that matter from here on. Locations share variables.</param>
/// <param name="Inputs">Those that the step reads.</param>
/// <param name="Failures">In the order in which a run meets them; where several hold, the first counts.</param>
/// <param name="Exits">At most one per target. Their guards exclude each other, and where none holds, the run is over.</param>
public sealed record Location(
    int Index,
    int Block,
    IReadOnlyList<Variable> Variables,
    IReadOnlyList<Input> Inputs,
    IReadOnlyList<Failure> Failures,
    IReadOnlyList<Exit> Exits
)
{
    /// <summary>The user's guesses at what holds here, over the variables.</summary>
    public IReadOnlyList<Term> Hints { get; init; } = [];

    /// <summary>All the terms of the step: the failures' conditions, and each exit's guard and values.</summary>
    public IEnumerable<Term> Roots =>
        Failures.Select(failure => failure.Condition).Concat(Exits.SelectMany(exit => exit.Values.Prepend(exit.Guard)));
}

/// <summary>The condition has the path and the assumptions before the check, but not that earlier checks passed.</summary>
public readonly record struct Failure(CheckSite Site, Term Condition);

/// <summary>
/// The guard has the path and its assumptions, but not that its checks passed, except that no run goes on from an unsupported
/// construct. There is one value for each variable of the target, in order.
/// </summary>
public sealed record Exit(int Target, Term Guard, IReadOnlyList<Term> Values);

public enum BlockSize
{
    /// <summary>A step ends only at a loop head, or at the entry or exit of a procedure.</summary>
    Large,

    /// <summary>Every block is a step.</summary>
    Small,
}
