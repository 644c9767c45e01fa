using System.Numerics;
using Kinduct.Ir.Coverage;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Coverage;

/// <summary>A value that a test supplies, with the input of the program that it comes from and that input's bits.</summary>
internal readonly record struct Entry(Input? Input, UInt128 Bits, SuppliedValue Value);

/// <summary>A run that a compiled test can make to its end.</summary>
/// <param name="Entries">In the order of time.</param>
/// <param name="Hits">For each probe, the number of entries before it is first hit.</param>
/// <param name="Ending">How it stops.</param>
/// <param name="Hidden">Has the values of the hidden inputs.</param>
internal sealed record Play(List<Entry> Entries, Dictionary<int, int> Hits, Ending Ending, Run Hidden)
{
    /// <summary>What went wrong later in the run, where this is only the part before that.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether that was the failure of a check, as opposed to a run that is discarded or too long.</summary>
    public bool IsUndefined { get; init; }

    public static Run RunOf(IEnumerable<Entry> entries) =>
        new(
            entries
                .Where(entry => entry.Input is not null)
                .GroupBy(entry => entry.Input!, entry => new Draws(entry.Bits, null, 1))
                .ToDictionary(queue => queue.Key, IReadOnlyList<Draws> (queue) => [.. queue])
        );
}

/// <summary>
/// Runs the lowered program as a compiled test would, and notes every probe on the way. Nothing counts as covered that has not
/// been seen here. A run that comes to undefined behaviour is cut back to the last place where a test could have stopped.
/// </summary>
internal sealed class Player : IRunObserver, IInputSource
{
    private const long MostBlocks = 5_000_000;

    /// <summary>How many more values a program gets for coming to its own end, once it has hit the probe.</summary>
    private const int Slack = 256;

    private static readonly UInt128?[] Variations = [0, 1, UInt128.MaxValue, null, null, null];

    private readonly Choices choices;
    private readonly Interpreter interpreter;
    private readonly Dictionary<Note, int> probeOf = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Input, UInt128> drawn = [];
    private readonly int slack;
    private List<Entry> entries = [];
    private Dictionary<int, int> hits = [];
    private IInputSource given = null!;
    private IInputSource hidden = null!;
    private int limit;
    private int? target;
    private bool isStopped;
    private bool isAssuming;
    private bool drawsHidden;

    public Player(Program program, Choices choices)
    {
        (this.choices, slack) = (choices, program.Linkage!.IsStepped ? 0 : Slack);
        interpreter = new Interpreter(CheckSelection.Replace(program, Observed), this);
    }

    /// <summary>The run up to the probe, and on from there to where a test can end.</summary>
    public Play Through(Run run, int probe) => Run(run, run, new RunReader(run), int.MaxValue, probe);

    /// <summary>The test that supplies these values, and stops at its first chance when it has supplied as many.</summary>
    public Play Again(IReadOnlyList<Entry> values, Run hiddenValues) =>
        Run(Play.RunOf(values), hiddenValues, new RunReader(hiddenValues), values.Count, null);

    /// <summary>Keeps the hits that stay when the hidden inputs are given other values.</summary>
    public Play Confirmed(Play play)
    {
        var (run, kept) = (Play.RunOf(play.Entries), play.Hits.AsEnumerable());
        foreach (var (seed, value) in Variations.Index())
        {
            var other = Run(run, play.Hidden, new Varied(value, seed), play.Entries.Count, null);
            if (!drawsHidden)
            {
                break;
            }

            if (other.Fault is null || other.IsUndefined)
            {
                var same = play.Entries.Zip(other.Entries).TakeWhile(pair => pair.First.Input == pair.Second.Input).Count();
                kept = kept.Where(hit =>
                    !other.IsUndefined && hit.Value <= same && other.Hits.GetValueOrDefault(hit.Key, same + 1) <= same
                );
            }
        }

        return play with
        {
            Hits = kept.ToDictionary(),
        };
    }

