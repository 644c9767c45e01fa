using Kinduct.Engines.Coordination;
using Kinduct.Engines.Sites;
using Kinduct.Ir.Coverage;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Kinduct.Engines.Coverage;

/// <summary>
/// Finds tests as counterexamples to the claim that no run hits a probe. A run that is found for one probe hits many, and one
/// independence pair makes the others needless, so the search goes in rounds of growing length, each for what is still wanted.
/// </summary>
public sealed class SuiteGenerator
{
    private const int Growth = 3;

    private static readonly TimeSpan FirstRound = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly Program program;
    private readonly Choices choices;
    private readonly Player player;
    private readonly List<Play> plays = [];
    private readonly HashSet<int> hit = [];
    private readonly HashSet<int> refuted = [];

    /// <summary>The probes that a run hits which is no use as a test, each with the reason.</summary>
    private readonly Dictionary<int, string> stranded = [];
    private readonly HashSet<int> givenUp = [];
    private string obstacle = Unknown.Timeout;
    private bool isClosed;

    /// <summary>For a program with a <see cref="Program.Coverage"/>.</summary>
    public SuiteGenerator(Program program)
    {
        (this.program, choices) = (program, new Choices(program));
        player = new Player(program, choices);
    }

    private IReadOnlyList<Goal> Goals => program.Coverage!.Goals;

    /// <summary>Returns at the deadline, even from a stage that cannot be interrupted, to leave time for writing.</summary>
    public void Search(EngineOptions options, IProgressObserver? observer, CancellationToken deadline)
    {
        var search = new Task(() => Rounds(options, observer, deadline), TaskCreationOptions.LongRunning);
        search.Start(TaskScheduler.Default);
        Task.WaitAny([search, Task.Delay(Timeout.Infinite, deadline)], CancellationToken.None);
        lock (gate)
        {
            isClosed = true;
        }

        if (search.IsCompleted)
        {
            search.GetAwaiter().GetResult();
        }
    }

    /// <summary>A small suite with all the coverage that was found. Its tests are shortened while the budget lasts.</summary>
    public TestSuite Finish(TimeSpan budget)
    {
        if (hit.Overlaps(refuted))
        {
            throw new InvalidOperationException("a test hits a probe that was proved unreachable");
        }

        var (start, tests) = (Stopwatch.GetTimestamp(), Selection.Of(Goals, plays));
        var duties = Selection.Duties(Goals, tests);
        for (var i = 0; i < tests.Count; i++)
        {
            var share = (budget - Stopwatch.GetElapsedTime(start)) / (tests.Count - i + 1);
            tests[i] = new Shrinker(player, choices, duties[i], share).Shrink(tests[i]);
        }

        tests = Selection.Of(Goals, tests);
        if (program.Linkage!.IsStepped)
        {
            var chains = new Chaining(player, choices, () => Stopwatch.GetElapsedTime(start) < budget);
            tests = Selection.Of(Goals, chains.Join(tests, Selection.Duties(Goals, tests)));
        }

        return new TestSuite(
            [
                .. tests.Select(test => new TestCase(
                    [.. test.Entries.Select(entry => entry.Value)],
                    test.Hits.Keys.ToHashSet(),
                    test.Ending
                )),
            ],
            [.. Goals.Select(goal => ResultOf(goal, tests))]
        );
    }

    private void Rounds(EngineOptions options, IProgressObserver? observer, CancellationToken deadline)
    {
        for (var (length, goesOn) = (FirstRound, true); goesOn && !deadline.IsCancellationRequested; length *= Growth)
        {
            goesOn = Round(isDeferred: false, length) | Round(isDeferred: true, length / 2);
        }

        // Returns whether a longer round might find more.
        bool Round(bool isDeferred, TimeSpan length)
        {
            var probes = Wanted().Where(probe => stranded.ContainsKey(probe) == isDeferred).ToHashSet();
            if (probes.Count == 0 || deadline.IsCancellationRequested || (isDeferred && program.Procedures.Count > 0))
            {
                return false;
            }

            var searched = isDeferred
                ? ProbePrograms.Deferred(program, probes, choices)
                : ProbePrograms.Immediate(program, probes);
            using var end = CancellationTokenSource.CreateLinkedTokenSource(deadline);
            end.CancelAfter(TimeSpan.FromTicks(Math.Min(length.Ticks, TimeSpan.TicksPerDay)));
            var query = new SiteQuery([.. probes.Select(ProbePrograms.Site)]) { RunsGoOn = true, OnResult = OnResult };
            var outcome = SiteVerifier.Verify(searched, query, options, observer, end.Token);
            obstacle = isDeferred ? obstacle : outcome.Obstacle?.Reason ?? obstacle;
            return end.IsCancellationRequested;

            void OnResult(SiteResult result)
            {
                using var held = gate.EnterScope();
                if (isClosed)
                {
                    return;
                }

                var probe = CoverageMap.ProbeOf(result.Site);
                if (result.Trace is { } trace)
                {
                    Offer(trace, probe);
                }

                if (isDeferred)
                {
                    givenUp.Add(probe);
                }
                else if (result.Trace is null)
                {
                    refuted.Add(probe);
                }

                if (!Wanted().Any(other => probes.Contains(other) && stranded.ContainsKey(other) == isDeferred))
                {
                    end.CancelAfter(0);
                }
            }
        }
    }

    private IEnumerable<int[]> OpenWays(Goal goal) => goal.Ways.Where(way => !way.Any(refuted.Contains));

    private IEnumerable<int> Wanted() =>
        Goals
            .Where(goal => !goal.Ways.Any(hit.IsSupersetOf))
            .SelectMany(OpenWays)
            .SelectMany(way => way)
            .Where(probe => !hit.Contains(probe) && !givenUp.Contains(probe));

    private void Offer(Trace trace, int probe)
    {
        var play = player.Through(trace.Run!, probe);
        var confirmed = player.Confirmed(play);
        if (confirmed.Hits.Count > 0)
        {
            plays.Add(confirmed);
            hit.UnionWith(confirmed.Hits.Keys);
        }

        if (!hit.Contains(probe))
        {
            stranded[probe] =
                play is { Fault: { } fault } && !play.Hits.ContainsKey(probe) ? $"a run gets there, but it {fault}"
                : trace.Leaps.Count > 0 ? "a run gets there, but it is too long"
                : "a run gets there, but it rests on values that a test cannot supply";
        }
    }

    private GoalResult ResultOf(Goal goal, List<Play> tests)
    {
        var ways = goal.Ways.Select(way =>
            way.Select(probe => tests.FindIndex(test => test.Hits.ContainsKey(probe)) + 1).ToList()
        );
        if (ways.FirstOrDefault(numbers => !numbers.Contains(0)) is { } covering)
        {
            return new GoalResult(goal, GoalStatus.Covered) { Tests = [.. covering.Distinct().Order()] };
        }

        var missing = OpenWays(goal).SelectMany(way => way).Where(probe => !hit.Contains(probe)).ToList();
        var reason = goal.Obstacle ?? missing.Select(stranded.GetValueOrDefault).FirstOrDefault(text => text is not null);
        return goal.Obstacle is null && !OpenWays(goal).Any()
            ? new GoalResult(goal, GoalStatus.Unreachable)
            : new GoalResult(goal, GoalStatus.Unknown) { Reason = reason ?? obstacle };
    }
}
