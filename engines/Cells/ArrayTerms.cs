using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>Takes terms about arrays apart.</summary>
internal static class ArrayTerms
{
    public static IEnumerable<Term> Reads(params IEnumerable<Term> terms) =>
        Traversal.PostOrder(terms).Where(term => term.Op == Op.Select);

    /// <summary>The array and all that it was made from by writes and choices.</summary>
    public static List<Term> Versions(Term array) => Explore(array, term => term.Op switch
            {
                Op.Ite => [term[1], term[2]],
                Op.Store or Op.Patch => [term[0]],
                Op.Copy => [term[0], term[3]],
                _ => [],
            });

    /// <summary>Where the versions of an array were written to.</summary>
    public static IEnumerable<Term> WrittenIndices(Term array) =>
        Versions(array)
            .Where(version => version.Sort == array.Sort)
            .SelectMany(version =>
                version.Op switch
                {
                    Op.Store => [version[1]],
                    Op.Patch => Explore(version[1], tree => tree.Op == Op.Fork ? [tree[0], tree[1]] : [])
                        .Where(tree => tree.Op == Op.Cell)
                        .Select(cell => cell[0]),
                    _ => [],
                }
            )
            .Distinct();

    /// <summary>Supposes that indices which look different are different.</summary>
    public static Term ValueAt(Term array, Term index)
    {
        var values = new Dictionary<Term, Term>();
        foreach (var version in Versions(array).Where(version => version.Sort == array.Sort).OrderBy(version => version.Id))
        {
            values[version] = version.Op switch
            {
                Op.Store => version[1] == index ? version[2] : values[version[0]],
                Op.Ite => version[0].Ite(values[version[1]], values[version[2]]),
                _ => version.Select(index),
            };
        }

        return values[array];
    }

    /// <summary>The terms that a nest of choices chooses from.</summary>
    public static List<Term> Alternatives(Term value) =>
        Explore(value, term => term.Op == Op.Ite ? [term[1], term[2]] : []).FindAll(term => term.Op != Op.Ite);

    /// <summary>Rebuilds a term from the bottom up, with a say on each part as it was and as it has become.</summary>
    public static Term Rebuild(Term root, Func<Term, Term, Term> map)
    {
        var results = new Dictionary<Term, Term>();
        foreach (var term in Traversal.PostOrder(root))
        {
            var arguments = Array.ConvertAll(term.Arguments.ToArray(), argument => results[argument]);
            results[term] = map(term, term.Arguments.SequenceEqual(arguments) ? term : term.With(arguments));
        }

        return results[root];
    }

    private static List<Term> Explore(Term root, Func<Term, Term[]> next)
    {
        var (found, seen) = (new List<Term> { root }, new HashSet<Term> { root });
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(next(found[i]).Where(seen.Add));
        }

        return found;
    }
}
