using Kinduct.Solvers;
using Kinduct.Solvers.Sat;

namespace Kinduct.Temporal.Resolution;

/// <summary>
/// Dixon's breadth-first search for a loop: the states after which a goal never holds again. Let H be clauses that hold wherever
/// the goal may still come, at first the empty clause. Supposing "next, the goal or H" and resolving the future away gives a
/// weaker H'. Once H' is as strong as H, a state that breaks H' is followed only by states that miss the goal and break H'.
/// </summary>
internal sealed class LoopSearch(Alphabet alphabet, Saturation main, IPacer pacer)
{
    /// <summary>Clauses that hold whenever the goal holds at some later time. There are none if there is no loop.</summary>
    public List<Derivation> Find(int goal)
    {
        List<Derivation> current = [new([])];
        while (true)
        {
            var hypotheses = current
                .Select(clause => Alphabet.Normalize(clause.Literals.Append(goal).Select(literal => literal + alphabet.Shift)))
                .OfType<int[]>()
                .Select(literals => new Derivation(literals))
                .ToList();
            var step = new Saturation(alphabet, pacer, main);
            hypotheses.ForEach(step.Add);
            step.Saturate();
            current = [.. step.Universal];
            if (current.Count == 0 || TryDischarge(hypotheses, current))
            {
                return current;
            }
        }
    }

    /// <summary>
    /// Closes the loop in the resolution graph, if each hypothesis follows from the conclusions a step later. Strengthening can
    /// leave that true where no single clause subsumes it, so a SAT solver is asked for the others, and names the premises.
    /// </summary>
    private bool TryDischarge(List<Derivation> hypotheses, List<Derivation> conclusions)
    {
        var open = new List<Derivation>();
        var index = new ClauseIndex();
        conclusions.Where(clause => clause.Literals.Length > 0).ToList().ForEach(index.Add);
        foreach (var hypothesis in hypotheses)
        {
            pacer.Checkpoint();
            var present = new Derivation(Array.ConvertAll(hypothesis.Literals, literal => literal - alphabet.Shift));
            if (index.FindSimplifier(present) is (var subsuming, ClauseIndex.Subsumes))
            {
                hypothesis.Premises = [new Premise(subsuming, 1)];
            }
            else
            {
                open.Add(hypothesis);
            }
        }
        return open.Count == 0 || TryImply(open, [.. conclusions, .. main.Universal]);
    }

    private bool TryImply(List<Derivation> hypotheses, List<Derivation> facts)
    {
        using var solver = new Cadical(pacer);
        var variables = new int[alphabet.Shift / 2];
        var selectors = facts.ConvertAll(_ => solver.NewVariable());
        foreach (var (fact, selector) in facts.Zip(selectors))
        {
            solver.AddClause([-selector, .. fact.Literals.Select(Encode)]);
        }
        foreach (var hypothesis in hypotheses)
        {
            selectors.ForEach(solver.Assume);
            Array.ForEach(hypothesis.Literals, literal => solver.Assume(-Encode(literal - alphabet.Shift)));
            if (solver.Solve() != Answer.Unsatisfiable)
            {
                return false;
            }
            hypothesis.Premises = [.. facts.Where((_, i) => solver.Failed(selectors[i])).Select(fact => new Premise(fact, 1))];
        }
        return true;

        int Encode(int literal)
        {
            ref var variable = ref variables[literal >> 1];
            variable = variable == 0 ? solver.NewVariable() : variable;
            return (literal & 1) == 0 ? variable : -variable;
        }
    }
}
