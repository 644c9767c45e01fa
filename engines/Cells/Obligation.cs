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
                    system.Terms.All(group.Select(found => found.Instance)),
                    Topics(system, group.Key.Cut, group.Key.Fact)
                )),
        ];
        solver.Assert(passage.Taken);
    }

    public Cut Source { get; }

    /// <summary>For each fact of the target, the instances that its proof rests on.</summary>
    public IEnumerable<(Cut Target, Term Fact, IEnumerable<Premise> Core)> Proofs =>
        target.Facts.Select(fact => (target, fact, cores[fact].SelectMany(premise => premise.Parts)));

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

            var relevant = PremisesFor(fact);
            switch (solver.Check([.. relevant.Select(premise => premise.Instances), !goals[fact]], budget))
            {
                case Answer.Unsatisfiable:
                    cores[fact] = relevant.FindAll(premise => solver.IsInCore(premise.Instances));
                    break;
                case Answer.Satisfiable:
                    target.Facts.RemoveAll(other =>
                        other == fact
                        || (
                            solver.ValueOf(goals[other]).IsFalse
                            && PremisesFor(other).Except(relevant).All(premise => solver.ValueOf(premise.Instances).IsTrue)
                        )
                    );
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

    /// <summary>A fact about a recording is full of adders, and of use only to a goal about the same totals.</summary>
    private static List<Variable> Topics(CutSystem system, Cut cut, Term fact)
    {
        var variables = Traversal.Variables(fact).ToList();
        if (!variables.Intersect(system.Recorded).Any())
        {
            return [];
        }

        var totals = cut.Symbols.Except(Counter.SteadyIn(cut).Select(counter => counter.Symbol));
        return [.. variables.Intersect(system.Recorded.Concat(totals))];
    }

    private List<Reason> PremisesFor(Term fact)
    {
        var variables = Traversal.Variables(goals[fact]).ToHashSet();
        return premises.FindAll(premise => premise.Topics is [] || variables.Overlaps(premise.Topics));
    }

    private sealed record Reason(Cut Cut, Term Fact, List<Premise> Parts, Term Instances, List<Variable> Topics)
    {
        public bool Stands => Cut.Facts.Contains(Fact);
    }
}
