using System.Numerics;

namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>
/// Decides <see cref="Op.Reachable"/> from the links that are constant, and drops links that lead only to roots.
/// </summary>
internal static class ReachabilityRules
{
    public static Term? Apply(Term target, ReadOnlySpan<Term> links)
    {
        if (IsRoot(target))
        {
            return target.Factory.True;
        }

        var width = target.Width;
        var kept = new List<Term> { target };
        var edges = new List<(BigInteger From, BigInteger To)>();
        var allKnown = true;
        foreach (var link in links)
        {
            if (link.Sort.IsArray ? link.Op == Op.UniformArray && IsRoot(link[0]) : IsRoot(link.Extract(0, width)))
            {
                continue;
            }

            kept.Add(link);
            allKnown &= AddEdges(link, width, edges);
        }

        if (target is Constant || target.Choices is not null)
        {
            var reached = Reachability.From(edges);
            var answers = ChoiceSets.Of(target)!.Where(choice => choice.Value.IsEven || reached.Contains(choice.Value)).ToList();
            if (allKnown || answers.Count == ChoiceSets.Of(target)!.Count)
            {
                return allKnown && answers.Count < ChoiceSets.Of(target)!.Count
                    ? target.Factory.Any(answers.Select(target.Equal))
                    : target.Factory.True;
            }
        }

        return target.Factory.Intern(Op.Reachable, Sort.Boolean, 0, [.. kept]);
    }

    private static bool IsRoot(Term term) => ChoiceSets.Of(term)?.All(choice => choice.Value.IsEven) ?? false;

    /// <summary>Returns whether the link has no edges but those added.</summary>
    private static bool AddEdges(Term link, int width, List<(BigInteger, BigInteger)> edges)
    {
        if (link is Constant pair)
        {
            edges.Add((pair.Value >> width, BitVectors.Wrap(pair.Value, width)));
            return true;
        }

        if (link.Op != Op.Patch)
        {
            return false;
        }

        var complete = link[0].Op == Op.UniformArray && IsRoot(link[0][0]);
        foreach (var (index, value) in ((CellTree)link[1]).Cells())
        {
            if (value is Constant to)
            {
                edges.Add((index.Value >> (index.Width - width), to.Value));
            }

            complete &= value is Constant;
        }

        return complete;
    }
}
