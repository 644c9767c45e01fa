using Kinduct.Encoder.Circuits;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Ic3;

/// <summary>Runs IC3 on the system as a circuit, trading lemmas and invariants with the other workers.</summary>
internal sealed class Ic3Worker(Ic3Options options) : IWorker
{
    public void Run(WorkerContext context)
    {
        if (!SystemCircuit.TryCreate(context.System, includeUnsupported: true, context.Pacer, out var circuit, out var array))
        {
            context.GiveUp($"{context.Name} needs finite state, and {array} is an array");
            return;
        }

        var (polled, own) = (0, new HashSet<Invariant>());
        var result = Ic3Engine.Run(
            circuit.Circuit,
            context.Pacer,
            options with
            {
                OnDepth = depth =>
                {
                    context.ReportDepth(depth + 1);
                    context.Facts.ReportSafeDepth(depth + 1);
                },
                OnLemmas = Publish,
                PollInvariants = () =>
                {
                    var news = context.Facts.InvariantsFrom(polled);
                    polled += news.Count;
                    return
                    [
                        .. news.Where(invariant => !own.Contains(invariant) && SystemFeatures.IsLinear(invariant.Condition))
                            .Select(invariant =>
                                circuit.Circuit.Aig.Implies(
                                    circuit.At(invariant.Location),
                                    circuit.LiteralOf(invariant.Condition)
                                )
                            ),
                    ];
                },
            }
        );
        if (result is Ic3Counterexample { Trace.Inputs: var steps })
        {
            var inputs = context.System.Locations.SelectMany(location => location.Inputs).ToHashSet();
            context.ReportSolverFailure(
                SystemRuns.ToRun(
                    context.System,
                    (step, input) => inputs.Contains(input) ? circuit.ValueOf(input, steps[step]) : null,
                    steps.Count
                )
            );
            return;
        }

        Publish(((Ic3Proof)result).Clauses);
        context.Facts.ReportProof(context.Name, ProofMethod.Induction, 0, neededDepth: 0);

        void Publish(IReadOnlyList<Literal[]> clauses)
        {
            var invariants = circuit
                .TermsOf(clauses)
                .SelectMany((all, location) => Traversal.Conjuncts(all).Select(one => new Invariant(location, one)))
                .ToList();
            own.UnionWith(invariants);
            context.Facts.AddInvariants(invariants);
        }
    }
}
