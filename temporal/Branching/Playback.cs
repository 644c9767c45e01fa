using System.Numerics;
using Kinduct.Engines.Bdds;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Solvers;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// Runs the program along a path from the diagrams. It must pass the same locations with the same values, and the same atoms
/// at its time points; a cycle, which ends in the state where it began, is thereby closed in all that matters.
/// </summary>
internal sealed class Playback(MarkedProgram marked, SymbolicSystem system, IReadOnlyList<Bdd> atoms, IPacer pacer)
{
    public Trace Show(bool[][] path, int? cycleStart, string message, string detail)
    {
        var run = system.RunOf(path[..^1], marked.Program) ?? throw Mismatch();
        var arrivals = Confirm(path, run);
        var lastTick = path.Select(BlockOf).Last(marked.Ticks.ContainsKey);
        var site = new CheckSite(CheckKind.Ctl, message, marked.Ticks[lastTick]);
        var trace = cycleStart is { } start
            ? Lasso.Show(marked.Program, site, new RunReader(run), arrivals[start], arrivals[^1], pacer.Checkpoint)
            : Prefix.Show(marked.Program, site, new RunReader(run), arrivals[^1], pacer.Checkpoint);
        return trace with { Detail = detail };
    }

    private static InvalidOperationException Mismatch() => new("a run from the BDDs went another way when it was replayed");

    private int BlockOf(bool[] state) => system.System.Locations[system.LocationOf(state)].Block;

    /// <summary>The number of blocks that have run before each state.</summary>
    private List<long> Confirm(bool[][] path, Run run)
    {
        var starts = system.System.Locations.Select(location => location.Block).ToHashSet();
        var (interpreter, inputs, arrivals) = (new Interpreter(marked.Program), new RunReader(run), new List<long> { 0 });
        foreach (var state in path.Skip(1))
        {
            var blocks = arrivals[^1];
            do
            {
                pacer.Checkpoint();
                blocks += interpreter.Step(inputs) == StepOutcome.Continued ? 1 : throw Mismatch();
            } while (!starts.Contains(interpreter.Block));
            arrivals.Add(Agrees(interpreter, state) ? blocks : throw Mismatch());
        }

        return arrivals;
    }

    private bool Agrees(Interpreter interpreter, bool[] state)
    {
        var (location, cube) = (system.System.Locations[system.LocationOf(state)], system.StateOf(state));
        return interpreter.Block == location.Block
            && location.Variables.All(variable => interpreter.Read(variable) == system.ValueOf(variable, state))
            && (
                !marked.Ticks.ContainsKey(location.Block)
                || marked
                    .Atoms.Zip(atoms)
                    .All(atom => (interpreter.Read(atom.First) == BigInteger.Zero) == (atom.Second & cube).IsFalse)
            );
    }
}
