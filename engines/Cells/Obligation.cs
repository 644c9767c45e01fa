using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Cells;

/// <summary>
/// That the facts at the source of a passage give those at its target. A proof stands until one of the facts in its core is
/// dropped, so a further round costs little.
/// </summary>
internal sealed class Obligation : IDisposable
{
    private readonly ITermSolver solver;
    private readonly Cut target;
    private readonly Dictionary<Term, Term> goals;
    private readonly List<Premise> premises;
    private readonly Dictionary<Term, List<Premise>> cores = [];

    public Obligation(CutSystem system, Passage passage, ITermSolver solver)
    {
        (this.solver, target, Source) = (solver, system[passage.Target], passage.Source);
        var after = target.After(passage);
        goals = target.Facts.ToDictionary(fact => fact, fact => ByCases(after.Apply(fact), system.Indices));
        premises =
        [
            .. Instances
                .For(system, Source, [passage.Taken, .. goals.Values])
                .GroupBy(found => (found.Cut, found.Fact), found => found.Instance)
                .Select(group => new Premise(group.Key.Cut, group.Key.Fact, system.Terms.All(group))),
        ];
        solver.Assert(passage.Taken);
    }

    public Cut Source { get; }

    /// <summary>The instances that the proofs rest on.</summary>
    public IEnumerable<Term> Used => target.Facts.SelectMany(fact => cores[fact]).Select(premise => premise.Instances);

    /// <summary>Drops the target's facts that cannot be proved within the budget, and says whether there were any.</summary>
    public bool Sift(long budget)
    {
        var count = target.Facts.Count;
        foreach (var fact in target.Facts.ToList())
        {
            if (
                !target.Facts.Contains(fact)
                || (cores.TryGetValue(fact, out var core) && core.TrueForAll(premise => premise.Stands))
            )
            {
                continue;
            }

            premises.RemoveAll(premise => !premise.Stands);
            if (goals[fact].IsTrue)
            {
                cores[fact] = [];
                continue;
            }

            switch (solver.Check([.. premises.Select(premise => premise.Instances), !goals[fact]], budget))
            {
                case Answer.Unsatisfiable:
                    cores[fact] = premises.FindAll(premise => solver.IsInCore(premise.Instances));
                    break;
                case Answer.Satisfiable:
                    target.Facts.RemoveAll(other => other == fact || solver.ValueOf(goals[other]).IsFalse);
                    break;
                default:
                    target.Facts.Remove(fact);
                    WasCutShort = true;
                    break;
            }
        }

        return target.Facts.Count < count;
    }

    /// <summary>Whether a fact was dropped for want of time.</summary>
    public bool WasCutShort { get; private set; }

    public void Dispose() => solver.Dispose();

    /// <summary>
    /// Parts the cell that a step writes from all the others. The first is then read at the very index of the write, and the rest
    /// are as they were, so that the rewriter sees what a solver would have to find out bit by bit.
    /// </summary>
    private static Term ByCases(Term goal, IReadOnlyCollection<Variable> indices)
    {
        var cases =
            from choice in Traversal.PostOrder(goal)
            where choice.Op == Op.Ite && choice[0].Op == Op.Equal
            from arbitrary in choice[0].Arguments.ToArray().Intersect(indices)
            let written = choice[0][choice[0][0] == arbitrary ? 1 : 0]
            where written is not Constant && !Traversal.Variables(written).Contains(arbitrary)
            select (IsWritten: choice[0], Arbitrary: arbitrary, Written: written);
        if (cases.Take(1).ToList() is not [var (isWritten, index, place)])
        {
            return goal;
        }

        var elsewhere = new Substitution(variable => variable);
        elsewhere.Set(isWritten, goal.Factory.False);
        return new Substitution(variable => variable == index ? place : variable).Apply(goal)
            & (isWritten | elsewhere.Apply(goal));
    }

    private sealed record Premise(Cut Cut, Term Fact, Term Instances)
    {
        public bool Stands => Cut.Facts.Contains(Fact);
    }
}
