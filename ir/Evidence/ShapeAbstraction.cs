using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>How finely to tell heaps apart, so that finitely many shapes cover all runs and none of them fails.</summary>
/// <param name="Length">Parts of the heap that have fewer objects than this are told apart by that number.</param>
/// <param name="Detail">What else tells parts apart.</param>
/// <param name="Forgotten">The variables whose values are taken to be unknown.</param>
public sealed record ShapeAbstraction(int Length, ShapeDetail Detail, IReadOnlyCollection<Variable> Forgotten) : Argument;

/// <summary>Each has all of those before it.</summary>
public enum ShapeDetail
{
    /// <summary>Where a part is entered and left, the sites of the objects around it, and whether it has freed objects.</summary>
    Outline,

    /// <summary>Whether it is empty.</summary>
    Links,

    /// <summary>The sites and constants of its objects. A state also remembers tests of variables.</summary>
    Contents,

    /// <summary>Which of its objects come first and last.</summary>
    Ends,
}
