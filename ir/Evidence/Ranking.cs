using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>
/// Why a loop or a recursion ends: from one visit to the next, the first of the measures that changes makes progress. No bound is
/// needed, since a bit-vector has only so many values.
/// </summary>
/// <param name="Block">A loop head or the entry of a recursive procedure, in the lowered program.</param>
/// <param name="Measures">Over the lowered program's variables, as they are when a run is about to enter the block.</param>
public sealed record Ranking(int Block, IReadOnlyList<Measure> Measures);

/// <summary>A bit-vector that makes progress by falling, or else by rising.</summary>
public readonly record struct Measure(Term Value, bool IsSigned, bool Rises);
