using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <summary>Reads the graph at the end of a step off the values of an exit.</summary>
internal sealed class Successors(Symmetry symmetry, Vocabulary vocabulary, ShapeDetail detail, int mostConstants)
{
    /// <summary>Enough for a shallow call stack or a small table.</summary>
    private const int MostPlainCells = 16;

    private readonly Dictionary<Variable, HashSet<Constant>> constants = [];
    private readonly HashSet<Constant> literals =
    [
        .. Traversal.PostOrder(symmetry.System.Locations.SelectMany(location => location.Roots)).OfType<Constant>(),
    ];
    private readonly List<Cell> cells = [];
    private readonly ILookup<int, Term> tests = TestsOf(symmetry, detail);

    /// <summary>Null, with an obstacle, where the case has to be refined first.</summary>
    /// <param name="now">Takes the exit.</param>
    /// <param name="exit">The exit.</param>
    /// <param name="foldedArrays">Those of which edges may have cells.</param>
    /// <param name="obstacle">The first that was met.</param>
    public Graph? Of(Case now, Exit exit, IReadOnlySet<Term> foldedArrays, out Obstacle? obstacle)
    {
        cells.Clear();
        var (variables, objects) = (symmetry.System.Locations[exit.Target].Variables, now.Scene.Objects);
        for (var i = 0; i < variables.Count; i++)
        {
            obstacle =
                !vocabulary.IsFollowed(variables[i]) ? null
                : variables[i].Sort.IsArray ? AddArray(now, variables[i], now[exit.Values[i]], foldedArrays)
                : variables[i] == symmetry.Numbering.Watched ? AddWatched(now, variables[i], now[exit.Values[i]])
                : Add(now, Cell.Root, vocabulary.NumberOf(new Field(variables[i])), now[exit.Values[i]]);
            if (obstacle is not null)
            {
                return null;
            }
        }

        KeepDeadConstants(now.Scene.Graph, variables);
        AddTests(now, exit, variables);
        var edges = now.Scene.Graph.Edges;
        for (var node = 0; node < objects.Count; node++)
        {
            if (objects.IsNamed(node) && IsMentioned(node, edges))
            {
                cells.Add(new Cell(Cell.Root, vocabulary.NumberOf(new Field(objects[node])), node));
            }
        }

        obstacle = null;
        return new Graph([.. Enumerable.Range(0, objects.Count).Select(objects.TagOf)], [.. cells], edges);
    }

    /// <summary>The comparisons of plain variables that the system makes, at each location that has those variables.</summary>
    private static ILookup<int, Term> TestsOf(Symmetry symmetry, ShapeDetail detail)
    {
        var locations = detail >= ShapeDetail.Contents ? symmetry.System.Locations : [];
        return (
            from test in Traversal.PostOrder(locations.SelectMany(location => location.Roots))
            where test.Op is Op.Equal or Op.SignedLess or Op.UnsignedLess
            where test.Arguments is [{ Op: <= Op.Variable }, { Op: <= Op.Variable }]
            let variables = Traversal.Variables(test).ToList()
            where !variables.Exists(one => symmetry.HoldsObjects(one) || symmetry.Numbering.Counters.ContainsKey(one))
            from location in locations
            where variables.TrueForAll(location.Variables.Contains)
            select (location.Index, test)
        ).ToLookup(entry => entry.Index, entry => entry.test);
    }

    private bool IsMentioned(int node, Edge[] edges) =>
        cells.Exists(cell => cell.Owner == node || cell.Value == node) || Array.Exists(edges, edge => edge.Nodes.Contains(node));

    /// <summary>A test of constants says nothing that they do not.</summary>
    private void AddTests(Case now, Exit exit, IReadOnlyList<Variable> variables)
    {
        var after = new Substitution(variable => now[variables.Zip(exit.Values).First(pair => pair.First == variable).Second]);
        foreach (var test in tests[exit.Target])
        {
            var operands = Traversal.Variables(test).ToList();
            if (operands.TrueForAll(operand => cells.Exists(cell => vocabulary[cell.Field].Key == operand)))
            {
                continue;
            }

            if (now[after.Apply(test)] is Constant outcome)
            {
                cells.Add(new Cell(Cell.Root, vocabulary.NumberOf(new Field(test)), vocabulary.ValueOf(outcome)));
            }
        }
    }

