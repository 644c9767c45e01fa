namespace Kinduct.Ir.Programs;

/// <summary>One way to fail at one place in the source. Inlining makes many checks of one site.</summary>
public sealed record CheckSite(CheckKind Kind, string Message, SourcePosition Position)
{
    /// <summary>
    /// Whether it is numbered after its function's other sites of the check, so that their released names stay.
    /// </summary>
    public bool IsNumberedLast { get; init; }
}

public enum CheckKind
{
    Assertion,
    Overflow,
    Division,
    Shift,
    Deref,
    Free,
    FloatCast,
    Leak,
    Cleanup,
    Uninitialized,
    UnsignedOverflow,
    NaN,
    Conversion,
    FloatOverflow,
    Alignment,
    PointerArithmetic,

    /// <summary>A run that never ends. No statement checks it; see <see cref="Program.MustEnd"/>.</summary>
    Termination,

    /// <summary>The bad state of a circuit, or a probe of a coverage goal.</summary>
    Goal,
    Ltl,
    Ctl,

    /// <summary>Two implementations give different results.</summary>
    Equivalence,

    /// <summary>A network's output is one that its property forbids.</summary>
    Output,

    /// <summary>A construct without a model. A run that gets there is no failure, but makes a proof impossible.</summary>
    Unsupported,
}

public static class CheckKinds
{
    public static IReadOnlyList<CheckKind> Default { get; } =
    [.. Enum.GetValues<CheckKind>().Where(kind => kind <= CheckKind.FloatCast)];

    public static IReadOnlyList<CheckKind> Selectable { get; } =
    [.. Enum.GetValues<CheckKind>().Where(kind => kind < CheckKind.Goal)];

    public static IEnumerable<CheckSite> InSourceOrder(this IEnumerable<CheckSite> sites) =>
        sites
            .OrderBy(site => site.Position.File, StringComparer.Ordinal)
            .ThenBy(site => (site.Position.Line, site.Position.Column));

    /// <summary>The spelling on the command line and in verdicts.</summary>
    public static string Name(this CheckKind kind) =>
        kind switch
        {
            CheckKind.FloatCast => "float-cast",
            CheckKind.UnsignedOverflow => "unsigned-overflow",
            CheckKind.FloatOverflow => "float-overflow",
            CheckKind.PointerArithmetic => "pointer-arithmetic",
            _ => kind.ToString().ToLowerInvariant(),
        };
}
