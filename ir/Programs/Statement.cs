using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

public abstract record Statement;

/// <summary>Discards the run here unless the condition holds.</summary>
public sealed record Assume(Term Condition) : Statement;

/// <summary>Fails the run here unless the condition holds.</summary>
public sealed record Check(CheckSite Site, Term Condition) : Statement
{
    /// <summary>Says more about a failure. Like a note, it is only for the replay.</summary>
    public Remark? Detail { get; init; }
}

/// <summary>The user's guess at an invariant, with no effect on the run.</summary>
public sealed record Hint(Term Condition) : Statement;

/// <summary>
/// A time point of a temporal formula, with the truth of each of its atoms. It has no effect on the run. As lowered, it ends its
/// block, which has one edge.
/// </summary>
public sealed record Tick(SourcePosition Position, IReadOnlyList<Term> Atoms) : Statement;

/// <summary>Something to show in a trace, with no effect on the run.</summary>
public sealed record Note(NoteKind Kind, SourcePosition Position, Remark Remark) : Statement
{
    /// <summary>Present where the note is about an input.</summary>
    public Supply? Supply { get; init; }
}

public enum NoteKind
{
    /// <summary>A function hands the program a value of its choice.</summary>
    Input,
    Assignment,
    Call,

    /// <summary>The remark's one value is the object that is allocated.</summary>
    Allocation,

    /// <summary>The remark's one value is the object that is freed.</summary>
    Release,
}

/// <summary>Text that depends on the values of some bit-vector terms in a run. Empty text says nothing.</summary>
public sealed record Remark(IReadOnlyList<Term> Values, Func<IReadOnlyList<System.Numerics.BigInteger>, string> Render);
