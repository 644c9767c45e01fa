using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sites;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports;

/// <summary>Everything that the report files are made from.</summary>
/// <param name="Outcome">The verdict with its evidence.</param>
/// <param name="Program">As it was lowered; null where the run stopped before there was one.</param>
/// <param name="Subject">What was verified.</param>
/// <param name="NameOf">What a check is called, which under SV-COMP's rules is not its usual name.</param>
public sealed record Report(Outcome Outcome, Program? Program, Subject Subject, Func<CheckKind, string> NameOf)
{
    public const string ToolName = "kinduct";

    public static string ToolVersion => typeof(Report).Assembly.GetName().Version!.ToString(3);

    /// <summary>A verdict for each check site, in source order. By default, what the one outcome says about each.</summary>
    public IReadOnlyList<SiteResult> Sites { get; init; } = SitesOf(Outcome, Program);

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Null where nobody has looked, which leaves the reach of every site unknown.</summary>
    public ReachFindings? Reach { get; init; }

    public IReadOnlyList<string> Assumptions => Program?.Assumptions ?? (Outcome as Unknown)?.Assumptions ?? [];

    /// <summary>Whether every site got a search of its own, which the text then shows.</summary>
    public bool IsPerSite { get; init; }

    /// <summary>Why some sites are unknown, also where another has failed.</summary>
    public Unknown? Obstacle
    {
        get => field ?? Outcome as Unknown;
        init;
    }

    /// <summary>Those that --only has left out. They keep their numbers, so that the others keep their names.</summary>
    public IReadOnlyList<CheckSite> SkippedSites { get; init; } = [];

    public SiteNames Names => field ??= new SiteNames(Sites.Select(result => result.Site).Union(SkippedSites), NameOf);

    /// <summary>How the sites compare with an earlier report.</summary>
    public Comparison? Comparison { get; init; }

    internal Fingerprints Fingerprints => field ??= new Fingerprints(Sources);

    internal SourceFiles Sources { get; } = new();

    internal SourceSyntax Syntax => field ??= new SourceSyntax(Sources);

    /// <summary>The runs that fail, and the one that reaches an unsupported construct.</summary>
    internal IEnumerable<Trace> Traces => Sites.Select(result => result.Trace).Append(Obstacle?.Trace).OfType<Trace>();

    internal string Verdict =>
        Outcome switch
        {
            Safe => "SAFE",
            Unsafe => "UNSAFE",
            _ => "UNKNOWN",
        };

    /// <summary>What the verdict line has in parentheses.</summary>
    internal string? Reason =>
        Outcome switch
        {
            Unsafe failure => NameOf(failure.Trace.Site.Kind),
            Unknown unknown => unknown.Reason,
            _ => null,
        };

    internal SiteReach ReachOf(CheckSite site) => Reach?.Sites.GetValueOrDefault(site) ?? SiteReach.Unknown;

    internal IEnumerable<CheckSite> ProvedSites(SiteReach reach) =>
        Sites
            .Where(result => result.Verdict == SiteVerdict.Proved && ReachOf(result.Site) == reach)
            .Select(result => result.Site);

    /// <summary>A failure with no condition, such as <c>assert(0)</c>: that no run gets there is the very thing proved.</summary>
    internal bool IsMeantToBeUnreachable(CheckSite site) =>
        site.Kind == CheckKind.Assertion && Program?.Assertions.Contains(site.Position) != true;

    internal string Describe(CheckSite site) => $"{site.Message} [{NameOf(site.Kind)}] ({Names[site]})";

    private static List<SiteResult> SitesOf(Outcome outcome, Program? program) =>
        [
            .. (program?.Sites ?? [])
                .Union(outcome is Unsafe failure ? [failure.Trace.Site] : [])
                .Union(
                    outcome is Safe { Rankings: not null }
                        ? RankingChecks.Places(program!).Select(place => RankingChecks.SiteAt(program!, place))
                        : []
                )
                .Where(site => site.Kind != CheckKind.Unsupported)
                .InSourceOrder()
                .Select(site =>
                    outcome switch
                    {
                        Safe => new SiteResult(site, SiteVerdict.Proved),
                        Unsafe { Trace: var trace } when trace.Site == site => new SiteResult(site, SiteVerdict.Failed, trace),
                        _ => new SiteResult(site, SiteVerdict.Unknown),
                    }
                ),
        ];
}

/// <summary>The files that were verified, and how they were compiled.</summary>
public sealed record Subject(IReadOnlyList<string> Files)
{
    public IReadOnlyList<string> ClangFlags { get; init; } = [];

    /// <summary>Where <c>kinduct.h</c> is.</summary>
    public string? HeaderFolder { get; init; }

    public IReadOnlyCollection<CheckKind> Checks { get; init; } = [];

    /// <summary>The text of the SV-COMP property file whose rules apply, if one does.</summary>
    public string? Property { get; init; }
}
