using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Lowering;

/// <summary>
/// A witness that an object is unreachable: a set of objects that has the roots, is closed under the links, and misses the
/// object. A solver can guess the set, so no fixed point has to be unrolled. Closure under an array is a statement about all
/// indices; it is instantiated at those where the array can hold anything but zero, which leads to a root.
/// </summary>
internal sealed class Marking(Term reachable)
{
    private readonly Variable marks = reachable.Factory.Variable("marks", new Sort(1, reachable[0].Width));
    private readonly HashSet<Term> closed = [];

    /// <summary>Can always be true, and can be false only where the marking is a witness.</summary>
    public Term Define(Func<Variable, IEnumerable<Term>> indicesRead) =>
        reachable.Factory.Variable("reachable", 1) | IsMarked(reachable[0]) | !CloseUnderNewLinks(indicesRead);

    /// <summary>That the marking is closed under the links that no earlier call has covered.</summary>
    public Term CloseUnderNewLinks(Func<Variable, IEnumerable<Term>> indicesRead)
    {
        var width = reachable[0].Width;
        return reachable.Factory.All(
            Links(reachable, indicesRead)
                .Where(closed.Add)
                .Select(link => IsMarked(link.Extract(width, width)).Implies(IsMarked(link.Extract(0, width))))
        );
    }

    /// <summary>All links as Concat(from, to), given the indices at which array variables may be other than zero.</summary>
    public static List<Term> Links(Term reachable, Func<Variable, IEnumerable<Term>> indicesRead)
    {
        var width = reachable[0].Width;
        var links = new List<Term>();
        foreach (var link in reachable.Arguments[1..])
        {
            links.AddRange(
                link.Sort.IsArray
                    ? IndicesOf(link, indicesRead)
                        .Select(index => index.Extract(index.Width - width, width).Concat(link.Select(index)))
                    : [link]
            );
        }

        return links;
    }

    private Term IsMarked(Term target) => !target.Bit(0) | marks.Select(target);

    private static HashSet<Term> IndicesOf(Term array, Func<Variable, IEnumerable<Term>> indicesRead)
    {
        // Older copies come first, so each finds the indices that the copies under it have moved.
        var moved = new Dictionary<Term, List<Term>>();
        foreach (
            var copy in Versions(array, throughSources: true).Where(version => version.Op == Op.Copy).OrderBy(copy => copy.Id)
        )
        {
            moved[copy] =
            [
                copy[1],
                .. Collect(copy[3])
                    .Select(index => (index - copy[4]).Resize(copy[1].Width))
                    .Where(distance => !distance.UnsignedLess(copy[2]).IsFalse)
                    .Select(distance => copy[1] + distance),
            ];
        }

        return Collect(array);

        HashSet<Term> Collect(Term top) =>
            [
                .. Versions(top, throughSources: false)
                    .SelectMany(version =>
                        version.Op switch
                        {
                            Op.Variable => indicesRead((Variable)version),
                            Op.Store => [version[1]],
                            Op.Patch => ((CellTree)version[1]).Cells().Select(cell => (Term)cell.Index),
                            Op.Copy => moved[version],

                            // The last cell of object 0 stands for the cells of a root that nothing has written.
                            Op.UniformArray when !version[0].Bit(0).IsFalse =>
                            [
                                array.Factory.Constant(
                                    version.Sort.IndexWidth,
                                    BitVectors.Ones(Math.Max(version.Sort.IndexWidth - version.Width, 0))
                                ),
                            ],
                            _ => [],
                        }
                    ),
            ];
    }

    private static List<Term> Versions(Term array, bool throughSources)
    {
        var versions = new List<Term> { array };
        var seen = new HashSet<Term> { array };
        for (var next = 0; next < versions.Count; next++)
        {
            var version = versions[next];
            foreach (var older in version.Op == Op.Copy && !throughSources ? version.Arguments[..1] : version.Arguments)
            {
                if (older.Sort.IsArray && older is not CellTree && seen.Add(older))
                {
                    versions.Add(older);
                }
            }
        }

        return versions;
    }
}
