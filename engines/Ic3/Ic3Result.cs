using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

public abstract record Ic3Result;

/// <summary>
/// The clauses hold initially; and in a step where they, the constraint and <paramref name="Assumed"/> hold, the circuit
/// is not bad and they hold again afterwards. So k is always 1: KIC3 turns a k-inductive argument into such clauses.
/// </summary>
/// <param name="Clauses">Over the latches' present values.</param>
/// <param name="Assumed">The invariants that were polled.</param>
public sealed record Ic3Proof(IReadOnlyList<Literal[]> Clauses, IReadOnlyList<Literal> Assumed) : Ic3Result;

public sealed record Ic3Counterexample(CircuitTrace Trace) : Ic3Result;
