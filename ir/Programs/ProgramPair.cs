using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

/// <summary>Two programs that are to give the same values, both as one program and each by itself.</summary>
/// <param name="Product">Runs a step of the left, then one of the right, and checks the values. It defines the verdict.</param>
/// <param name="Left">It draws the same <see cref="Input"/>s as the others: at its start, and after each meeting.</param>
/// <param name="Right">Likewise.</param>
/// <param name="Values">What must agree at each meeting. The first says whether a side has stopped, which ends the run.</param>
/// <param name="Repeats">Whether a run goes on after the first meeting.</param>
public sealed record ProgramPair(
    Program Product,
    PairSide Left,
    PairSide Right,
    IReadOnlyList<ComparedValue> Values,
    bool Repeats
);

/// <summary>A program, and the empty block that it comes to whenever its values are ready.</summary>
public sealed record PairSide(Program Program, int Meeting);

public sealed record ComparedValue(CheckSite Site, Variable Left, Variable Right, bool IsFloat)
{
    /// <summary>The same bits, so the two zeros differ; but one NaN is as good as another.</summary>
    public Term Agree(Term left, Term right) => IsFloat ? left.Equal(right) | (left.IsNaN() & right.IsNaN()) : left.Equal(right);
}
