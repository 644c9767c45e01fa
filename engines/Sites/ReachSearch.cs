using System.Collections.Concurrent;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Decides which places some run gets to, by the cheapest means first. Random runs visit nearly all that can be reached, and
/// constant propagation rules out most of the rest. Each place that is left becomes a check that fails wherever it is reached.
/// A place is a block, or a probe, which stands for any number of statements. What is known can be read while the search runs.
/// </summary>
internal sealed class ReachSearch
{
    /// <summary>For the solvers, while a probe is open that is no site of the program, and so may end in a warning.</summary>
    private static readonly TimeSpan LeastBudgetForWarnings = TimeSpan.FromMilliseconds(300);

    private readonly Program program;
    private readonly Dictionary<Note, CheckSite> probes = new(ReferenceEqualityComparer.Instance);
    private readonly ILookup<CheckSite, int> blocksOf;
    private readonly ConcurrentDictionary<CheckSite, SiteReach> decided = [];
    private readonly ConcurrentBag<int> deadBlocks = [];
    private readonly bool[] isVisited;
    private volatile Program graph;

    /// <param name="unproved">A run ends where it fails one of these. No run fails another check.</param>
    /// <param name="probesOf">The probes that a run has reached once it is at a statement.</param>
    public ReachSearch(Program lowered, IReadOnlySet<CheckSite> unproved, Func<Statement, IEnumerable<CheckSite>> probesOf)
    {
        var silence = new Remark([], _ => "");
        graph = program = lowered with
        {
            Blocks = [.. lowered.Blocks.Select(block => block with { Statements = [.. block.Statements.SelectMany(Mark)] })],
        };
        blocksOf = program
            .Blocks.SelectMany((block, number) => block.Statements.OfType<Note>().Select(note => (Probe: probes[note], number)))
            .ToLookup(entry => entry.Probe, entry => entry.number);
        isVisited = new bool[program.Blocks.Count];

        IEnumerable<Statement> Mark(Statement statement)
        {
            foreach (var probe in probesOf(statement))
            {
                var note = new Note(NoteKind.Call, probe.Position, silence);
                probes[note] = probe;
                yield return note;
            }

            if (statement is Assume or Hint)
            {
                yield return statement;
            }
            else if (statement is Check { Condition.IsTrue: false } check && unproved.Contains(check.Site))
            {
                yield return new Assume(check.Condition);
            }
        }
    }

    public LiveBlocks Live() => new(graph, deadBlocks.ToHashSet());

    public bool IsVisited(int block) => isVisited[block];

    /// <summary>A probe that is at no statement is unreachable.</summary>
    public SiteReach ReachOf(CheckSite probe, LiveBlocks live) =>
        blocksOf[probe].Any(live.Contains) ? decided.GetValueOrDefault(probe) : SiteReach.Unreachable;

    /// <summary>
    /// The budget is processor time, so that the results depend little on what else the machine is doing. Constant propagation
    /// costs no more than it did before the proof, and does not count.
    /// </summary>
    /// <param name="questions">Gives the blocks to decide, from those that may be live.</param>
    public void Run(Func<LiveBlocks, IEnumerable<int>> questions, EngineOptions options, TimeSpan budget, CancellationToken stop)
    {
        var live = Live();
        var start = Environment.CpuUsage.TotalTime;
        var limit = start + (budget / 2);
        new RandomVisits(program, block => isVisited[block] = true, note => decided[probes[note]] = SiteReach.Reached).Walk(() =>
            stop.IsCancellationRequested || Environment.CpuUsage.TotalTime > limit || !(OpenProbes().Any() || OpenBlocks().Any())
        );
        if (stop.IsCancellationRequested || !(OpenProbes().Any() || OpenBlocks().Any()))
        {
            return;
        }

        var left = budget - (Environment.CpuUsage.TotalTime - start);
        graph = LiveBlocks.Folded(program);
        live = Live();
        var isShort = left < LeastBudgetForWarnings && OpenProbes().Any(probe => probe.Kind == CheckKind.Goal);
        Solve([.. OpenProbes()], [.. OpenBlocks()], options, isShort ? LeastBudgetForWarnings : left, stop);

        IEnumerable<CheckSite> OpenProbes() =>
            blocksOf.Select(places => places.Key).Where(probe => ReachOf(probe, live) == SiteReach.Unknown);

        IEnumerable<int> OpenBlocks() => questions(live).Where(block => live.Contains(block) && !IsVisited(block));
    }

    /// <summary>The number of the block stands in for a line.</summary>
    private static CheckSite ProbeOf(int block) => new(CheckKind.Goal, "block", new SourcePosition("", block, 0, ""));

    private void Solve(
        HashSet<CheckSite> open,
        HashSet<int> blocks,
        EngineOptions options,
        TimeSpan budget,
        CancellationToken stop
    )
    {
        if (open.Count + blocks.Count == 0 || budget <= TimeSpan.Zero)
        {
            return;
        }

        var never = program.Terms.False;
        var probed = CheckSelection.Replace(program, statement =>
            statement is not Note note ? statement
            : open.Contains(probes[note]) ? new Check(probes[note], never)
            : null
        );
        probed = probed with { Blocks = [.. probed.Blocks.Select(WithProbe)] };
        var query = new SiteQuery([.. open, .. blocks.Select(ProbeOf)]) { RunsGoOn = true, OnResult = Record };
        var portfolio = options with { Engine = EngineKind.Portfolio };
        BackgroundWork.Run(token => SiteVerifier.Verify(probed, query, portfolio, null, token), budget, stop);

        Block WithProbe(Block block, int number) =>
            blocks.Contains(number)
                ? block with { Statements = [new Check(ProbeOf(number), never), .. block.Statements] }
                : block;

        void Record(SiteResult result)
        {
            var isReached = result.Verdict == SiteVerdict.Failed;
            if (open.Contains(result.Site))
            {
                decided[result.Site] = isReached ? SiteReach.Reached : SiteReach.Unreachable;
            }
            else if (!isReached)
            {
                deadBlocks.Add(result.Site.Position.Line);
            }
        }
    }
}
