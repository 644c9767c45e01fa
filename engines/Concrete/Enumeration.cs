using System.Numerics;
using System.Runtime.InteropServices;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// Runs the program on all inputs, where each has few values that matter. States are searched breadth first and stored whole, so
/// reactive programs close their cycles. A state with arrays cannot be stored, so such a program is run from its start for each
/// combination, which ends if all its runs do.
/// </summary>
internal sealed class Enumeration : IWorker
{
    private const long MostBytes = 400 << 20;

    public void Run(WorkerContext context)
    {
        var domains = new List<Dictionary<Input, UInt128[]>>();
        foreach (var location in context.System.Locations)
        {
            if (InputDomains.Of(location, context) is not { } found)
            {
                return;
            }

            domains.Add(found);
        }

        var search = new Search(context, domains);
        var isStorable = context.System.Locations.All(location =>
            location.Variables.All(variable => !variable.Sort.IsArray && variable.Width <= 128)
        );
        var choosesInLoops = context.System.Locations.Skip(1).Any(location => location.Inputs.Count > 0);
        if ((isStorable && choosesInLoops ? search.AllStates() : search.AllRuns()) is { } count)
        {
            var values = new InputValues([
                .. domains.Select(inputs =>
                    inputs.ToDictionary(
                        entry => entry.Key.Variable,
                        IReadOnlyList<BigInteger> (entry) => [.. entry.Value.Select(value => (BigInteger)value)]
                    )
                ),
            ]);
            context.Facts.ReportProof(
                context.Name,
                ProofMethod.Enumeration,
                (int)Math.Min(count, int.MaxValue),
                neededDepth: 0,
                values
            );
        }
    }

    private sealed class Search
    {
        private readonly WorkerContext context;
        private readonly List<Dictionary<Input, UInt128[]>> domains;
        private readonly Interpreter interpreter;
        private readonly Location?[] locationAt;
        private readonly Snapshot?[] backgrounds;
        private readonly Odometer odometer = new();
        private readonly StateSet states = new();
        private readonly List<(int Parent, int Combination)> origins = [];
        private readonly byte[] buffer;
        private readonly double weight;
        private long steps;

        public Search(WorkerContext context, List<Dictionary<Input, UInt128[]>> domains)
        {
            (this.context, this.domains, weight) = (context, domains, context.Weight);
            interpreter = new Interpreter(context.System.Program);
            locationAt = new Location?[context.System.Program.Blocks.Count];
            backgrounds = new Snapshot?[context.System.Locations.Count];
            buffer = new byte[(context.System.Locations.Max(location => location.Variables.Count) + 2) * 16];
            foreach (var location in context.System.Locations)
            {
                locationAt[location.Block] = location;
            }
        }

        /// <summary>The number of steps in all runs, if none fails.</summary>
        public long? AllRuns()
        {
            do
            {
                if (RunThrough(odometer) == StepOutcome.Failed)
                {
                    odometer.Rewind();
                    var recorder = new RunRecorder(odometer);
                    RunThrough(recorder);
                    context.ReportSolverFailure(recorder.ToRun());
                    return null;
                }
            } while (odometer.Advance());

            return steps;
        }

        /// <summary>The number of states, if no step from one fails.</summary>
        public long? AllStates()
        {
            Remember(-1, 0);
            for (var state = 0; state < states.Count && states.Size < MostBytes; state++)
            {
                var combination = 0;
                do
                {
                    var outcome = StepFrom(state, odometer);
                    if (outcome == StepOutcome.Failed)
                    {
                        context.ReportSolverFailure(RunTo(state, combination));
                        return null;
                    }

                    if (outcome == StepOutcome.Continued)
                    {
                        Remember(state, combination);
                    }

                    combination++;
                } while (odometer.Advance());
            }

            return states.Size < MostBytes ? states.Count : null;
        }

        private StepOutcome RunThrough(IInputSource inputs)
        {
            interpreter.Reset();
            StepOutcome outcome;
            while ((outcome = Step(inputs)) == StepOutcome.Continued) { }

            return outcome;
        }

        private StepOutcome Step(IInputSource inputs)
        {
            if (++steps % 64 == 0)
            {
                context.Checkpoint();
                context.Weight = steps % 65536 == 0 ? weight / (1 + context.Used.TotalSeconds) : context.Weight;
            }

            odometer.Domains = domains[locationAt[interpreter.Block]!.Index];
            StepOutcome outcome;
            while ((outcome = interpreter.Step(inputs)) == StepOutcome.Continued && locationAt[interpreter.Block] is null) { }

            return outcome;
        }

        /// <summary>
        /// The variables outside a location's list are constant there or do not matter, so any visit's values will do.
        /// </summary>
        private void Remember(int parent, int combination)
        {
            var location = locationAt[interpreter.Block]!;
            backgrounds[location.Index] ??= interpreter.Save();
            MemoryMarshal.Write(buffer, location.Index);
            var length = sizeof(int);
            foreach (var variable in location.Variables)
            {
                MemoryMarshal.Write(buffer.AsSpan(length), interpreter.ReadBits(variable));
                length += (variable.Width + 7) / 8;
            }

            if (states.Add(buffer.AsSpan(0, length)))
            {
                origins.Add((parent, combination));
            }
        }

        private StepOutcome StepFrom(int state, IInputSource inputs)
        {
            states[state].CopyTo(buffer);
            var location = context.System.Locations[MemoryMarshal.Read<int>(buffer)];
            interpreter.Restore(backgrounds[location.Index]!);
            var offset = sizeof(int);
            foreach (var variable in location.Variables)
            {
                interpreter.WriteBits(variable, MemoryMarshal.Read<UInt128>(buffer.AsSpan(offset)));
                offset += (variable.Width + 7) / 8;
            }

            return Step(inputs);
        }

        private Run RunTo(int state, int combination)
        {
            var path = new Stack<(int State, int Combination)>();
            for (var link = (Parent: state, Combination: combination); link.Parent >= 0; link = origins[link.Parent])
            {
                path.Push(link);
            }

            // The step that finds each combination starts from a stored state, and the one that records it from the true one.
            var recorder = new RunRecorder(odometer);
            interpreter.Reset();
            foreach (var (from, chosen) in path)
            {
                var actual = interpreter.Save();
                odometer.Reset();
                for (var skipped = 0; skipped < chosen; skipped++)
                {
                    StepFrom(from, odometer);
                    odometer.Advance();
                }

                interpreter.Restore(actual);
                Step(recorder);
            }

            return recorder.ToRun();
        }
    }
}
