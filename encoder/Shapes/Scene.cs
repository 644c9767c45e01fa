using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <summary>
/// One of a graph's heaps, as values for the variables. What the graph does not spell out keeps its symbol: an unknown variable
/// is itself, and an unknown or folded cell is a read of the array's variable.
/// </summary>
internal sealed class Scene
{
    private readonly Symmetry symmetry;
    private readonly Vocabulary vocabulary;
    private readonly Substitution values;

    public Scene(Symmetry symmetry, Vocabulary vocabulary, Graph graph)
    {
        (this.symmetry, this.vocabulary, Graph) = (symmetry, vocabulary, graph);
        Objects = new Objects(symmetry, vocabulary, graph);
        FoldedWatched = Array.Exists(graph.Edges, edge => edge.Label.HasWatched) ? symmetry.Numbering.Watched : null;
        values = new Substitution(ValueOf) { Refine = Settle };
        foreach (var (term, unknown) in symmetry.Opaque)
        {
            values.Set(term, unknown);
        }
    }

    public Graph Graph { get; }

    public Objects Objects { get; }

    /// <summary>The variable for the watched object, while that is in an edge.</summary>
    public Variable? FoldedWatched { get; }

    /// <summary>The tests of variables that the graph remembers.</summary>
    public IEnumerable<(Term Test, Constant Outcome)> Tests =>
        from cell in Graph.Cells
        where cell.Owner == Cell.Root && vocabulary[cell.Field].Key.Op > Op.Variable
        select (this[vocabulary[cell.Field].Key], vocabulary.ConstantIn(cell));

    public Term this[Term term] => values.Apply(term);

    /// <summary>Where the array's cell is, if it is in an edge.</summary>
    public (int Edge, int Port)? Summarizing(Term array, Term index) =>
        index is Constant constant
        && vocabulary.IsPointerField(array)
        && Objects.PlaceOf(array, constant) is var (owner, field)
            ? Graph.Summarizing(owner, field)
            : null;

    /// <summary>
    /// A pointer that is neither a cell nor in an edge is null, and an object in an edge has no number that we know.
    /// </summary>
    public Term Settle(Term term) =>
        term switch
        {
            { Op: Op.Select, Arguments: [var array, Constant index] }
                when vocabulary.IsPointerField(array) && Summarizing(array, index) is null => term.Like(0),
            { Op: Op.Equal, Arguments: [var number, Constant] } when number == FoldedWatched => term.Like(0),
            _ => term,
        };

    /// <summary>
    /// Whether the operands of <see cref="Op.Reachable"/>, with the paths through edges, surely lead to its object.
    /// </summary>
    public bool Reaches(Term reachable)
    {
        var watched = Objects.Number(tag: 1, count: Objects.Latest * 2);
        var shortcuts =
            from edge in Graph.Edges
            from port in edge.Label.Ports
            from target in edge
                .Nodes.Where((_, place) => (port.Reach >> place & 1) != 0)
                .Select(node => Objects[node])
                .Concat((port.Reach & Port.ToWatched) != 0 ? [watched] : [])
            select Objects[edge.Nodes[port.Owner]].Concat(target);
        var sought = reachable[0] == FoldedWatched ? watched : reachable[0];
        return reachable.With([sought, .. reachable.Arguments[1..], .. shortcuts]).IsTrue;
    }

    private Term ValueOf(Variable variable)
    {
        Term value = variable;
        foreach (var cell in Graph.Cells)
        {
            if (cell.Field == Vocabulary.Mark && variable == symmetry.Numbering.Watched)
            {
                return Objects[cell.Owner];
            }

            if (vocabulary[cell.Field].Key == variable)
            {
                var held =
                    !cell.IsPointer ? vocabulary.ConstantIn(cell)
                    : symmetry.HoldsObjects(variable) ? Objects[cell.Value]
                    : variable.Like(Objects.Latest);
                value = variable.Sort.IsArray ? value.Store(Objects.IndexOf(cell), held) : held;
            }
        }

        return value;
    }
}
