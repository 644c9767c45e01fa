using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// A Boolean input that stands for "what is claimed at the location holds of these arguments", one for each of its variables. It
/// occurs only positively, in guards and failures.
/// </summary>
public readonly record struct Application(Variable Placeholder, int Location, IReadOnlyList<Term> Arguments);
