using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Equivalence;

/// <summary>One side as a transition system, the location at which it meets the other, and its compared values there.</summary>
internal sealed record SideSystem(TransitionSystem System, int Meeting, IReadOnlyList<Term> Values)
{
    /// <summary>
    /// The passes keep only what checks read, so each value is put into a check that nothing can decide: a cell of an arbitrary
    /// array. What they leave as its index is the value. Null where the meeting does not stay a location of its own.
    /// </summary>
    public static SideSystem? Of(PairSide side, IReadOnlyList<Variable> values)
    {
        var (program, meeting) = side;
        var probes = values
            .Select(value => new Input(program.Terms.Variable("probe", new Sort(1, value.Width)), InputKind.Integer))
            .ToList();
        var site = new CheckSite(CheckKind.Equivalence, "probe", program.Blocks[meeting].Position!);
        var blocks = program.Blocks.ToArray();
        blocks[meeting] = blocks[meeting] with
        {
            Inputs = probes,
            Statements = [.. values.Select((value, i) => new Check(site, probes[i].Variable.Select(value)))],
        };
        var system = SystemBuilder.Build(Optimizer.Optimize(program with { Blocks = blocks }));
        if (
            system.Locations.Where(location => location.Failures.Any(IsProbe)).ToList() is not [var found]
            || found.Block != meeting
        )
        {
            return null;
        }

        var cells = found.Failures.Where(IsProbe).Select(failure => !failure.Condition).ToList();
        if (cells.Count != values.Count || cells.Where((cell, i) => cell.Op != Op.Select || cell[0] != probes[i].Variable).Any())
        {
            return null;
        }

        var locations = system.Locations.ToArray();
        locations[found.Index] = found with
        {
            Inputs = [.. found.Inputs.Except(probes)],
            Failures = [.. found.Failures.Where(failure => !IsProbe(failure))],
        };
        return new(system with { Locations = locations }, found.Index, [.. cells.Select(cell => cell[1])]);

        bool IsProbe(Failure failure) => failure.Site == site;
    }
}
