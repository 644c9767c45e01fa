using Kinduct.Ir.Programs;

namespace Kinduct.Frontend;

/// <summary>What to compile, and what the program is taken to mean.</summary>
public sealed record FrontendOptions(IReadOnlyList<string> Files)
{
    /// <summary>The target, include paths, definitions and the user's own flags.</summary>
    public IReadOnlyList<string> ClangFlags { get; init; } = [];

    /// <summary>Flags for single files, which come before <see cref="ClangFlags"/>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> FileFlags { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>Sentences for <see cref="Program.Assumptions"/> on what the build's flags keep from being checked.</summary>
    public IReadOnlyList<string> BuildAssumptions { get; init; } = [];

    /// <summary>Where present, a run is this loop instead of a call of <see cref="Entry"/>.</summary>
    public StepOptions? Steps { get; init; }

    /// <summary>C expressions over the globals. If given, each time point is a <see cref="Tick"/> with their truth.</summary>
    public IReadOnlyList<string>? Atoms { get; init; }

    /// <summary>Whether each volatile read gives any value.</summary>
    public bool VolatileIsAny { get; init; }

    /// <summary>Addresses that may be read and written, and whose reads give any value.</summary>
    public IReadOnlyList<AddressRange> DeviceRanges { get; init; } = [];

    public IReadOnlyCollection<CheckKind> Checks { get; init; } = [.. CheckKinds.Default];

    public string Entry { get; init; } = "main";

    public IReadOnlyCollection<string> Stubs { get; init; } = [];

    public IReadOnlyCollection<string> ErrorLabels { get; init; } = [];

    public bool MallocNeverFails { get; init; }

    /// <summary>
    /// SV-COMP's rules: only whole objects bound an access, and only <see cref="ErrorFunction"/> fails an assertion.
    /// </summary>
    public bool CompetitionRules { get; init; }

    public string? ErrorFunction { get; init; }

    /// <summary>Where present, the program gets checks for the goals of this criterion, and a map of them.</summary>
    public Ir.Coverage.Criterion? Coverage { get; init; }

    /// <summary>Whether to fill in <see cref="Program.Linkage"/>, which costs a look-up of every name among the models.</summary>
    public bool DescribesLinkage { get; init; }

    /// <summary>Whether to model what follows a failed check too, so that any check can be taken out of the program.</summary>
    public bool ChecksMayBeDropped { get; init; }

    /// <summary>Present where the program is one of two that are compared.</summary>
    internal Comparing.SideHarness? Side { get; init; }

    /// <summary>A part of an address must keep no block reachable, so it has no object either.</summary>
    internal bool LosesPartsOfAddresses => Selects(CheckKind.Leak) && !CompetitionRules;

    internal bool Selects(CheckKind kind) =>
        kind == CheckKind.Unsupported || Checks.Contains(kind) || (kind == CheckKind.Deref && Side is { GuardsMemory: true });
}

/// <summary>Calls <see cref="Init"/> once, then for ever: chooses inputs under the assumptions, and calls the step.</summary>
public sealed record StepOptions(string Step)
{
    public string? Init { get; init; }

    /// <summary>Variables or parts of them, such as <c>U</c> or <c>U.wheel[2].speed</c>.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>C expressions.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];
}

public readonly record struct AddressRange(ulong Start, ulong Size)
{
    public override string ToString() => $"0x{Start:x}:0x{Size:x}";
}
