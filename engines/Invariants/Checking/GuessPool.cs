using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>The guesses that still stand at one location. A claim that has been given up never comes back.</summary>
internal sealed class GuessPool(Location location, IEnumerable<Term> known, IEnumerable<Guess> initial)
{
    private readonly HashSet<Term> knownSet = [.. known];
    private readonly HashSet<Term> abandoned = [];
    private List<Guess> guesses = [.. AboutTheState(initial, [.. location.Variables])];
    private List<Term>? claims;

    public IReadOnlyList<Term> Known { get; } = [.. known];

    /// <summary>Leaves out what is known, and an implication while its consequence is claimed outright.</summary>
    public IReadOnlyList<Term> Claims => claims ??= Collect();

    public void Abandon(Term claim)
    {
        abandoned.Add(claim);
        claims = null;
    }

    /// <summary>Weakens or drops every guess that the state violates, as far as it can be trusted about the claim.</summary>
    public void Admit(Valuation state, Func<Term, bool> isTrusted)
    {
        var kept = new List<Guess>(guesses.Count);
        foreach (var guess in guesses)
        {
            var applies = guess.Premise is null || !state(guess.Premise).IsZero;
            var violated = guess
                .Conditions.Where(condition => applies && state(condition).IsZero && isTrusted(guess.Claim(condition)))
                .ToList();
            abandoned.UnionWith(violated.Select(guess.Claim));
            kept.AddRange(
                violated.Count == 0 ? [guess]
                : guess.Weaken is { } weaken ? AboutTheState(weaken(state).Select(guess.Bequeath), [.. location.Variables])
                : violated.Count < guess.Conditions.Count ? [guess]
                : []
            );
        }

        (guesses, claims) = (kept, null);
    }

    /// <summary>A guess that read an input would, once assumed, restrict the step.</summary>
    private static IEnumerable<Guess> AboutTheState(IEnumerable<Guess> guesses, HashSet<Variable> variables) =>
        guesses.Where(guess =>
            guess.Conditions.All(condition => condition.Sort == Sort.Boolean)
            && Traversal.Variables(guess.Conditions.Select(guess.Claim)).All(variables.Contains)
        );

    private List<Term> Collect()
    {
        var seen = new HashSet<Term>(knownSet);
        var outright = guesses.Where(guess => guess.Premise is null).SelectMany(guess => guess.Conditions).Where(IsNew).ToList();
        var conditional = guesses
            .Where(guess => guess.Premise is { } premise && !seen.Contains(!premise))
            .SelectMany(guess => guess.Conditions.Where(condition => !seen.Contains(condition)).Select(guess.Claim));
        return [.. outright, .. conditional.Where(IsNew)];

        bool IsNew(Term claim) => !claim.IsTrue && !abandoned.Contains(claim) && seen.Add(claim);
    }
}
