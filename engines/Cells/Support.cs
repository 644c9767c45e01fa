using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Which instances each query needed. The facts that ruling out the failures needs, with those that their own proofs need, are
/// inductive by themselves. The others would only be more to read and to check.
/// </summary>
internal sealed class Support
{
    private readonly List<(Cut Target, Term Fact, Cut Source, Premise Premise)> steps = [];
    private readonly List<(Cut Source, Premise Premise)> safety = [];

    public void AddStep(Obligation obligation) =>
        steps.AddRange(
            from proof in obligation.Proofs
            from premise in proof.Core
            select (proof.Target, proof.Fact, obligation.Source, premise)
        );

    public void AddSafety(Cut cut, IEnumerable<Premise> core) => safety.AddRange(core.Select(premise => (cut, premise)));

    /// <summary>Drops the facts that nothing needs, and returns the instances that each cut's step does.</summary>
    public ILookup<Cut, Premise> Trim(IEnumerable<Cut> cuts)
    {
        var reasons = steps.ToLookup(step => (step.Target, step.Fact), step => (step.Source, step.Premise));
        var (used, needed) = (safety.ToList(), new HashSet<(Cut, Term)>());
        for (var i = 0; i < used.Count; i++)
        {
            var fact = (used[i].Premise.Cut, used[i].Premise.Fact);
            used.AddRange(needed.Add(fact) ? reasons[fact] : []);
        }

        foreach (var cut in cuts)
        {
            cut.Facts.RemoveAll(fact => !needed.Contains((cut, fact)));
        }

        return used.Distinct().ToLookup(use => use.Source, use => use.Premise);
    }
}
