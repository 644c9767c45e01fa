using Kinduct.Encoder.Algebra;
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
    private readonly List<Reason> premises;
    private readonly Dictionary<Term, List<Reason>> cores = [];

    public Obligation(CutSystem system, Passage passage, ITermSolver solver)
    {
        (this.solver, target, Source) = (solver, system[passage.Target], passage.Source);
        var after = target.After(passage);
        goals = target.Facts.ToDictionary(fact => fact, fact => WrittenCell.Split(after.Apply(fact), system.Indices));
        premises =
        [
            .. Instances
                .For(system, Source, [passage.Taken, .. goals.Values])
                .GroupBy(found => (found.Cut, found.Fact))
                .Select(group => new Reason(
                    group.Key.Cut,
                    group.Key.Fact,
                    [.. group],
                    system.Terms.All(group.Select(found => found.Instance))
                )),
        ];
        solver.Assert(passage.Taken);
    }

    public Cut Source { get; }

    /// <summary>The instances that the proofs rest on.</summary>
    public IEnumerable<Premise> Used => target.Facts.SelectMany(fact => cores[fact]).SelectMany(premise => premise.Parts);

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

    private sealed record Reason(Cut Cut, Term Fact, List<Premise> Parts, Term Instances)
    {
        public bool Stands => Cut.Facts.Contains(Fact);
    }
}
