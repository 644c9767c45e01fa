using System.Collections.Immutable;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Shapes;

/// <summary>
/// The least set of graphs that steps do not leave. A step is evaluated until it meets an obstacle, and then goes on once for
/// each outcome of the test, or for each way to unfold the cell, including those that the grammar learns later.
/// </summary>
internal sealed class Exploration
{
    private const int MostNodes = 96;

    private readonly Symmetry symmetry;
    private readonly ShapeLimits limits;
    private readonly IPacer pacer;
    private readonly Vocabulary vocabulary;
    private readonly Grammar grammar;
    private readonly Successors successors;
    private readonly HashSet<Term>[] foldedArrays;
    private readonly HashSet<Term>[] foldedLinks;
    private readonly Queue<Action> agenda = [];
    private readonly HashSet<(int Location, Graph Graph)> shapes = [];
    private ShapeResult? result;

    public Exploration(Symmetry symmetry, ShapeAbstraction abstraction, ShapeLimits limits, IPacer pacer)
    {
        (this.symmetry, this.limits, this.pacer) = (symmetry, limits, pacer);
        vocabulary = new Vocabulary(symmetry, abstraction.Forgotten);
        grammar = new Grammar(new Naming(vocabulary, abstraction), abstraction.Detail == ShapeDetail.Outline, agenda);
        successors = new Successors(symmetry, vocabulary, abstraction.Detail, limits.Constants);
        foldedArrays = ArraysSoFar(symmetry.System);
        foldedLinks = Array.ConvertAll(foldedArrays, arrays => arrays.Intersect(symmetry.Links).ToHashSet());
    }

    public ShapeResult Run()
    {
        Reach(0, Graph.Empty);
        while (result is null && agenda.TryDequeue(out var next))
        {
            pacer.Checkpoint();
            next();
        }

        return result ?? new ShapeResult.Closed(shapes.Count);
    }

    /// <summary>For each location, the arrays that have been part of the state on some way there.</summary>
    private static HashSet<Term>[] ArraysSoFar(TransitionSystem system)
    {
        var arrays = system.Locations.Select(at => at.Variables.Where(one => one.Sort.IsArray).ToHashSet<Term>()).ToArray();
        var pending = new Queue<Location>(system.Locations);
        while (pending.TryDequeue(out var location))
        {
            foreach (var exit in location.Exits.Where(exit => !arrays[exit.Target].IsSupersetOf(arrays[location.Index])))
            {
                arrays[exit.Target].UnionWith(arrays[location.Index]);
                pending.Enqueue(system.Locations[exit.Target]);
            }
        }

        return arrays;
    }

    private void Reach(int location, Graph graph)
    {
        if (!shapes.Add((location, graph)))
        {
            return;
        }

        if (shapes.Count > limits.Shapes || graph.Tags.Length > MostNodes)
        {
            result ??= new ShapeResult.TooMany();
        }

        agenda.Enqueue(() =>
        {
            var scene = new Scene(symmetry, vocabulary, graph);
            var tests = scene.Tests.Where(known => known.Test is not Constant);
            Follow(new Progress(symmetry.System.Locations[location], [.. tests], 0), scene);
        });
    }

    private void Follow(Progress start, Scene scene)
    {
        var pending = new Stack<Progress>([start]);
        while (result is null && pending.TryPop(out var progress))
        {
            pacer.Checkpoint();
            var now = new Case(scene, progress.Decided, foldedLinks[progress.Location.Index]);
            switch (Advance(now, ref progress))
            {
                case Obstacle.Test { Condition: var test }:
                    var holds = test is { Op: Op.Equal, Arguments: [var left, Constant right] }
                        ? (left, right)
                        : (test, test.Factory.True);
                    pending.Push(progress with { Decided = progress.Decided.Push(holds) });
                    pending.Push(progress with { Decided = progress.Decided.Push((test, test.Factory.False)) });
                    break;
                case Obstacle.Folded { Place: var place }:
                    Resume(progress, scene.Graph, place);
                    break;
                case Obstacle.Untraceable { Variable: var variable }:
                    result = new ShapeResult.Untraceable(variable);
                    break;
            }
        }
    }

    private void Resume(Progress progress, Graph graph, (int Edge, int Port) place) =>
        grammar.Unfold(graph, place, unfolded => Follow(progress, new Scene(symmetry, vocabulary, unfolded)));

    /// <summary>Null where the step is over.</summary>
    private Obstacle? Advance(Case now, ref Progress progress)
    {
        var (location, failures) = (progress.Location, progress.Location.Failures);
        for (; progress.Passed < failures.Count + location.Exits.Count; progress = progress with { Passed = progress.Passed + 1 })
        {
            var exit = progress.Passed < failures.Count ? null : location.Exits[progress.Passed - failures.Count];
            if (exit is null && limits.Excluded.Contains((location.Index, progress.Passed)))
            {
                continue;
            }

            if (now.Decide(exit?.Guard ?? failures[progress.Passed].Condition, out var holds) is { } obstacle)
            {
                return obstacle;
            }

            if (holds)
            {
                result ??= exit is null ? new ShapeResult.MayFail(failures[progress.Passed].Site) : null;
                return exit is null ? null : Take(now, location, exit);
            }
        }

        return null;
    }

    private Obstacle? Take(Case now, Location location, Exit exit)
    {
        if (successors.Of(now, exit, foldedArrays[location.Index], out var obstacle) is { } graph)
        {
            Reach(exit.Target, grammar.Fold(graph));
        }

        return obstacle;
    }

    /// <summary>A step under way, in which so many failures and then guards are known to be false.</summary>
    private readonly record struct Progress(Location Location, ImmutableStack<(Term Test, Constant Outcome)> Decided, int Passed);
}
