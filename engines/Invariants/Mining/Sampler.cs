using System.Numerics;
using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Induction;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// Finds reachable states. Random runs give most: a run contributes its first visits to a location and then ever fewer, so that
/// one long run does not drown the variety of many. Where they do not get past the assumptions, a short unrolling does.
/// </summary>
internal sealed class Sampler(WorkerContext context, IReadOnlyList<Samples> samples)
{
    private const int FirstVisits = 5;
    private const int Enough = 24;
    private const int UnrolledRounds = 6;
    private const int ModelsPerFront = 6;
    private const long Budget = 300;

    private readonly RandomWalk walk = new(context.System, context.Pacer, seed: 7);
    private readonly Dictionary<Term, List<Term>> evaluationOrders = [];
    private readonly Random random = new(7);

    public void Walk(int runs, long blocksEach)
    {
        var (visits, next) = (new long[samples.Count], new long[samples.Count]);
        for (var run = 0; run < runs; run++)
        {
            Array.Clear(visits);
            Array.Clear(next);
            if (walk.Walk(blocksEach, Visit) is { } failing)
            {
                context.ReportFailure(failing);
            }
        }

        void Visit(Location location, long steps)
        {
            var index = location.Index;
            if (visits[index]++ >= next[index])
            {
                next[index] += visits[index] < FirstVisits ? 1 : 1 + random.NextInt64(visits[index]);
                samples[index].Add(Read);
            }
        }
    }

    public void TopUp()
    {
        if (samples.Skip(1).All(found => found.Count >= Enough))
        {
            return;
        }

        using var solver = context.NewSolver();
        var unrolling = new Unrolling(context);
        for (var round = 0; round < UnrolledRounds; round++)
        {
            unrolling.Advance(1, 16);
            foreach (var front in unrolling.Parked.Where(front => samples[front.Location].Count < Enough))
            {
                var step = new Step(context.System.Locations[front.Location], front.Values);
                var free = front.Values.Where(value => value is not Constant && !value.Sort.IsArray).ToList();
                for (var i = 0; i < (free.Count == 0 ? 1 : ModelsPerFront); i++)
                {
                    var nudge = i == 0 ? context.Terms.True : Nudge(free[random.Next(free.Count)]);
                    var answer = solver.Check([front.Path.Term, nudge], Budget);
                    if (answer == Answer.Unknown)
                    {
                        return;
                    }

                    if (answer == Answer.Satisfiable)
                    {
                        samples[front.Location].Add(term => ((Constant)solver.ValueOf(step[term])).Value);
                    }
                }
            }
        }
    }

    /// <summary>A solver left alone gives the same model again.</summary>
    private Term Nudge(Term value) => value.Extract(0, Math.Min(value.Width, 3)).Equal(random.Next(8));

    private BigInteger Read(Term observed)
    {
        if (observed is Variable scalar)
        {
            return walk.Interpreter.Read(scalar);
        }

        if (!evaluationOrders.TryGetValue(observed, out var order))
        {
            evaluationOrders[observed] = order = Traversal.PostOrder(observed).FindAll(term => !term.Sort.IsArray);
        }

        var values = new Dictionary<Term, BigInteger>();
        foreach (var term in order)
        {
            values[term] = term switch
            {
                Constant constant => constant.Value,
                Variable variable => walk.Interpreter.Read(variable),
                { Op: Op.Select } => walk.Interpreter.Read((Variable)term[0], (UInt128)values[term[1]]),
                _ => Samples.Apply(term, values[term[0]], values[term[term.Arguments.Length / 2]], values[term.Arguments[^1]]),
            };
        }

        return values[observed];
    }
}
