using Kinduct.Encoder.Circuits;
using Kinduct.Engines;
using Kinduct.Engines.Bdds;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Branching;

/// <summary>Decides one formula on one program, apart from the program's own checks. It needs a deep stack.</summary>
internal sealed class FormulaCheck(Formula formula, FormulaSource source, EngineOptions options, IPacer pacer)
{
    public const string Name = "BDD fixpoints";

    private readonly List<string> atomNames = [.. formula.Atoms().Select(atom => atom.Name)];

    /// <exception cref="BddLimitException">The diagrams grow too large.</exception>
    public Outcome Run(Program program)
    {
        var marked = new MarkedProgram(program, atomNames.Count);
        var transitions = marked.ToSystem(options.Blocks);
        if (!SystemCircuit.TryCreate(transitions, includeUnsupported: true, pacer, out var circuit, out var array))
        {
            return new Unknown($"{source.Name} needs finite state, and {array} is an array", 0);
        }

        var diagrams = new Diagrams(pacer, Diagrams.NodesFor(options.MemoryBytes));
        var stoppedVariable = diagrams.NewVariable();
        List<Literal> signals =
        [
            circuit.Fails(site => site.Kind == CheckKind.Unsupported),
            .. marked.AtomSites.Select(atom => circuit.Fails(atom.Equals)),
        ];
        var system = new SymbolicSystem(transitions, circuit, signals, diagrams);
        var search = new Trail(system);
        if (search.TryReach(system.ForSomeInput(system.Signals[0]), system.Running))
        {
            var run = system.RunOf(search.Pick(system.Signals[0]), marked.Program);
            return (run is null ? null : Replay.Of(marked.Program, run, pacer.Checkpoint)) is { } trace
                ? new Unknown($"unsupported: {trace.Site.Message} at {trace.Site.Position}", 0) { Trace = trace }
                : throw new InvalidOperationException("a run to an unsupported construct did not get there when it was replayed");
        }

        var ticks = AtBlocks(system, marked.Ticks.ContainsKey);
        return Decide(marked, system, new KripkeStructure(system, search.Reached | system.Initial, ticks, stoppedVariable));
    }

    private static Bdd AtBlocks(SymbolicSystem system, Func<int, bool> isChosen) =>
        system
            .System.Locations.Where(location => isChosen(location.Block))
            .Aggregate(system.Diagrams.False, (states, location) => states | system.At(location.Index));

    private Outcome Decide(MarkedProgram marked, SymbolicSystem system, KripkeStructure structure)
    {
        var (atoms, forms) = (system.Signals.Skip(1).ToList(), MuCalculus.Translate(formula));
        var values = new MuEvaluator(structure, atomNames.Zip(atoms).ToDictionary()).Evaluate(forms[formula]);
        var trail = new Trail(system);
        if (!trail.TryAdvance(structure.Points - structure.Going(values[forms[formula]]), structure.Silent))
        {
            return new Safe(
                new Proof(
                    system.System,
                    Name,
                    ProofMethod.Fixpoint,
                    0,
                    [.. system.System.Locations.Select(_ => Array.Empty<Term>())]
                )
                {
                    States = system.Count(structure.Points),
                    IgnoresRuns = !(system.Initial & structure.SilentForever).IsFalse,
                }
            );
        }

        var ended = AtBlocks(system, block => block == marked.End);
        var counterexample = new Counterexample(structure, trail, node => values[forms[node]], ended);
        var detail = counterexample.Explain(formula);
        return new Unsafe(
            new Playback(marked, system, atoms, pacer).Show(
                trail.Pick(system.Diagrams.True),
                counterexample.CycleStart,
                $"the formula of {source.Name} does not hold",
                detail
            )
        );
    }
}
