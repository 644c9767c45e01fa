using Kinduct.Encoder.Circuits;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;

namespace Kinduct.Engines.Bdds;

/// <summary>
/// Computes the reachable states, breadth first. If one can fail, that gives a shortest failure. If none can, they are the
/// strongest invariant there is, and inductive as they stand.
/// </summary>
internal sealed class BddWorker : IWorker
{
    public void Run(WorkerContext context)
    {
        if (!SystemCircuit.TryCreate(context.System, includeUnsupported: true, context.Pacer, out var circuit, out var array))
        {
            context.GiveUp($"{context.Name} needs finite state, and {array} is an array");
            return;
        }

        try
        {
            var diagrams = new Diagrams(context.Pacer, Diagrams.NodesFor(context.Options.MemoryBytes));
            Search(new SymbolicSystem(context.System, circuit, [circuit.Circuit.Bad], diagrams), context);
        }
        catch (BddLimitException limit)
        {
            context.GiveUp(limit.Message);
        }
    }

    private static void Search(SymbolicSystem system, WorkerContext context)
    {
        var fails = system.Signals[0];
        var trail = new Trail(system)
        {
            OnDepth = depth =>
            {
                context.ReportDepth(depth + 1);
                context.Facts.ReportSafeDepth(depth + 1);
            },
        };
        if (trail.TryReach(system.ForSomeInput(fails), system.Running))
        {
            context.ReportSolverFailure(system.RunOf(trail.Pick(fails), context.System.Program));
            return;
        }

        var reached = system.TermsOf(trail.Reached | system.Initial);
        context.Facts.AddInvariants(reached.Select((condition, location) => new Invariant(location, condition)));
        context.Facts.ReportProof(context.Name, ProofMethod.Induction, 0, neededDepth: 0);
    }
}
