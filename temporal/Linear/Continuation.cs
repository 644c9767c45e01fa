using Kinduct.Ir.Analysis;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// What becomes of a candidate if its inputs keep their last values. That no assumption ever cuts it off, or that its atoms never
/// change again, is a safety property of the program started from there. So the engines can prove it even where no state repeats
/// for billions of steps, as with a counter.
/// </summary>
internal sealed class Continuation(Program lowered, LtlProperty property, Candidate candidate, Func<Program, bool> isSafe)
{
    private const int TrialSteps = 50_000;

    /// <summary>How many silent places the trial passed before its first tick.</summary>
    public long Silence { get; private set; }

    public bool GoesOn() => candidate.HasEnded || !lowered.HasAssumptions() || Holds(standsStill: false);

    /// <summary>Then it goes on, too.</summary>
    public bool StandsStill() => candidate.HasEnded || Holds(standsStill: true);

    private bool Holds(bool standsStill)
    {
        var (interpreter, silent) = (candidate.Interpreter, Timeline.SilentPlaces(lowered));
        candidate.Inputs.IsFrozen = true;
        for (var step = 0; step < TrialSteps; step++)
        {
            Silence += !candidate.HasTickedSince && silent.Contains(interpreter.Block) ? 1 : 0;
            var outcome = interpreter.Step(candidate.Inputs);
            if (outcome == StepOutcome.Discarded || (standsStill && candidate.HasChangedSince))
            {
                return false;
            }

            if (outcome != StepOutcome.Continued)
            {
                return outcome == StepOutcome.Ended || MayFail(interpreter.FailedCheck!, standsStill);
            }
        }

        return isSafe(Restarted(Obligations(standsStill)));
    }

    /// <summary>A run that fails another check is still a run. What follows an unsupported construct is not known.</summary>
    private static bool MayFail(Check check, bool standsStill) => !standsStill && check.Site.Kind != CheckKind.Unsupported;

    private Program Obligations(bool standsStill) =>
        CheckSelection.Replace(lowered, statement =>
            statement switch
            {
                Assume assume => new Check(property.Site, assume.Condition),
                Check check => MayFail(check, standsStill) ? new Assume(check.Condition) : check,
                Tick tick when standsStill => new Check(
                    property.Site,
                    lowered.Terms.All(
                        tick.Atoms.Zip(property.Atoms, (atom, name) => candidate.Last.Contains(name) ? atom : !atom)
                    )
                ),
                _ => null,
            }
        );

    /// <summary>Arrays start with any contents. The start may be inside a call, so procedures become plain blocks.</summary>
    private Program Restarted(Program program)
    {
        var (terms, interpreter) = (program.Terms, candidate.Interpreter);
        var (arrays, state) = (new List<Input>(), new List<Assignment>());
        foreach (var variable in Liveness.Strong(program).LiveIn(interpreter.Block))
        {
            if (variable.Sort.IsArray)
            {
                arrays.Add(new Input(terms.Variable(variable.Name, variable.Sort), InputKind.Indeterminate));
            }

            state.Add(new(variable, variable.Sort.IsArray ? arrays[^1].Variable : variable.Like(interpreter.Read(variable))));
        }

        var start = new Block(arrays, [], state, [new Edge(terms.True, interpreter.Block)]);
        return new Program(terms, [start, .. program.Blocks.Skip(1).Select(Frozen)]);
    }

    private Block Frozen(Block block)
    {
        var values = block.Inputs.ToDictionary(input => input.Variable, candidate.Inputs.Fix);
        return values.Count == 0
            ? block
            : block.MapTerms(new Substitution(variable => values.GetValueOrDefault(variable, variable)).Apply);
    }
}
