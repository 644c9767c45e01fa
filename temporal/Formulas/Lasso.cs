namespace Kinduct.Temporal.Formulas;

/// <summary>An endless run: the stem once, and then the cycle for ever. A time point is the set of atoms true at it.</summary>
/// <param name="Stem">May be empty.</param>
/// <param name="Cycle">At least one time point.</param>
public sealed record Lasso(IReadOnlyList<IReadOnlySet<string>> Stem, IReadOnlyList<IReadOnlySet<string>> Cycle)
{
    /// <summary>Whether an LTL formula holds at time 0, by the operators' meaning and with no translation.</summary>
    public bool Satisfies(Formula formula) => new LassoEvaluator(this).Holds(formula);
}
