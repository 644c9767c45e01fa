using System.Numerics;
using Kinduct.Engines.Termination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Lasso = Kinduct.Temporal.Formulas.Lasso;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// The start of a run that a product suggests, replayed on the lowered program with no watcher in it. It becomes a
/// counterexample only if the direct evaluator finds that its time points violate the formula.
/// </summary>
internal sealed class Candidate : IRunObserver
{
    private readonly Program lowered;
    private readonly LtlProperty property;
    private readonly Run run;
    private readonly Action checkpoint;
    private readonly List<IReadOnlySet<string>> points = [];
    private readonly List<long> stepOfPoint = [];
    private readonly long steps;
    private long step;

    /// <summary>
    /// Replays the steps that the run takes in the product before it fails or gets to an echo, and at most so many.
    /// </summary>
    public Candidate(
        Program lowered,
        LtlProperty property,
        Program product,
        Run run,
        Action checkpoint,
        long most = long.MaxValue
    )
    {
        (this.lowered, this.property, this.run, this.checkpoint) = (lowered, property, run, checkpoint);
        var bare = CheckSelection.Replace(lowered, statement => statement is Note ? null : statement);
        Interpreter = new Interpreter(Timeline.WithNotes(bare, property.Atoms).WithoutTicks(), this);
        Inputs = new FrozenInputs(new RunReader(run));
        var (guide, choices) = (new Interpreter(product), new RunReader(run));
        for (var goesOn = true; goesOn && step < most; step++)
        {
            checkpoint();
            goesOn = guide.Step(choices) == StepOutcome.Continued && !(IsEchoed = guide.Block >= lowered.Blocks.Count);
            if (Interpreter.Step(Inputs) is StepOutcome.Discarded or StepOutcome.Failed)
            {
                throw new InvalidOperationException("a run of the product is no run of the program");
            }
        }

        (steps, Length, HasEnded) = (step, points.Count, Interpreter.Block == Interpreter.NoBlock);
    }

    /// <summary>It stands where the replay stopped. The caller may run it further.</summary>
    public Interpreter Interpreter { get; }

    public FrozenInputs Inputs { get; }

    /// <summary>The product took the last time point to repeat for ever.</summary>
    public bool IsEchoed { get; }

    public bool HasEnded { get; }

    public IReadOnlySet<string> Last => points[Length - 1];

    /// <summary>Whether <see cref="Interpreter"/> has met a time point after the replay.</summary>
    public bool HasTickedSince { get; private set; }

    /// <summary>Whether one of those differs from <see cref="Last"/>.</summary>
    public bool HasChangedSince { get; private set; }

    public bool ViolatesIfNothingChanges => Violates(Length - 1);

    /// <summary>The number of time points that were replayed. It is zero until the replay is over.</summary>
    private int Length { get; }

    /// <summary>For a prefix that violates the formula however it goes on.</summary>
    public Trace AsPrefix() =>
        Violates(0) && ViolatesIfNothingChanges
            ? Show($"it is violated by time {Length - 1}, whatever follows")
            : throw Unconfirmed();

    /// <summary>For a run in which the atoms never change again.</summary>
    public Trace AsStandstill() =>
        !ViolatesIfNothingChanges ? throw Unconfirmed()
        : HasEnded ? Show($"the run ends, so time point {Length - 1} repeats for ever")
        : HasTickedSince ? Show($"if the inputs then keep their values, the atoms stay as at time {Length - 1} for ever")
        : Show($"if the inputs then keep their values, no change follows, and time point {Length - 1} repeats for ever");

    /// <summary>For a run that is back where it was after <paramref name="start"/> steps.</summary>
    public Trace AsCycle(long start)
    {
        var stem = stepOfPoint.Count(at => at < start);
        var repeated = stem == Length - 1 ? $"time point {stem} repeats" : $"time points {stem} to {Length - 1} repeat";
        return stem < Length && Violates(stem)
            ? Ir.Evidence.Lasso.Show(Shown(), property.Site, new RunReader(run), start, steps, checkpoint) with
            {
                Detail = $"{repeated} for ever",
            }
            : throw Unconfirmed();
    }

    void IRunObserver.OnNote(Note note, IReadOnlyList<BigInteger> values)
    {
        var point = property.Atoms.Where((_, index) => !values[index + 1].IsZero).ToHashSet();
        var isSame = points.Count > 0 && points[^1].SetEquals(point);
        if (Length > 0)
        {
            (HasTickedSince, HasChangedSince) = (true, HasChangedSince || !isSame);
            return;
        }

        points.Add(isSame ? points[^1] : point);
        stepOfPoint.Add(step);
    }

    void IRunObserver.OnFailure(Check check, IReadOnlyList<BigInteger> values) { }

    private static InvalidOperationException Unconfirmed() => new("a counterexample satisfied the formula when it was replayed");

    private bool Violates(int stem) => !new Lasso(points[..stem], points[stem..]).Satisfies(property.Formula);

    private Program Shown() => Timeline.WithNotes(lowered, property.Atoms).WithoutTicks();

    private Trace Show(string detail) =>
        Prefix.Show(Shown(), property.Site, new RunReader(run), steps, checkpoint) with { Detail = detail, Loop = null };
}
