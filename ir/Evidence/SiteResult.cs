using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Evidence;

public enum SiteVerdict
{
    Proved,
    Failed,
    Unknown,
}

/// <summary>A site that has failed comes with the run that fails it.</summary>
public sealed record SiteResult(CheckSite Site, SiteVerdict Verdict, Trace? Trace = null);

/// <summary>Something that the user should look at, whatever the verdict. Its kind is a name like that of a check.</summary>
public sealed record Warning(string Kind, string Message, SourcePosition Position)
{
    /// <summary>The other places that it is about, and what to try.</summary>
    public IReadOnlyList<WarningNote> Notes { get; init; } = [];
}

public sealed record WarningNote(string Message, SourcePosition Position);
