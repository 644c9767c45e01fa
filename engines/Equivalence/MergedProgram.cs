using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Equivalence;

/// <summary>Writes joint locations as an ordinary program, with one block for each and one variable for each class.</summary>
internal static class MergedProgram
{
    public static Program Of(IReadOnlyList<JointLocation> locations, ProgramPair pair, SideSystem left)
    {
        var names = new Dictionary<Variable, SourceVariable>();
        foreach (var (member, merged) in locations.SelectMany(location => location.Members.Zip(location.Classes!)))
        {
            if (pair.Product.Names.TryGetValue(member, out var name))
            {
                names.TryAdd(merged, name);
            }
        }

        return new Program(pair.Product.Terms, [.. locations.Select(BlockOf)]) { Names = names };

        // No two locations share a variable, so a block can set those of all its targets, whichever edge it takes.
        Block BlockOf(JointLocation location) =>
            new(
                location.Step.Inputs,
                [.. location.Step.Failures.Select(failure => new Check(failure.Site, !failure.Condition))],
                [
                    .. location
                        .Step.Exits.SelectMany(exit =>
                            exit.Target.Classes!.Zip(exit.Values, (merged, value) => new Assignment(merged, value))
                        )
                        .DistinctBy(assignment => assignment.Target),
                ],
                [.. location.Step.Exits.Select(exit => new Edge(exit.Guard, exit.Target.Index))]
            )
            {
                Position = left.System.Program.Blocks[location.Left.Block].Position,
            };
    }
}
