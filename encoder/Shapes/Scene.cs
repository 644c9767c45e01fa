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
        values = new Substitution(ValueOf);
        foreach (var (term, unknown) in symmetry.Opaque)
        {
            values.Set(term, unknown);
        }
    }

    public Graph Graph { get; }

    public Objects Objects { get; }

    /// <summary>The tests of variables that the graph remembers.</summary>
    public IEnumerable<(Term Test, Constant Outcome)> Tests =>
        from cell in Graph.Cells
        where cell.Owner == Cell.Root && vocabulary[cell.Field].Key.Op > Op.Variable
        select (this[vocabulary[cell.Field].Key], vocabulary.ConstantIn(cell));

    /// <summary>Links for <see cref="Op.Reachable"/> that stand for the paths through edges.</summary>
    public IEnumerable<Term> Shortcuts =>
        from edge in Graph.Edges
        from port in edge.Label.Ports
        from place in Enumerable.Range(0, edge.Nodes.Length)
        where (port.Reach >> place & 1) != 0
        select Objects[edge.Nodes[port.Owner]].Concat(Objects[edge.Nodes[place]]);

    public Term this[Term term] => values.Apply(term);

    /// <summary>Where the array's cell is, if it is in an edge.</summary>
    public (int Edge, int Port)? Summarizing(Term array, Term index)
    {
        if (array is not Variable || index is not Constant constant || !symmetry.HoldsObjects(array))
        {
            return null;
        }

        return symmetry.IsIndexedByObject(array) && Objects.PlaceOf(array, constant) is var (owner, field)
            ? Graph.Summarizing(owner, field)
            : null;
    }

    private Term ValueOf(Variable variable)
    {
        Term value = variable;
        foreach (var cell in Graph.Cells)
        {
            if (vocabulary[cell.Field].Key == variable)
            {
                var held =
                    !cell.IsPointer ? vocabulary.ConstantIn(cell)
                    : symmetry.HoldsObjects(variable) ? Objects[cell.Value]
                    : variable.Like(Objects.Latest);
                value = cell.Owner == Cell.Root ? held : value.Store(Objects.IndexOf(cell), held);
            }
        }

        return value;
    }
}
