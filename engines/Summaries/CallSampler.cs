using System.Numerics;
using Kinduct.Engines.Concrete;
using Kinduct.Engines.Invariants.Mining;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Summaries;

/// <summary>
/// States of the modular system, taken from random runs of the real program with the arguments of each open call kept aside.
/// </summary>
internal sealed class CallSampler(TransitionSystem real, ModularSystem modular, IReadOnlyList<Samples> samples, IPacer pacer)
{
    private const int SamplesPerRun = 12;

    private readonly Interpreter interpreter = new(real.Program);
    private readonly Guesser guesser = new(real, seed: 11);
    private readonly Dictionary<int, int> locationAt = modular.System.Locations.ToDictionary(
        location => location.Block,
        location => location.Index
    );
    private readonly HashSet<int> exits =
    [
        .. real.Program.Procedures.Where(procedure => procedure.IsRecursive).Select(procedure => procedure.Exit),
    ];

    public void Walk(int runs, int blocksEach)
    {
        for (var run = 0; run < runs; run++)
        {
            pacer.Checkpoint();
            guesser.BeginRun();
            interpreter.Reset();
            var (calls, visits) = (
                new Stack<Dictionary<Term, BigInteger>>([
                    [],
                ]),
                new int[samples.Count]
            );
            for (var step = 0; step < blocksEach && interpreter.Step(guesser) == StepOutcome.Continued; step++)
            {
                if (modular.Copies.TryGetValue(interpreter.Block, out var copies))
                {
                    calls.Push(copies.ToDictionary(entry => (Term)entry.Value, entry => interpreter.Read(entry.Key)));
                }

                if (locationAt.TryGetValue(interpreter.Block, out var location) && visits[location]++ < SamplesPerRun)
                {
                    samples[location]
                        .Add(term =>
                            calls.Peek().TryGetValue(term, out var old) ? old
                            : term is Variable variable ? interpreter.Read(variable)
                            : 0
                        );
                }

                if (exits.Contains(interpreter.Block))
                {
                    calls.Pop();
                }
            }
        }
    }
}
