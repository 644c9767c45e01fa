using System.Numerics;
using Kinduct.Ir.Runs;

namespace Kinduct.Ir.Evidence;

/// <summary>A stretch of a run that is proved and not stepped. Each of its blocks draws what it drew when it last ran.</summary>
/// <param name="Path">The blocks that are repeated. An inner leap stands in place of its block.</param>
/// <param name="Count">How often.</param>
/// <param name="Apply">Makes the state what it is after the stretch.</param>
public sealed record Leap(IReadOnlyList<(int Block, Leap? Inner)> Path, BigInteger Count, Action<Interpreter> Apply);
