using System.Numerics;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Solving;

/// <summary>A solver for bit-vector operators, which sees the others only through the definitions of its translation.</summary>
internal interface IBackEnd : IDisposable
{
    ITranslation Translation { get; }

    /// <summary>Translates the term without asserting it.</summary>
    void Load(Term term);

    void Assert(Term condition);

    Answer Check(ReadOnlySpan<Term> assumptions, long budget);

    /// <summary>What the last model says of a translated term, right or wrong.</summary>
    BigInteger Value(Term term);

    bool IsInCore(Term assumption);
}
