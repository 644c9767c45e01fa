using Kinduct.Encoder.Circuits;
using Kinduct.Solvers;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// IC3 (Bradley), organized as property-directed reachability (Eén, Mishchenko and Brayton). It blocks the bad states of
/// the top frame one cube at a time, opens a new frame, and pushes lemmas forward. A chain of predecessors that reaches
/// an initial state is a failing run, and two equal frames are an inductive invariant without bad states.
/// </summary>
public sealed class Ic3Engine
{
    private readonly Ic3Options options;
    private readonly IPacer pacer;
    private readonly Model model;
    private readonly Frames frames;
    private readonly FrameSolvers solvers;
    private readonly Lifter lifter;
    private readonly Blocker blocker;
    private readonly InductiveBlocker inductiveBlocker;
    private readonly Propagator propagator;
    private readonly List<Literal> assumed = [];

    private Ic3Engine(Model model, Frames frames, FrameSolvers solvers, IPacer pacer, Ic3Options options)
    {
        (this.model, this.frames, this.solvers, this.pacer, this.options) = (model, frames, solvers, pacer, options);
        var activity = new Activity(model);
        lifter = new Lifter(model, activity);
        var generalizer = new Generalizer(model, frames, solvers, lifter, activity);
        blocker = new Blocker(model, frames, solvers, lifter, activity, generalizer);
        inductiveBlocker = new InductiveBlocker(frames, solvers, lifter, activity, generalizer, blocker);
        propagator = new Propagator(model, frames, solvers);
    }

    /// <summary>Decides the circuit, which it only reads. The result has been checked against the circuit.</summary>
    /// <exception cref="OperationCanceledException">The pacer asked to stop.</exception>
    public static Ic3Result Run(Circuit circuit, IPacer pacer, Ic3Options? options = null)
    {
        options ??= new Ic3Options();
        var model = new Model(circuit);
        var frames = new Frames();
        Ic3Result result;
        using (var solvers = new FrameSolvers(model, frames, pacer))
        {
            result = new Ic3Engine(model, frames, solvers, pacer, options).Search();
        }
        return result switch
        {
            Ic3Proof proof when ProofChecker.Proves(proof, circuit, pacer) => proof,
            Ic3Counterexample(var trace) when trace.FailingPrefix(circuit, pacer) is { } run => new Ic3Counterexample(run),
            _ => throw new InvalidOperationException($"The {result.GetType().Name} that was found failed its check."),
        };
    }

    private Ic3Result Search()
    {
        while (true)
        {
            if (BlockBadStates() is { } counterexample)
            {
                return new Ic3Counterexample(model.ExportTrace(counterexample));
            }
            options.OnDepth?.Invoke(frames.Top);
            frames.Extend();
            if (propagator.Propagate() is { } level)
            {
                return new Ic3Proof(frames.CubesOf(level).ConvertAll(model.ExportClause), assumed);
            }
            if (propagator.PromoteInductive() is { Count: > 0 } cubes)
            {
                options.OnLemmas?.Invoke(cubes.ConvertAll(model.ExportClause));
            }
        }
    }

    private Obligation? BlockBadStates()
    {
        while (blocker.Counterexample is null)
        {
            pacer.Checkpoint();
            ImportInvariants();
            if (blocker.HasWork)
            {
                blocker.BlockNext();
                continue;
            }
            var solver = solvers.For(frames.Top);
            if (!solver.CanBeBad())
            {
                break;
            }
            var bad = lifter.LiftBad(solver);
            if (options.InductionDepth > 0)
            {
                inductiveBlocker.Block(bad, options.InductionDepth);
            }
            else
            {
                blocker.Add(bad, frames.Top);
            }
        }
        return blocker.Counterexample;
    }

    private void ImportInvariants()
    {
        foreach (var invariant in options.PollInvariants?.Invoke() ?? [])
        {
            assumed.Add(invariant);
            model.AddInvariant(invariant);
            frames.LowestChanged = 1;
        }
    }
}
