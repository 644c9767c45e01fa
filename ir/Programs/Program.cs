using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

/// <summary>
/// A graph of small blocks. A run starts in block 0, which has no predecessor, with every variable zero. Passes keep the
/// numbers of blocks: they empty those that are unreachable and append those that they make.
/// </summary>
public sealed record Program(TermFactory Terms, IReadOnlyList<Block> Blocks)
{
    /// <summary>The functions that are not inlined: recursive ones, and those too large to copy.</summary>
    public IReadOnlyList<Procedure> Procedures { get; init; } = [];

    /// <summary>Present where a procedure is recursive.</summary>
    public CallFrames? Frames { get; init; }

    /// <summary>What the source calls a variable. Temporaries and the memory model's own variables have no entry.</summary>
    public IReadOnlyDictionary<Variable, SourceVariable> Names { get; init; } = new Dictionary<Variable, SourceVariable>();

    /// <summary>Present for a C program.</summary>
    public ObjectNumbering? Numbering { get; init; }

    /// <summary>Sentences that a verdict rests on.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>A sentence for each option that names a label or a function which the program lacks.</summary>
    public IReadOnlyList<string> UnmatchedOptions { get; init; } = [];

    /// <summary>Present for a C program, where the front end was asked for it.</summary>
    public Linkage? Linkage { get; init; }

    /// <summary>Present where the front end was asked for the goals of a test suite.</summary>
    public Coverage.CoverageMap? Coverage { get; init; }

    /// <summary>Whether a run that never ends is a failure too.</summary>
    public bool MustEnd { get; init; }

    /// <summary>
    /// Where the source asserts a condition, also in code that lowering found dead. A failure with no condition, such as
    /// <c>assert(0)</c>, is meant to be out of reach and is not among them.
    /// </summary>
    public IReadOnlyList<SourcePosition> Assertions { get; init; } = [];

    /// <summary>Speaks of the blocks as they were lowered. Empty for a circuit and under SV-COMP's rules.</summary>
    public SourceOutline Outline { get; init; } = SourceOutline.Empty;

    public IEnumerable<CheckSite> Sites =>
        Blocks.SelectMany(block => block.Statements).OfType<Check>().Select(check => check.Site).Distinct();
}

/// <summary>
/// One step: draw the inputs, run the statements in order, make all assignments at once, and take the edge whose guard holds.
/// Every term reads the variables as they were on entry, and only this block's inputs. Guards exclude each other; where none
/// holds, the run ends.
/// </summary>
public sealed record Block(
    IReadOnlyList<Input> Inputs,
    IReadOnlyList<Statement> Statements,
    IReadOnlyList<Assignment> Assignments,
    IReadOnlyList<Edge> Edges
)
{
    public static Block Empty { get; } = new([], [], [], []);

    public SourcePosition? Position { get; init; }

    /// <summary>For a copy made by a pass, the block of the lowered program that it stands for.</summary>
    public int? Origin { get; init; }
}

public readonly record struct Assignment(Variable Target, Term Value);

public readonly record struct Edge(Term Guard, int Target);

/// <summary>A variable that takes any value, anew each time its block runs. It may be an array.</summary>
public sealed class Input(Variable variable, InputKind kind, Input? origin = null)
{
    public Variable Variable => variable;

    public InputKind Kind => kind;

    /// <summary>The input of the lowered program that this is, or is a copy of.</summary>
    public Input Origin => origin?.Origin ?? this;

    /// <summary>
    /// For an array that stands for a function of the math library, that function's name. The index is the bits of the first
    /// argument above those of the second, each as wide as the result. A replay calls the host's function instead.
    /// </summary>
    public string? HostFunction { get; init; }

    /// <summary>The function of the C library whose model draws it.</summary>
    public string? Library { get; init; }
}

public enum InputKind
{
    /// <summary>An integer that the program asks for.</summary>
    Integer,

    /// <summary>A float that the program asks for.</summary>
    Float,

    /// <summary>Uninitialized storage, an address, or the result of undefined behaviour.</summary>
    Indeterminate,
}
