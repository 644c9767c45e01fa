using Kinduct.Encoder.Circuits;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Tableaux;

/// <summary>A clause needs this subformula, at its own time point or (with a delay of 1) at the next.</summary>
internal readonly record struct Use(Formula Formula, int Delay);

/// <summary>At time 0 if initial, or else always: one of <c>Now</c> holds, or one of <c>Next</c> a step later.</summary>
internal sealed record Clause(bool IsInitial, Literal[] Now, Literal[] Next, Use[] Uses);

/// <summary>
/// Whenever <c>Waiting</c> holds, <c>Goal</c> holds then or later. A clause keeps <c>Waiting</c> true until it does.
/// </summary>
internal sealed record Eventuality(Literal Waiting, Literal Goal, Formula GoalFormula);

/// <summary>
/// Fisher's separated normal form. Its models, without the variables that name subformulas, are exactly the formula's.
/// </summary>
/// <param name="Variables">For each literal's node: an atom, or a subformula that it implies. Node 0 is unused.</param>
/// <param name="Clauses">The initial ones have nothing in <c>Next</c>.</param>
/// <param name="Eventualities">One for each least fixpoint.</param>
internal sealed record SeparatedNormalForm(
    IReadOnlyList<Formula> Variables,
    IReadOnlyList<Clause> Clauses,
    IReadOnlyList<Eventuality> Eventualities
)
{
    /// <summary>Takes an LTL formula in <see cref="NegationNormalForm"/>.</summary>
    public static SeparatedNormalForm Of(Formula normal) => new Separation(normal).Translate();

    public bool IsAtom(int variable) => Variables[variable].Operator == Operator.Atom;
}
