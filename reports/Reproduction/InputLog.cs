using System.Numerics;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Reports.Reproduction;

/// <summary>What each function hands to a run, in order and run-length coded, also where a trace has a gap.</summary>
internal sealed class InputLog : IRunObserver
{
    /// <summary>Bounds the table for a leap in which a function's value keeps changing.</summary>
    private const int MostEntries = 100_000;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(3);

    private readonly Dictionary<(SupplyKind, string), List<(SuppliedValue Value, long Count)>> queues = [];
    private readonly Dictionary<Note, SuppliedValue> latest = new(ReferenceEqualityComparer.Instance);

    /// <summary>The steps that were replayed, or null where only the inputs that the trace shows are known.</summary>
    public long? Steps { get; private set; }

    public List<SuppliedValue> Parameters { get; } = [];

    /// <summary>The inputs and arguments of a step, in the order in which it gets them.</summary>
    public List<Supply> StepSupplies { get; } = [];

    public static InputLog Of(Program program, Trace trace)
    {
        var log = new InputLog();
        var quiet = CheckSelection.Replace(program, statement => statement is Note { Supply: null } ? null : statement);
        var (trials, isWhole) = (new Trials(quiet, trace, Budget, log), true);
        void OnBlock(int block) => isWhole &= !trace.Leaps.TryGetValue(trials.Steps - 1, out var leap) || log.Add(program, leap);
        if (trace.Run is { } run && trials.Run(new RunReader(run), long.MaxValue, OnBlock) == TrialResult.SameFailure && isWhole)
        {
            log.Steps = trials.Steps;
            return log;
        }

        log = new InputLog();
        trace.Events.Select(step => step.Input).OfType<SuppliedValue>().ToList().ForEach(value => log.Add(value, 1));
        return log;
    }

    public IReadOnlyList<(SuppliedValue Value, long Count)> From(SupplyKind kind, string name) =>
        queues.GetValueOrDefault((kind, name)) ?? [];

    void IRunObserver.OnNote(Note note, IReadOnlyList<BigInteger> values) =>
        Add(latest[note] = SuppliedValue.Of(note, values)!, 1);

    void IRunObserver.OnFailure(Check check, IReadOnlyList<BigInteger> values) { }

    private static bool AreSame(SuppliedValue a, SuppliedValue b) => (a.Bits, a.IsNull) == (b.Bits, b.IsNull);

    /// <summary>Returns false where the values are too many.</summary>
    private bool Add(Program program, Leap leap)
    {
        var values = Expand(program, leap);
        values?.ForEach(entry => Add(entry.Value, entry.Count));
        return values is not null;
    }

    /// <summary>In order for each function, though not between functions.</summary>
    private List<(SuppliedValue Value, BigInteger Count)>? Expand(Program program, Leap leap)
    {
        List<(SuppliedValue Value, BigInteger Count)> once = [],
            all = [];
        foreach (var (block, inner) in leap.Path)
        {
            var notes = program.Blocks[block].Statements.OfType<Note>().Where(latest.ContainsKey);
            var more = inner is null ? [.. notes.Select(note => (latest[note], BigInteger.One))] : Expand(program, inner);
            if (more is null)
            {
                return null;
            }

            once.AddRange(more);
        }

        foreach (var function in once.GroupBy(entry => (entry.Value.Supply.Kind, entry.Value.Supply.Name)))
        {
            var first = function.First().Value;
            if (function.All(entry => AreSame(entry.Value, first)))
            {
                all.Add((first, function.Aggregate(BigInteger.Zero, (sum, entry) => sum + entry.Count) * leap.Count));
            }
            else if (function.Count() * leap.Count <= MostEntries)
            {
                all.AddRange(Enumerable.Repeat(function, (int)leap.Count).SelectMany(entries => entries));
            }
            else
            {
                return null;
            }
        }

        return all;
    }

    private void Add(SuppliedValue value, BigInteger times)
    {
        if (value.Supply.Kind == SupplyKind.Parameter)
        {
            Parameters.Add(value);
            return;
        }

        var key = (value.Supply.Kind, value.Supply.Name);
        if (value.Supply.Kind is SupplyKind.StepInput or SupplyKind.StepArgument && !queues.ContainsKey(key))
        {
            StepSupplies.Add(value.Supply);
        }

        var queue = queues.TryGetValue(key, out var known) ? known : queues[key] = [];
        if (queue is [.., var (last, count)] && AreSame(last, value))
        {
            queue[^1] = (last, (long)BigInteger.Min(count + times, long.MaxValue));
        }
        else
        {
            queue.Add((value, (long)BigInteger.Min(times, long.MaxValue)));
        }
    }
}
