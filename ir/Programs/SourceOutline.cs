namespace Kinduct.Ir.Programs;

/// <summary>
/// The source's functions and their control flow, tied to the blocks of the lowered program. Lowering folds constants and drops
/// dead code, so only this can say what the program lacks.
/// </summary>
/// <param name="Functions">Those that the user's files define. Of those in headers, only the ones that were lowered.</param>
/// <param name="Copies">One for each time that a function was lowered, and one for the code that calls the entry point.</param>
public sealed record SourceOutline(IReadOnlyList<SourceFunction> Functions, IReadOnlyList<FunctionCopy> Copies)
{
    public static SourceOutline Empty { get; } = new([], []);

    /// <summary>Whether a volatile object changes only when the program writes it.</summary>
    public bool VolatileIsMemory { get; init; }

    /// <summary>
    /// The block of each copy of a site's operation, with the copies for which lowering left the check out as plainly true.
    /// No site here is <see cref="CheckSite.IsNumberedLast"/>.
    /// </summary>
    public IReadOnlyList<(CheckSite Site, int Block)> Operations { get; init; } = [];
}

/// <summary>Why something outside the program is expected to call a function.</summary>
public enum FunctionRole
{
    None,
    Handler,
    Step,

    /// <summary>The code that calls the entry point. Each of its calls has the position of the callee.</summary>
    Startup,
}

public sealed class SourceFunction(string name, SourcePosition position, FunctionRole role)
{
    public string Name => name;

    public SourcePosition Position => position;

    public FunctionRole Role => role;

    /// <summary>The entry is first. Empty where the function was never lowered.</summary>
    public IReadOnlyList<SourceSegment> Segments { get; set; } = [];
}

/// <summary>A part of a basic block of the source, up to and including a call.</summary>
/// <param name="Successors">Their places in <see cref="SourceFunction.Segments"/>.</param>
/// <param name="Returns">Whether it ends its function's call.</param>
/// <param name="Effect">Its first call, check or access to memory. Null where it only computes, jumps or returns.</param>
public sealed record SourceSegment(IReadOnlyList<int> Successors, bool Returns, SourcePosition? Effect)
{
    /// <summary>The function of the program that it calls by name.</summary>
    public SourceFunction? Callee { get; init; }

    /// <summary>The volatile globals that it reads, and an empty name for any other volatile read.</summary>
    public IReadOnlyList<string> VolatileReads { get; init; } = [];
}

/// <summary>A function as it was inlined at one call, or as the procedure that all its callers share.</summary>
public sealed class FunctionCopy(SourceFunction function)
{
    /// <summary>For a segment that lowering found dead.</summary>
    public const int NoBlock = -1;

    public SourceFunction Function => function;

    /// <summary>For each segment, a block that every run enters before it gets there.</summary>
    public int[] Blocks { get; } = [.. Enumerable.Repeat(NoBlock, function.Segments.Count)];

    /// <summary>The segments that follow its calls.</summary>
    public List<(FunctionCopy Caller, int Segment)> ReturnsTo { get; } = [];
}
