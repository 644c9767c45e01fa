using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Shapes;

/// <param name="Excluded">The failures, by location and place in its list, that are known not to be the first of a run.</param>
/// <param name="Constants">A variable that takes more values, besides the program's own constants, is untraceable.</param>
/// <param name="Shapes">The most to try.</param>
public sealed record ShapeLimits(IReadOnlySet<(int Location, int Failure)> Excluded, int Constants, int Shapes);

public abstract record ShapeResult
{
    /// <summary>A proof: so many shapes cover all runs, and none fails.</summary>
    public sealed record Closed(int Count) : ShapeResult;

    /// <summary>Perhaps only on a heap that no run makes.</summary>
    public sealed record MayFail(CheckSite Site) : ShapeResult;

    /// <summary>The variable has to be forgotten.</summary>
    public sealed record Untraceable(Variable Variable) : ShapeResult;

    public sealed record TooMany : ShapeResult;
}

/// <summary>
/// Covers heaps of any size with finitely many graphs. A step is the system's own terms, evaluated bit for bit on the objects
/// near the variables, while a <see cref="Grammar"/> stands for the rest.
/// </summary>
public sealed class ShapeAnalysis
{
    private readonly Symmetry symmetry;

    private ShapeAnalysis(Symmetry symmetry) => this.symmetry = symmetry;

    /// <summary>Null where the system allocates nothing in its loops.</summary>
    public static ShapeAnalysis? For(TransitionSystem system) => Symmetry.Of(system) is { } symmetry ? new(symmetry) : null;

    public ShapeResult Explore(ShapeAbstraction abstraction, ShapeLimits limits, IPacer pacer) =>
        new Exploration(symmetry, abstraction, limits, pacer).Run();
}