    void IRunObserver.OnNote(Note note, IReadOnlyList<BigInteger> values)
    {
        if (isStopped)
        {
            return;
        }

        if (probeOf.TryGetValue(note, out var probe))
        {
            if (values[0].IsZero && hits.TryAdd(probe, entries.Count) && probe == target)
            {
                limit = entries.Count + slack;
            }
        }
        else if (note.Supply is null)
        {
            isAssuming = Landmarks.Of(note) == Landmark.BeforeAssumption;
        }
        else if (!(isStopped = entries.Count >= limit && choices.CanStopAt(note.Supply)))
        {
            var input = choices.InputOf(note);
            entries.Add(new Entry(input, input is null ? 0 : drawn[input], SuppliedValue.Of(note, values)!));
        }
    }

    void IRunObserver.OnFailure(Check check, IReadOnlyList<BigInteger> values) { }

    UInt128 IInputSource.NextScalar(Input input) =>
        choices.IsSupplied(input) ? drawn[input] = given.NextScalar(input)
        : choices.IsZero(input) ? 0
        : Hidden().NextScalar(input);

    InputArray IInputSource.NextArray(Input input) => choices.IsZero(input) ? InputArray.Zeros : Hidden().NextArray(input);

    private IInputSource Hidden()
    {
        drawsHidden = true;
        return hidden;
    }

    private Statement? Observed(Statement statement)
    {
        if (statement is not Check { Site.Kind: CheckKind.Goal } check)
        {
            return statement is Note note && !Choices.IsSupply(note) && Landmarks.Of(note) is null or Landmark.Assertion
                ? null
                : statement;
        }

        var probe = new Note(NoteKind.Call, check.Site.Position, new Remark([check.Condition], _ => ""));
        probeOf[probe] = CoverageMap.ProbeOf(check.Site);
        return probe;
    }

    private Play Run(Run values, Run hiddenValues, IInputSource hiddenSource, int mostEntries, int? probe)
    {
        (entries, hits, given, hidden, limit, target) = ([], [], new RunReader(values), hiddenSource, mostEntries, probe);
        (isStopped, isAssuming, drawsHidden) = (false, false, false);
        interpreter.Reset();
        var outcome = StepOutcome.Continued;
        for (var blocks = 0L; outcome == StepOutcome.Continued && !isStopped && blocks < MostBlocks; blocks++)
        {
            outcome = interpreter.Step(this);
        }

        var failed = outcome == StepOutcome.Failed ? interpreter.FailedCheck!.Site : null;
        Ending? ending =
            isStopped ? Ending.OutOfInputs
            : outcome == StepOutcome.Ended ? Ending.Finished
            : outcome == StepOutcome.Discarded && isAssuming ? Ending.FailedAssumption
            : failed?.Kind == CheckKind.Assertion ? Ending.FailedAssertion
            : null;
        if (ending is not null)
        {
            return new Play(entries, hits, ending.Value, hiddenValues);
        }

        var stop = entries.FindLastIndex(entry => choices.CanStopAt(entry.Value.Supply));
        return new Play(
            entries[..Math.Max(stop, 0)],
            hits.Where(hit => hit.Value <= stop).ToDictionary(),
            Ending.OutOfInputs,
            hiddenValues
        )
        {
            IsUndefined = failed is not null,
            Fault =
                failed is not null ? $"comes to '{failed.Message}' at {failed.Position}"
                : outcome == StepOutcome.Discarded ? "breaks an assumption"
                : "is too long or never ends",
        };
    }

    /// <summary>The same value for every input, or else random ones.</summary>
    private sealed class Varied(UInt128? value, int seed) : IInputSource
    {
        private readonly Random random = new(seed);

        public UInt128 NextScalar(Input input) => value ?? (ulong)random.NextInt64(long.MinValue, long.MaxValue);

        public InputArray NextArray(Input input) =>
            value is { } cell ? InputArray.Uniform(cell) : InputArray.Seeded((ulong)random.NextInt64());
    }
}
