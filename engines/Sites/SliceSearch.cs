using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Sites;

/// <summary>
/// The portfolio on the slice for a group of sites, for a limited time. Sites often stand or fall with one invariant, so all
/// start in one group. A group that runs out of time is halved, a single site gets twice as long, and the shortest turn goes
/// first, so a hard site starves no other. Invariants outlive the turn that found them.
/// A slice leaves out most other checks. Where its failing run ends at one of those, the next slice assumes that check.
/// One instance serves any number of threads.
/// </summary>
internal sealed class SliceSearch(SiteBoard board) : IWorker
{
    private const double FirstSeconds = 1;

    /// <summary>After so many, a group assumes all the sites that have failed.</summary>
    private const int MostRefinements = 2;

    private readonly Lock gate = new();
    private readonly PriorityQueue<Group, double> waiting = new([(new Group([.. board.Open], FirstSeconds, []), 0)]);
    private int running;

    public void Run(WorkerContext context)
    {
        while (true)
        {
            context.WaitUntil(HasNews);
            Group? group;
            int jobs;
            lock (gate)
            {
                if (!waiting.TryDequeue(out group, out _))
                {
                    if (running == 0)
                    {
                        return;
                    }

                    continue;
                }

                jobs = Math.Max(1, context.Options.Jobs / (++running + waiting.Count));
            }

            Group[] next = [];
            try
            {
                next = Attempt(context, group with { Sites = [.. group.Sites.Where(board.IsOpen)] }, jobs);
            }
            finally
            {
                lock (gate)
                {
                    waiting.EnqueueRange(next.Select(later => (later, later.Seconds)));
                    running--;
                }

                context.Facts.Signal();
            }
        }
    }

    private bool HasNews()
    {
        lock (gate)
        {
            return waiting.Count > 0 || running == 0;
        }
    }

    /// <summary>Returns the groups that take this one's place.</summary>
    private Group[] Attempt(WorkerContext context, Group group, int jobs)
    {
        if (group.Sites.Length == 0)
        {
            return [];
        }

        var outcome = Solve(context, group, jobs);
        context.Checkpoint();
        switch (outcome)
        {
            case Safe:
                return [];
            case Unsafe { Trace: var trace }:
                board.Fail(trace);
                HashSet<CheckSite> assumed =
                    group.Assumed.Count < MostRefinements ? [.. group.Assumed, trace.Site] : board.Failed;
                return [group with { Assumed = assumed }];
            case Unknown when group.Sites.Length > 1:
                var halves = group.Sites.Chunk((group.Sites.Length + 1) / 2);
                return [.. halves.Select(half => group with { Sites = half, Seconds = group.Seconds * 1.1 })];
            case Unknown { Reason: not Unknown.Timeout } unknown:
                context.GiveUp(unknown.Reason);
                return [];
            default:
                return [group with { Seconds = group.Seconds * 2 }];
        }
    }

    private Outcome Solve(WorkerContext context, Group group, int jobs)
    {
        var slice = SystemSlicing.ForSites(context.System, group.Sites, group.Assumed.Contains);
        var options = context.Options with { Jobs = jobs, Excluded = [] };
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(context.Pacer.Cancellation);
        using var coordinator = new Coordinator(board.Without(board.Lowered, group.Assumed), slice, options, null, turn.Token);
        var inherited = InvariantsOf(slice);
        coordinator.Facts.AddInvariants(inherited);
        var workers = Portfolio.For(slice, options.Engine).ToList();
        turn.CancelAfter(TimeSpan.FromSeconds(group.Seconds));
        var outcome = coordinator.Run(workers);

        // Workers may still be adding facts, so the invariants are read after what rests on them.
        var open = slice
            .Locations.SelectMany(at => at.Failures.Where((_, i) => !coordinator.Facts.IsImpossible(at.Index, i)))
            .Select(failure => failure.Site)
            .ToHashSet();
        board.AddInvariants([.. coordinator.Facts.InvariantsFrom(0), .. coordinator.Facts.CellFacts]);
        board.RuleOut([.. group.Sites.Where(site => !open.Contains(site))]);
        if (outcome is Safe { Proof: var proof })
        {
            Record(group.Sites, slice, proof);
        }

        return outcome;
    }

    /// <summary>All invariants about the slice itself are on the board by now, and so belong to the whole proof.</summary>
    private void Record(CheckSite[] sites, TransitionSystem slice, Proof proof)
    {
        if (!ReferenceEquals(proof.System, slice))
        {
            board.Prove(sites, proof);
        }
        else if (proof is { Method: ProofMethod.Induction, K: 0 })
        {
            board.RuleOut(sites);
        }
        else
        {
            // A checker instantiates only a part's own facts about cells.
            var cellFacts = slice.Locations.Select(at =>
                proof.Invariants[at.Index].Where(fact => Traversal.Variables(fact).Except(at.Variables).Any()).ToList()
            );
            board.Prove(sites, proof with { Invariants = [.. cellFacts] });
        }
    }

    private List<Invariant> InvariantsOf(TransitionSystem slice) =>
        [
            .. board
                .Invariants.GroupBy(invariant => invariant.Location)
                .SelectMany(facts =>
                {
                    var foreign = Traversal
                        .PostOrder(facts.Select(fact => fact.Condition))
                        .ReadingOtherThan(slice.Locations[facts.Key].Variables.ToHashSet());
                    return facts.Where(fact => !foreign.Contains(fact.Condition));
                }),
        ];

    private sealed record Group(CheckSite[] Sites, double Seconds, HashSet<CheckSite> Assumed);
}
