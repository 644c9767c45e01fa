using Kinduct.Solvers;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Tableaux;

namespace Kinduct.Temporal.Resolution;

/// <summary>
/// Clausal temporal resolution (Fisher, Dixon and Peim). Step resolution removes the states that have no successor. Then, for
/// each eventuality, a loop search finds the states from which its goal cannot come, and new clauses forbid waiting in them.
/// The two alternate until time 0 is contradictory, or until nothing is new, in which case the formula has a model. The
/// variable of a least fixpoint already means "still waiting", so the papers' augmentation is not needed.
/// </summary>
internal static class TemporalResolution
{
    /// <summary>The empty clause with its proof, or null if the formula is satisfiable.</summary>
    /// <exception cref="OperationCanceledException">The pacer asked to stop, or there are too many clauses.</exception>
    public static Derivation? Refute(Formula formula, IPacer pacer)
    {
        var form = SeparatedNormalForm.Of(NegationNormalForm.ByOccurrence(formula));
        var alphabet = new Alphabet(form);
        var main = new Saturation(alphabet, pacer);
        foreach (var clause in form.Clauses)
        {
            int[] mark = clause.IsInitial ? [Alphabet.NotInitial] : [];
            int[] literals = [.. mark, .. clause.Now.Select(alphabet.Now).Order(), .. clause.Next.Select(alphabet.Next).Order()];
            main.Add(new Derivation(literals) { Uses = clause.Uses });
        }
        main.Saturate();

        var search = new LoopSearch(alphabet, main, pacer);
        var goals = form.Eventualities.GroupBy(eventuality => alphabet.Now(eventuality.Goal)).ToList();
        for (int turn = 0, fruitless = 0; main.EmptyClause is null && fruitless < goals.Count; turn++)
        {
            var (goal, before) = (goals[turn % goals.Count], main.Activated);
            var loop = search.Find(goal.Key);
            foreach (var eventuality in goal)
            {
                Conclude(eventuality, loop, alphabet, main);
            }
            main.Saturate();
            fruitless = main.Activated == before ? fruitless + 1 : 0;
        }
        return main.EmptyClause;
    }

    private static void Conclude(Eventuality eventuality, List<Derivation> loop, Alphabet alphabet, Saturation main)
    {
        // The goal matters from the time of the conclusion on.
        var promise = new Derivation([]) { Uses = [new Use(eventuality.GoalFormula, 0)] };
        promise.Premises = [new Premise(promise, 1)];
        foreach (var clause in loop)
        {
            if (
                Alphabet.Normalize([alphabet.Now(!eventuality.Waiting), alphabet.Now(eventuality.Goal), .. clause.Literals]) is
                { } literals
            )
            {
                main.Add(new Derivation(literals, new(clause), new(promise)));
            }
        }
    }
}
