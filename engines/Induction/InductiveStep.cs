using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Induction;

/// <summary>
/// Shows that k safe steps, from any state, are always followed by a safe step (Sheeran, Singh and Stålmarck). A shortest failing
/// run visits no state twice, so the states may be taken to differ; that is said only of pairs that a model makes equal (Eén and
/// Sörensson).
/// </summary>
internal sealed class InductiveStep : IWorker
{
    private const long Budget = 20_000;

    /// <summary>Few proofs need a greater k. Beyond it the worker yields more and more to the others.</summary>
    private const int PromisingK = 8;

    public void Run(WorkerContext context)
    {
        using var solver = context.NewSolver();
        var path = new FreePath(context);
        var (assumed, weight) = (0, context.Weight);
        for (var k = 0; k <= context.Options.MaxK && !context.IsShortOfMemory; k++)
        {
            context.ReportDepth(k);
            context.Weight = weight * Math.Max(0.15, Math.Min(1, (double)PromisingK / (k + 1)));
            solver.Assert(path.Satisfies(k, context.Facts.InvariantsFrom(0).Take(assumed)));
            Answer answer;
            do
            {
                var news = context.Facts.InvariantsFrom(assumed);
                assumed += news.Count;
                for (var frame = 0; frame <= k && news.Count > 0; frame++)
                {
                    solver.Assert(path.Satisfies(frame, news));
                }

                answer = solver.Check([path.Fails(includingImpossible: false)], Budget);
            } while (answer == Answer.Unknown || (answer == Answer.Satisfiable && ExcludeRepetition(path, solver)));

            if (answer == Answer.Unsatisfiable)
            {
                context.Facts.ReportProof("k-induction", ProofMethod.Induction, k, neededDepth: k + 1);
                return;
            }

            solver.Assert(!path.Fails(includingImpossible: true));
            path.Extend();
        }
    }

    private static List<Position> Visited(FreePath path, ITermSolver solver) =>
        [.. path.Frames.Select(frame => frame.First(position => solver.ValueOf(position.Guard).IsTrue))];

    /// <summary>Arrays cannot be compared, so only states with the very same arrays count as equal.</summary>
    private static bool ExcludeRepetition(FreePath path, ITermSolver solver)
    {
        var seen = new Dictionary<(int, int), Position>();
        var constraints = new List<Term>();
        foreach (var position in Visited(path, solver))
        {
            var key = (
                position.Location.Index,
                position.Values.Aggregate(0, (hash, value) => HashCode.Combine(hash, Concrete(value).Id))
            );
            if (
                seen.TryGetValue(key, out var earlier)
                && earlier.Values.Select(Concrete).SequenceEqual(position.Values.Select(Concrete))
            )
            {
                var same = earlier
                    .Values.Zip(position.Values)
                    .Where(pair => pair.First != pair.Second)
                    .Select(pair => pair.First.Equal(pair.Second));
                constraints.Add(!position.Guard.Factory.All(same.Append(earlier.Guard).Append(position.Guard)));
            }

            seen[key] = position;
        }

        constraints.ForEach(solver.Assert);
        return constraints.Count > 0;

        Term Concrete(Term value) => value.Sort.IsArray ? value : solver.ValueOf(value);
    }
}
