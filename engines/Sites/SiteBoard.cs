using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Sites;

/// <summary>
/// What is known about each site, and the invariants that hold while no check has failed. A proof says that its sites are never
/// the first to fail, so each may assume all other checks without any circle. Beyond an unsupported construct a run could get
/// anywhere, so no site counts as proved until all such constructs are proved out of reach.
/// </summary>
internal sealed class SiteBoard
{
    private readonly Lock gate = new();
    private readonly TransitionSystem system;
    private readonly SiteQuery query;
    private readonly HashSet<CheckSite> open;
    private readonly Dictionary<CheckSite, Trace> failed = [];
    private readonly HashSet<CheckSite> proved = [];
    private readonly List<CheckSite> unannounced = [];
    private readonly List<CheckSite> ruledOut = [];
    private readonly List<ProofPart> parts = [];
    private readonly List<Invariant> invariants = [];
    private readonly HashSet<Invariant> known = [];
    private int unprovedConstructs;
    private bool isClosed;
    private volatile bool hasIntervals;

    public SiteBoard(Program lowered, TransitionSystem system, IEnumerable<CheckSite> sites, SiteQuery query)
    {
        (Lowered, this.system, this.query, open) = (lowered, system, query, [.. sites]);
        unprovedConstructs = open.Count(IsConstruct);
        Failures = system
            .Locations.SelectMany(location =>
                location.Failures.Select((failure, i) => (failure.Site, Place: (location.Index, i)))
            )
            .ToLookup(entry => entry.Site, entry => entry.Place);
        RuleOut([.. open.Where(site => !Failures.Contains(site))]);
    }

    /// <summary>No site is open any more.</summary>
    public event Action? Finished;

    public Program Lowered { get; }

    /// <summary>Each site's places in the system.</summary>
    public ILookup<CheckSite, (int Location, int Failure)> Failures { get; }

    public bool HasIntervals
    {
        get => hasIntervals;
        set => hasIntervals = value;
    }

    /// <summary>Unsupported constructs come first, since all proofs wait for them.</summary>
    public List<CheckSite> Open => Locked(() => open.InSourceOrder().OrderByDescending(IsConstruct).ToList());

    public HashSet<CheckSite> Failed => Locked(() => failed.Keys.ToHashSet());

    public List<Invariant> Invariants => Locked(() => invariants.ToList());

    public bool IsOpen(CheckSite site) => Locked(() => open.Contains(site));

    public bool IsProved(CheckSite site) => Locked(() => proved.Contains(site));

    /// <summary>The program without the runs that end at these sites, whose failures are no news.</summary>
    public Program Without(Program program, IReadOnlySet<CheckSite> sites) =>
        CheckSelection.Keep(program, site => !sites.Contains(site), assumeOthers: !query.RunsGoOn);

    /// <summary>They must be inductive over the steps that do not fail, together with those already here.</summary>
    public void AddInvariants(IEnumerable<Invariant> facts) => Change(() => invariants.AddRange(facts.Where(known.Add)));

    /// <summary>From no state within the invariants is one of these sites the first to fail in a step.</summary>
    public void RuleOut(IReadOnlyList<CheckSite> sites) => Change(() => ruledOut.AddRange(MarkProved(sites)));

    /// <summary>With a proof about the slice for just these sites, which may rest on the invariants here.</summary>
    public void Prove(IReadOnlyList<CheckSite> sites, Proof proof) =>
        Change(() =>
        {
            if (MarkProved(sites).Count > 0)
            {
                parts.Add(new ProofPart(sites, proof));
            }
        });

    /// <summary>For a run that has been replayed. Returns whether it is news.</summary>
    public bool Fail(Trace trace)
    {
        var isNews = false;
        Change(() =>
        {
            if (proved.Remove(trace.Site))
            {
                throw new InvalidOperationException($"a run fails the proved check at {trace.Site.Position}");
            }

            isNews = open.Remove(trace.Site) && failed.TryAdd(trace.Site, trace);
            if (isNews && !IsConstruct(trace.Site))
            {
                query.OnResult?.Invoke(new SiteResult(trace.Site, SiteVerdict.Failed, trace));
            }
        });
        return isNews;
    }

    /// <summary><paramref name="end"/> is why the search stopped. Workers that report after this are not heard.</summary>
    public SiteOutcome Close(Unknown? end)
    {
        lock (gate)
        {
            isClosed = true;
            if (end is not null && open.FirstOrDefault(IsConstruct) is { } blocking)
            {
                var doubt = $"{blocking.Position}: note: not proved out of reach: {blocking.Message}";
                end = end with { Details = [.. end.Details, doubt, $"Sites whose proofs wait for that: {unannounced.Count}."] };
            }

            List<SiteResult> results = [.. query.Sites.Where(site => !IsConstruct(site)).InSourceOrder().Select(ResultOf)];
            Outcome outcome =
                results.Find(result => result.Trace is not null)?.Trace is { } first ? new Unsafe(first)
                : failed.Values.FirstOrDefault() is { } construct ? Unsupported(construct)
                : open.Count == 0 && results.TrueForAll(result => result.Verdict == SiteVerdict.Proved) ? new Safe(WholeProof())
                : open.Count > 0 && end is not null ? end
                : new Unknown(Unknown.InternalError, 0) { Details = ["A run fails a check that was proved."] };
            return new SiteOutcome(outcome, results)
            {
                Obstacle =
                    failed.Values.FirstOrDefault(trace => IsConstruct(trace.Site)) is { } reached ? Unsupported(reached)
                    : open.Count > 0 ? end
                    : null,
            };
        }
    }

    private static bool IsConstruct(CheckSite site) => site.Kind == CheckKind.Unsupported;

    private static Unknown Unsupported(Trace trace) =>
        new($"unsupported: {trace.Site.Message} at {trace.Site.Position}", 0) { Trace = trace };

    private SiteResult ResultOf(CheckSite site) =>
        failed.TryGetValue(site, out var trace)
            ? new(site, SiteVerdict.Failed, trace)
            : new(site, proved.Contains(site) && unprovedConstructs == 0 ? SiteVerdict.Proved : SiteVerdict.Unknown);

    private Proof WholeProof()
    {
        var byLocation = invariants.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
        return new Proof(system, "parts", ProofMethod.Parts, 0, [.. system.Locations.Select(at => byLocation[at.Index].ToList())])
        {
            Excluded = [.. ruledOut.SelectMany(site => Failures[site])],
            Parts = parts,
        };
    }

    private List<CheckSite> MarkProved(IReadOnlyList<CheckSite> sites)
    {
        var news = sites.Where(open.Remove).ToList();
        proved.UnionWith(news);
        unprovedConstructs -= news.Count(IsConstruct);
        unannounced.AddRange(news.Where(site => !IsConstruct(site)));
        if (unprovedConstructs == 0)
        {
            unannounced.ForEach(site => query.OnResult?.Invoke(new SiteResult(site, SiteVerdict.Proved)));
            unannounced.Clear();
        }

        return news;
    }

    private void Change(Action change)
    {
        lock (gate)
        {
            if (!isClosed)
            {
                change();
            }

            if (open.Count == 0)
            {
                Finished?.Invoke();
            }
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
        {
            return read();
        }
    }
}
