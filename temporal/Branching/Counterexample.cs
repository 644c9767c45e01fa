using Kinduct.Engines.Bdds;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// As much of a formula's failure as one run can show. It walks down the formula with a subformula that has a known truth at
/// the end of the run so far. Where that truth says that some run exists, the run goes on as that one does. Where it speaks of
/// all runs, or of two at once, the walk stops, and a sentence says what is left.
/// </summary>
internal sealed class Counterexample(KripkeStructure structure, Trail trail, Func<Formula, Bdd> statesOf, Bdd ended)
{
    private const int LongestText = 200;

    /// <summary>The number of steps before the cycle, where the run has one.</summary>
    public int? CycleStart { get; private set; }

    /// <summary>The formula must be false at the end of the trail. Returns what the extended trail shows.</summary>
    public string Explain(Formula formula)
    {
        var temporal = new HashSet<Formula>();
        foreach (var node in formula.PostOrder())
        {
            if (node.Operator > Operator.Iff || Array.Exists(node.Operands, temporal.Contains))
            {
                temporal.Add(node);
            }
        }

        Claim claim = new(formula, false);
        while (temporal.Contains(claim.Formula))
        {
            var (next, sentence) = claim.Formula.Operator <= Operator.Iff ? Split(claim, temporal) : Follow(claim);
            if (next is null)
            {
                return sentence ?? Unshown(claim);
            }

            claim = next;
        }

        return $"{claim} at the end of this run";
    }

    private static string Text(Formula formula) =>
        FormulaSource.Printable(formula.ToString()) is var text && text.Length > LongestText ? text[..LongestText] + "…" : text;

    private static string Unshown(Claim claim) =>
        (claim.Formula.Operator, claim.IsTrue) switch
        {
            (Operator.ExistsEventually, false) => $"from here no run reaches {Text(claim.Formula.Left!)}",
            (Operator.ExistsNext, false) => $"from here no run has {Text(claim.Formula.Left!)} at its next time point",
            (Operator.ExistsAlways, false) => $"from here no run keeps {Text(claim.Formula.Left!)} for ever",
            _ => $"{claim} at the end of this run, for a reason that is not shown by one run",
        };

    private Bdd Where(Claim claim) => claim.IsTrue ? statesOf(claim.Formula) : structure.All - statesOf(claim.Formula);

    /// <summary>Chooses an operand of a Boolean operator.</summary>
    private (Claim? Next, string? Sentence) Split(Claim claim, HashSet<Formula> temporal)
    {
        var (node, isTrue) = claim;
        if (node.Operator is Operator.Not or Operator.Iff)
        {
            return (node.Operator == Operator.Not ? new Claim(node.Left!, !isTrue) : null, null);
        }

        Claim[] parts = [new(node.Left!, isTrue ^ (node.Operator == Operator.Implies)), new(node.Right!, isTrue)];
        if (isTrue == (node.Operator == Operator.And))
        {
            // Both operands are needed, and the run can follow only one.
            return (Array.FindAll(parts, part => temporal.Contains(part.Formula)) is [var only] ? only : null, null);
        }

        var reason = parts
            .OrderBy(part => temporal.Contains(part.Formula))
            .First(part => !(trail.End & structure.Going(Where(part))).IsFalse);
        trail.End &= structure.Going(Where(reason));
        return (reason, null);
    }

    /// <summary>Extends the run by the one that a temporal operator asks for.</summary>
    private (Claim? Next, string? Sentence) Follow(Claim claim)
    {
        var (node, isTrue) = claim;
        switch (node.Operator, isTrue)
        {
            case (Operator.ExistsNext, true) or (Operator.AllNext, false):
                var next = new Claim(node.Left!, isTrue);
                if (trail.TryAdvance(structure.Going(Where(next)), structure.Silent))
                {
                    return (next, null);
                }

                trail.End &= structure.Stopped(Where(next));
                return (null, Stop(claim));
            case (Operator.ExistsEventually or Operator.ExistsUntil, true) or (Operator.AllAlways or Operator.AllRelease, false):
                return Pursue(claim, new Claim(node.Right ?? node.Left!, isTrue));
            case (Operator.ExistsRelease, true) or (Operator.AllUntil, false):
                return Pursue(claim, new Claim(node.Left!, isTrue));
            case (Operator.ExistsAlways, true) or (Operator.AllEventually, false):
                return Pursue(claim, null);
            default:
                return (null, null);
        }
    }

    /// <summary>
    /// Stays where the claim holds, up to the goal if it can. If it can reach neither that nor a stop, each state that it reaches
    /// has a successor where the claim holds too, and so there is a cycle.
    /// </summary>
    private (Claim? Next, string? Sentence) Pursue(Claim claim, Claim? goal)
    {
        var inside = structure.Going(Where(claim));
        var through = inside | structure.Silent;
        if (goal is not null && trail.TryReach(inside & structure.Going(Where(goal)), through))
        {
            return (goal, null);
        }

        if (trail.TryReach(inside & structure.Stopped(Where(claim)), through))
        {
            return (null, Stop(claim));
        }

        CycleStart = trail.CloseCycle(inside, through);
        var lasting = new Claim(claim.Formula.Right ?? claim.Formula.Left!, claim.IsTrue);
        return (null, $"{claim}, because from some time point of this run on, {lasting} for ever");
    }

    private string Stop(Claim claim)
    {
        var silent = structure.SilentForever;
        if (trail.TryAdvance(silent & ended, silent))
        {
            return $"{claim}, because this run ends, and so repeats its last time point for ever";
        }

        trail.TryAdvance(silent, silent);
        CycleStart = trail.CloseCycle(silent, silent);
        return $"{claim}, because this run stops ticking, and so repeats its last time point for ever";
    }

    private sealed record Claim(Formula Formula, bool IsTrue)
    {
        public override string ToString() => $"{Text(Formula)} is {(IsTrue ? "true" : "false")}";
    }
}
