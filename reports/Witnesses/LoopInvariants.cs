using System.Text.RegularExpressions;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Witnesses;

/// <summary>
/// A proof's invariants as facts about the loops of the source. Inlining makes several copies of a loop, each with its own
/// facts, so what holds at the loop is their disjunction. A loop of which a copy was unwound or dropped gets none.
/// </summary>
internal sealed partial class LoopInvariants(Program lowered, Proof proof, SourceSyntax syntax)
{
    private readonly ILookup<(string? Function, string Name), Variable> variables = lowered.Names.ToLookup(
        entry => (entry.Value.Function, entry.Value.Name),
        entry => entry.Key
    );

    public IEnumerable<(SourcePosition Loop, string Condition)> Find()
    {
        var locations = proof.System.Locations.ToLookup(location => location.Block);
        var copied = proof.System.Program.Blocks.Select(block => block.Origin).OfType<int>().ToHashSet();
        foreach (var heads in ControlFlow.LocalLoops(lowered).Heads.GroupBy(head => lowered.Blocks[head].Position))
        {
            if (
                heads.Key is null
                || heads.Any(head => copied.Contains(head) || !locations.Contains(head))
                || syntax.LoopKeyword(heads.Key) is not { } loop
            )
            {
                continue;
            }

            var copies = heads.SelectMany(head => locations[head]).ToList();
            var cases = copies.Select(location => Facts(location, loop, copies.Count)).Distinct().ToList();
            if (!cases.Contains(""))
            {
                yield return (loop, cases is [var only] ? only : string.Join(" || ", cases.Select(facts => $"({facts})")));
            }
        }
    }

    /// <summary>No member is named, since one that shares its storage with bit-fields stands for them all.</summary>
    [GeneratedRegex(@"^(?<root>[A-Za-z_]\w*)(\[\d+\])*$")]
    private static partial Regex PlainName();

    private string Facts(Location location, SourcePosition loop, int copies)
    {
        var printer = new ExactExpressions(variable => InScope(variable, loop, copies));
        var facts = proof.Invariants[location.Index].SelectMany(Traversal.Conjuncts);
        return string.Join(" && ", facts.Select(printer.TryPrint).OfType<string>().Distinct());
    }

    /// <summary>Where a function has several variables of one name, one might hide the other.</summary>
    private SourceVariable? InScope(Variable variable, SourcePosition loop, int copies)
    {
        if (!lowered.Names.TryGetValue(variable, out var source) || PlainName().Match(source.Name) is not { Success: true } name)
        {
            return null;
        }

        var root = name.Groups["root"].Value;
        var isVisible = source.Function is null
            ? lowered.Linkage!.Globals.Contains(root)
                && variables[(null, source.Name)].Count() == 1
                && !variables.Contains((loop.Function, root))
                && !variables.Contains((loop.Function, source.Name))
            : source.Function == loop.Function && variables[(source.Function, source.Name)].Count() <= copies;
        return isVisible && syntax.IsMentionedBefore(root, loop) ? source : null;
    }
}
