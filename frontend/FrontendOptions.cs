using Kinduct.Ir.Programs;

namespace Kinduct.Frontend;

/// <summary>What to compile, and what the program is taken to mean.</summary>
public sealed record FrontendOptions(IReadOnlyList<string> Files)
{
    /// <summary>The target, include paths, definitions and the user's own flags.</summary>
    public IReadOnlyList<string> ClangFlags { get; init; } = [];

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

    /// <summary>Whether to fill in <see cref="Program.Linkage"/>, which costs a look-up of every name among the models.</summary>
    public bool DescribesLinkage { get; init; }

    internal bool Selects(CheckKind kind) => kind == CheckKind.Unsupported || Checks.Contains(kind);
}