    private Obstacle? AddArray(Case now, Variable array, Term value, IReadOnlySet<Term> foldedArrays)
    {
        var (under, objects) = (Case.Unwritten(value), now.Scene.Objects);
        if (under.Op is not (Op.Variable or Op.UniformArray))
        {
            return now.ObstacleIn(under) ?? new Obstacle.Untraceable(array);
        }

        // A new array would leave the cells in edges out of date, and one of pointers must start as null.
        var isOutdated = foldedArrays.Contains(array) && now.Scene.Graph.Edges.Length > 0;
        var isUnfit = symmetry.IsIndexedByObject(array)
            ? under != array && (isOutdated || (symmetry.HoldsObjects(array) && under != under.Factory.Zero(under.Sort)))
            : Case.Written(value).Skip(MostPlainCells).Any();
        if (isUnfit)
        {
            return new Obstacle.Untraceable(array);
        }

        foreach (var (index, held) in Case.Written(value))
        {
            var (owner, field) = objects.PlaceOf(array, index);
            var obstacle = now.Scene.Graph.Summarizing(owner, field) is { } place
                ? now.ObstacleIn(held) ?? new Obstacle.Folded(place)
                : Add(now, owner, field, held);
            if (obstacle is not null)
            {
                return obstacle;
            }
        }

        return null;
    }

    /// <summary>
    /// Nothing reads them, but without them the objects would fold into the same nonterminals as unknown ones, and blur those.
    /// </summary>
    private void KeepDeadConstants(Graph graph, IReadOnlyList<Variable> live)
    {
        foreach (var cell in graph.Cells)
        {
            var isData = cell is { Owner: >= 0, IsPointer: false, Field: not Vocabulary.Mark };
            if (isData && !live.Contains(vocabulary[cell.Field].Key))
            {
                cells.Add(cell);
            }
        }
    }

    /// <summary>A mark in an edge cannot be moved. It is out of date too if the variable has been dead meanwhile.</summary>
    private Obstacle? AddWatched(Case now, Variable watched, Term value)
    {
        if (now.Scene.FoldedWatched is not null)
        {
            return value == watched ? null : now.ObstacleIn(value) ?? new Obstacle.Untraceable(watched);
        }

        if (value is not Constant { IsZero: false } number)
        {
            return Add(now, Cell.Root, vocabulary.NumberOf(new Field(watched)), value);
        }

        cells.Add(new Cell(now.Scene.Objects.NodeOf(number), Vocabulary.Mark, vocabulary.ValueOf(watched.Factory.True)));
        return null;
    }

    private Obstacle? Add(Case now, int owner, int field, Term value)
    {
        var (variable, objects) = ((Variable)vocabulary[field].Key, now.Scene.Objects);
        var isCounter = symmetry.Numbering.Counters.TryGetValue(variable, out var tag);
        var isPointerInObject = owner != Cell.Root && symmetry.HoldsObjects(variable);
        if (value is not Constant constant)
        {
            return now.ObstacleIn(value) ?? (isPointerInObject ? new Obstacle.Untraceable(variable) : null);
        }

        if (isPointerInObject && constant.IsZero)
        {
            return null;
        }

        if (isCounter && !symmetry.IsNamed(tag, constant.Value + (symmetry.TellsLatest(variable) ? 0 : 1)))
        {
            var latest = symmetry.TellsLatest(variable)
                ? objects.NodeOf(objects.Number(tag, constant.Value))
                : vocabulary.ValueOf(variable.Like(Objects.Latest));
            cells.Add(new Cell(owner, field, latest));
            return null;
        }

        var isPointer = symmetry.HoldsObjects(variable) && !constant.IsZero;
        cells.Add(new Cell(owner, field, isPointer ? objects.NodeOf(constant) : vocabulary.ValueOf(constant)));
        return isPointer || isCounter || IsAffordable(variable, constant) ? null : new Obstacle.Untraceable(variable);
    }

    private bool IsAffordable(Variable variable, Constant value)
    {
        var seen = constants.GetValueOrDefault(variable) ?? (constants[variable] = []);
        return literals.Contains(value) || !seen.Add(value) || seen.Count <= mostConstants;
    }
}
