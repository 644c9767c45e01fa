using System.Collections.Concurrent;
using System.Numerics;
using Kinduct.Engines.Concrete;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Finds what a proof is silent about: assertions that no run gets to, and assumptions that no run gets past. A few random runs
/// visit nearly all of these places. Each of the others becomes a check that fails wherever it is reached, and only a proof of
/// that check is a warning.
/// </summary>
public static class EmptyProofs
{
    private const int Runs = 24;
    private const int BlocksPerRun = 4_000;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(2);

    /// <summary>
    /// For a program that is proved safe on <paramref name="system"/>. The budget is processor time, so that the warnings depend
    /// little on what else the machine is doing.
    /// </summary>
    public static List<Warning> Find(
        Program program,
        TransitionSystem system,
        EngineOptions options,
        TimeSpan budget,
        CancellationToken deadline
    )
    {
        var asserted = program.Assertions.ToHashSet();
        var statements = program.Blocks.SelectMany(block => block.Statements);
        var present = statements.Select(statement => ProbeOf(statement, asserted)).OfType<CheckSite>().ToHashSet();
        var verdicts = new ConcurrentDictionary<CheckSite, SiteVerdict>();
        foreach (var dead in asserted.Select(position => Probe(Landmark.Assertion, position)).Except(present))
        {
            verdicts[dead] = SiteVerdict.Proved;
        }

        if (present.Count > 0)
        {
            // Building a system cannot be interrupted, so the search has a thread that can be left behind.
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline);
            var (token, limit) = (stop.Token, Environment.CpuUsage.TotalTime + budget);
            var search = Task.Factory.StartNew(
                () => Search(token),
                token,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            while (Task.WaitAny([search], Tick) < 0 && !token.IsCancellationRequested && Environment.CpuUsage.TotalTime < limit)
            { }

            stop.Cancel();
        }

        return Warnings(verdicts.ToArray().ToDictionary());

        void Search(CancellationToken token)
        {
            var noted = CheckSelection.Replace(program, statement =>
                ProbeOf(statement, asserted) is { } probe
                    ? statement as Note ?? Landmarks.At(Landmark.Assertion, probe.Position)
                    : statement as Assume
            );
            var visits = new Visits(verdicts, [.. present]);
            visits.Walk(noted, system, token);
            if (visits.Missing.Count > 0)
            {
                var probed = CheckSelection.Replace(noted, statement =>
                    ProbeOf(statement, asserted) is { } probe ? new Check(probe, program.Terms.False) : statement
                );
                var query = new SiteQuery(visits.Missing)
                {
                    RunsGoOn = true,
                    OnResult = result => verdicts[result.Site] = result.Verdict,
                };
                SiteVerifier.Verify(probed, query, options with { Engine = EngineKind.Portfolio }, null, token);
            }
        }
    }

    private static CheckSite Probe(Landmark landmark, SourcePosition position) =>
        new(CheckKind.Goal, $"{(int)landmark}", position);

    private static CheckSite? ProbeOf(Statement statement, HashSet<SourcePosition> asserted) =>
        statement switch
        {
            Check { Site: { Kind: CheckKind.Assertion, Position: var position } } when asserted.Contains(position) => Probe(
                Landmark.Assertion,
                position
            ),
            Note note when Landmarks.Of(note) is { } landmark => landmark != Landmark.Assertion
            || asserted.Contains(note.Position)
                ? Probe(landmark, note.Position)
                : null,
            _ => null,
        };

    private static List<Warning> Warnings(Dictionary<CheckSite, SiteVerdict> verdicts)
    {
        var warnings = new List<Warning>();
        foreach (var probe in verdicts.Keys.Where(probe => verdicts[probe] == SiteVerdict.Proved).InSourceOrder())
        {
            var position = probe.Position;
            if (probe == Probe(Landmark.Assertion, position))
            {
                warnings.Add(new("unreachable-assertion", "no run reaches this assertion, so its proof says nothing", position));
            }
            else if (verdicts.GetValueOrDefault(Probe(Landmark.BeforeAssumption, position)) == SiteVerdict.Failed)
            {
                const string message = "no run gets past this assumption: it contradicts the code and the assumptions before it";
                warnings.Add(new("contradictory-assumption", message, position));
            }
        }

        return warnings;
    }

    /// <summary>Crosses off the landmarks that random runs get to.</summary>
    private sealed class Visits(IDictionary<CheckSite, SiteVerdict> verdicts, HashSet<CheckSite> missing) : IRunObserver
    {
        private readonly HashSet<Note> seen = new(ReferenceEqualityComparer.Instance);

        public HashSet<CheckSite> Missing => missing;

        public void Walk(Program program, TransitionSystem system, CancellationToken token)
        {
            var (interpreter, guesser) = (new Interpreter(program, this), new Guesser(system, seed: 1));
            for (var run = 0; run < Runs && missing.Count > 0 && !token.IsCancellationRequested; run++)
            {
                guesser.BeginRun();
                interpreter.Reset();
                for (var (blocks, retries) = (0, 0); blocks < BlocksPerRun && retries < Runs && missing.Count > 0; blocks++)
                {
                    var outcome = interpreter.Step(guesser);
                    guesser.IsRetrying = outcome == StepOutcome.Discarded;
                    retries = outcome == StepOutcome.Continued ? 0 : retries + 1;
                }
            }
        }

        public void OnNote(Note note, IReadOnlyList<BigInteger> values)
        {
            if (seen.Add(note) && Probe(Landmarks.Of(note)!.Value, note.Position) is var probe && missing.Remove(probe))
            {
                verdicts[probe] = SiteVerdict.Failed;
            }
        }

        public void OnFailure(Check check, IReadOnlyList<BigInteger> values) { }
    }
}
