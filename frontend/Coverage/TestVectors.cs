namespace Kinduct.Frontend.Coverage;

/// <summary>One path through a decision. A condition that is skipped has no bit in <paramref name="Evaluated"/>.</summary>
internal readonly record struct TestVector(int Index, UInt128 Evaluated, UInt128 Values, bool Outcome);

/// <summary>
/// The paths through a decision, by the numbers that clang's instrumentation adds up for them. As in Ball and Larus's path
/// profiling, an edge adds the number of the paths that reach its target by earlier edges. The order of the edges is LLVM's.
/// </summary>
internal static class TestVectors
{
    public const int Most = 1024;

    /// <summary>For the conditions in the order of their numbers. Null where there are too many paths.</summary>
    public static List<TestVector>? Of(IReadOnlyList<BranchRegion> conditions)
    {
        if (conditions.Count > 128 || Increments(conditions) is not { } increments)
        {
            return null;
        }

        var vectors = new List<TestVector>();
        var pending = new Stack<(int Condition, TestVector Path)>([(0, default)]);
        while (pending.TryPop(out var at))
        {
            var bit = UInt128.One << at.Condition;
            foreach (var (value, next) in conditions[at.Condition].Next.Index())
            {
                var path = new TestVector(
                    at.Path.Index + increments[at.Condition][value],
                    at.Path.Evaluated | bit,
                    at.Path.Values | (value == 1 ? bit : 0),
                    value == 1
                );
                if (next < 0)
                {
                    vectors.Add(path);
                }
                else
                {
                    pending.Push((next, path));
                }
            }
        }

        return vectors;
    }

    /// <summary>Vectors with different outcomes that differ in just one condition, of those that both evaluate.</summary>
    public static ILookup<int, (int True, int False)> IndependencePairs(List<TestVector> vectors) =>
        (
            from a in vectors
            where a.Outcome
            from b in vectors
            let difference = (a.Values ^ b.Values) & a.Evaluated & b.Evaluated
            where !b.Outcome && UInt128.IsPow2(difference)
            select (Condition: (int)UInt128.Log2(difference), Pair: (a.Index, b.Index))
        ).ToLookup(entry => entry.Condition, entry => entry.Pair);

    private static int[][]? Increments(IReadOnlyList<BranchRegion> conditions)
    {
        var waiting = conditions.SelectMany(condition => condition.Next).CountBy(next => next).ToDictionary();
        var (increments, paths) = (conditions.Select(_ => new int[2]).ToArray(), new int[conditions.Count]);
        var ends = new List<(int Condition, int Value)>();
        paths[0] = 1;
        for (var ready = new Queue<int>([0]); ready.TryDequeue(out var condition);)
        {
            foreach (var (value, next) in conditions[condition].Next.Index())
            {
                if (next < 0)
                {
                    ends.Add((condition, value));
                    continue;
                }

                increments[condition][value] = paths[next];
                paths[next] = Math.Min(paths[next] + paths[condition], Most + 1);
                if (--waiting[next] == 0)
                {
                    ready.Enqueue(next);
                }
            }
        }

        var total = 0;
        foreach (var (condition, value) in ends.OrderByDescending(end => paths[end.Condition]))
        {
            (increments[condition][value], total) = (total, total + paths[condition]);
        }

        return total <= Most ? increments : null;
    }
}
