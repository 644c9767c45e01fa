using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>The unsigned value that a term over a location's variables has in one state.</summary>
internal delegate BigInteger Valuation(Term term);

/// <summary>
/// Conditions that may be invariants. <paramref name="Weaken"/> gives what to try in their place after a state has violated one,
/// and must run out after finitely many states.
/// </summary>
internal sealed record Guess(IReadOnlyList<Term> Conditions, Func<Valuation, IEnumerable<Guess>>? Weaken = null)
{
    public Guess(Term condition, Func<Valuation, IEnumerable<Guess>>? weaken = null)
        : this([condition], weaken) { }

    /// <summary>If there is one, the conditions are claimed only where it holds. Weaker guesses inherit it.</summary>
    public Term? Premise { get; init; }

    public Term Claim(Term condition) => Premise?.Implies(condition) ?? condition;

    public Guess Bequeath(Guess weaker) => weaker with { Premise = weaker.Premise ?? Premise };
}
