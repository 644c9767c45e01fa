using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>The least and the greatest signed value of the variables, which close their outermost regions.</summary>
public sealed record RegionBounds(IReadOnlyDictionary<Variable, (BigInteger Low, BigInteger High)> ByVariable) : Argument;
