using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Evidence;

/// <summary>One call of the step function in a trace, counted from 1, with all that happens from its inputs on.</summary>
public sealed record TraceStep(long Number, Supply Start, IReadOnlyList<TraceEvent> Events)
{
    /// <summary>Each has its C lvalue, or its parameter's name, and its type in <see cref="SuppliedValue.Supply"/>.</summary>
    public IEnumerable<SuppliedValue> Inputs =>
        Events
            .Select(entry => entry.Input)
            .OfType<SuppliedValue>()
            .Where(value => value.Supply.Kind is SupplyKind.StepInput or SupplyKind.StepArgument);
}

public static class TraceSteps
{
    /// <summary>Empty outside step mode. The numbers jump where the middle of a long run is left out.</summary>
    public static IReadOnlyList<TraceStep> Steps(this Trace trace)
    {
        var steps = new List<TraceStep>();
        List<TraceEvent>? events = null;
        foreach (var entry in trace.Events)
        {
            if (entry.Input?.Supply is { Kind: SupplyKind.Step } start)
            {
                // A step that never returns makes no loop.
                steps.Add(new TraceStep(entry.Iteration?.Number ?? 1, start, events = []));
            }
            else
            {
                // What follows a gap may belong to any later step.
                events = entry.Kind is null ? null : events;
                events?.Add(entry);
            }
        }

        return steps;
    }
}
