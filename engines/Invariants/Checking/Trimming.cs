using Kinduct.Engines.Coordination;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>
/// Finds the few candidates that a proof needs. It sets out to prove the program from none, and answers each counterexample with
/// the smallest candidate that excludes it, which must then be proved in turn. One that cannot be is discarded, and what rested
/// on it is asked again. It succeeds only when no question is open, so the result is inductive and rules out every failure on its
/// own account, and the candidates need not have been proved.
/// </summary>
internal sealed class Trimming
{
    private readonly IReadOnlyList<StepProver> steps;
    private readonly ILookup<int, Term> given;
    private readonly List<Term>[] spare;
    private readonly List<Term>[] chosen;
    private readonly Stack<Question> open = [];
    private readonly Dictionary<Question, List<Invariant>> cores = [];

    private Trimming(IReadOnlyList<StepProver> steps, IEnumerable<Invariant> given, IEnumerable<Invariant> candidates)
    {
        (this.steps, this.given) = (steps, given.ToLookup(invariant => invariant.Location, invariant => invariant.Condition));
        var bySize = candidates
            .Where(candidate => candidate.Location > 0)
            .Distinct()
            .OrderBy(candidate => Traversal.PostOrder(candidate.Condition).Count)
            .ToLookup(candidate => candidate.Location, candidate => candidate.Condition);
        spare = [.. steps.Select(step => bySize[step.Location.Index].ToList())];
        chosen = [.. steps.Select(_ => new List<Term>())];
    }

    /// <summary>Null where the candidates are not enough, or time is up.</summary>
    public static List<Invariant>? Trim(
        IReadOnlyList<StepProver> steps,
        IEnumerable<Invariant> given,
        IEnumerable<Invariant> candidates,
        long budget,
        Func<bool> isLate
    ) => new Trimming(steps, given, candidates).Search(new Effort(budget), isLate);

    private List<Invariant>? Search(Effort effort, Func<bool> isLate)
    {
        // Without its non-linear hypotheses algebra has no answer, and so no counterexample to go by.
        foreach (var step in steps)
        {
            spare[step.Location.Index]
                .FindAll(step.IsNonLinear)
                .ForEach(claim => Choose(new Invariant(step.Location.Index, claim)));
        }

        Ask(steps.Select(step => new Question(step, step.Passes.Factory.Any(step.FirstFailures), Claim: null)));
        while (open.TryPop(out var question))
        {
            if (isLate())
            {
                return null;
            }

            if ((question.Claim is { } claim && !chosen[claim.Location].Contains(claim.Condition)) || Advance(question, effort))
            {
                continue;
            }

            if (question.Claim is not { } hopeless)
            {
                return null;
            }

            chosen[hopeless.Location].Remove(hopeless.Condition);
            Ask([.. cores.Where(answer => answer.Value.Contains(hopeless)).Select(answer => answer.Key)]);
        }

        return Used();
    }

    /// <summary>Settles the question, or chooses a candidate that may help to. Returns false if it can do neither.</summary>
    private bool Advance(Question question, Effort effort)
    {
        List<Invariant> core = [];
        question.Step.Assume(location => given[location].Concat(chosen[location]));
        var answer = question.Violation.IsFalse
            ? Answer.Unsatisfiable
            : question.Step.Check([question.Violation], effort, out core);
        if (answer == Answer.Unsatisfiable)
        {
            cores[question] = core;
            return true;
        }

        if (answer == Answer.Unknown || question.Step.Violated(location => spare[location]).Take(1).ToList() is not [var missing])
        {
            return false;
        }

        Choose(missing);
        open.Push(question);
        return true;
    }

    private void Choose(Invariant claim)
    {
        spare[claim.Location].Remove(claim.Condition);
        chosen[claim.Location].Add(claim.Condition);
        Ask(
            from step in steps
            from exit in step.Location.Exits.Index()
            where exit.Item.Target == claim.Location
            select new Question(step, !step.Goal(exit.Index, claim.Condition) & exit.Item.Guard & step.Passes, claim)
        );
    }

    private void Ask(IEnumerable<Question> questions)
    {
        foreach (var question in questions)
        {
            cores.Remove(question);
            open.Push(question);
        }
    }

    /// <summary>The chosen candidates that the failures' proofs rest on, however remotely.</summary>
    private List<Invariant> Used()
    {
        var reasons = cores.ToLookup(answer => answer.Key.Claim, answer => answer.Value);
        var used = new HashSet<Invariant>();
        var pending = new Queue<Invariant?>([null]);
        while (pending.TryDequeue(out var claim))
        {
            foreach (var reason in reasons[claim].SelectMany(core => core))
            {
                if (chosen[reason.Location].Contains(reason.Condition) && used.Add(reason))
                {
                    pending.Enqueue(reason);
                }
            }
        }

        return [.. used];
    }

    /// <summary>Whether a step can violate a claim, or fail where there is none.</summary>
    private sealed record Question(StepProver Step, Term Violation, Invariant? Claim);
}
