using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

public enum ProofMethod
{
    /// <summary>
    /// The invariants hold, no run fails in its first K + 1 steps, and from any state in the invariants, K safe steps through
    /// distinct states are followed by a safe step.
    /// </summary>
    Induction,

    /// <summary>Every run ends within K steps, and none fails.</summary>
    Unrolling,

    /// <summary>Running every input from every state leads to K states in all, and never to a failure.</summary>
    Enumeration,

    /// <summary>No input matters, and the one run, with its regular loops jumped over, ends without a failure.</summary>
    Execution,

    /// <summary>The first inputs fall into K boxes, and from none of them can interval arithmetic get to a failure.</summary>
    Subdivision,

    /// <summary>Whenever a run is at a location, its heap has one of K shapes, from none of which a step fails.</summary>
    Shapes,

    /// <summary>The variables are always in one of K combinations of ranges, from none of which a step fails.</summary>
    Regions,

    /// <summary>The check sites fall into groups, and each group has a proof of its own.</summary>
    Parts,

    /// <summary>
    /// A branching-time formula was evaluated on all of <see cref="Proof.States"/>. This has no certificate. The program's
    /// own checks, if it has any, are proved in <see cref="Proof.Parts"/>.
    /// </summary>
    Fixpoint,
}

/// <summary>Why no run of the system fails. The invariants, a list for each location, are inductive together.</summary>
public sealed record Proof(
    TransitionSystem System,
    string Engine,
    ProofMethod Method,
    int K,
    IReadOnlyList<IReadOnlyList<Term>> Invariants
)
{
    public Argument? Argument { get; init; }

    /// <summary>The failures, by location and place in its list, that the invariants rule out with no unrolling.</summary>
    public IReadOnlyCollection<(int Location, int Failure)> Excluded { get; init; } = [];

    public IReadOnlyList<ProofPart> Parts { get; init; } = [];

    /// <summary>For <see cref="ProofMethod.Fixpoint"/>, the number of states that runs have at their time points.</summary>
    public BigInteger States { get; init; }

    /// <summary>For <see cref="ProofMethod.Fixpoint"/>, whether some runs have no time point, and so were ignored.</summary>
    public bool IgnoresRuns { get; init; }
}

/// <summary>Why none of these sites is the first to fail in a run.</summary>
public sealed record ProofPart(IReadOnlyList<CheckSite> Sites, Proof Proof);
