using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// IC3's private copy of the part of a circuit that can influence its bad and constraint literals. The latches are
/// nodes 1 to <see cref="LatchCount"/>, in the circuit's order.
/// </summary>
internal sealed class Model
{
    private readonly Circuit circuit;
    private readonly AigCopier copier;
    private readonly Literal[] originals;
    private readonly Literal[] nextValues;
    private readonly bool?[] initialValues;

    public Model(Circuit circuit)
    {
        this.circuit = circuit;
        copier = new AigCopier(circuit.Aig, Aig, _ => Aig.NewInput());
        var latches = InfluentialLatches(circuit);
        foreach (var latch in latches)
        {
            copier.Copy(latch.Current);
        }
        LatchCount = latches.Count;
        Bad = copier.Copy(circuit.Bad);
        Constraint = copier.Copy(circuit.Constraint);
        var next = latches.ConvertAll(latch => copier.Copy(latch.Next));

        originals = new Literal[LatchCount + 1];
        nextValues = new Literal[LatchCount + 1];
        initialValues = new bool?[LatchCount + 1];
        for (var index = 0; index < LatchCount; index++)
        {
            (originals[index + 1], nextValues[index + 1], initialValues[index + 1]) = (
                latches[index].Current,
                next[index],
                latches[index].Initial
            );
        }
    }

    public Aig Aig { get; } = new();

    public int LatchCount { get; }

    public Literal Bad { get; }

    public Literal Constraint { get; }

    /// <summary>What others have proved. Queries may assume it, and lifting need not preserve it.</summary>
    public List<Literal> Invariants { get; } = [];

    public bool IsLatch(int node) => node <= LatchCount;

    public Literal Next(Literal literal) => nextValues[literal.Node] ^ literal.IsNegated;

    /// <summary>Whether the literal is known to be false in every initial state.</summary>
    public bool ExcludesInitial(Literal literal) => InitialValue(literal) == false;

    public bool ExcludesInitial(ReadOnlySpan<Literal> cube)
    {
        foreach (var literal in cube)
        {
            if (ExcludesInitial(literal))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>A latch outside the copy becomes a free input, which only weakens the invariant.</summary>
    public void AddInvariant(Literal original) => Invariants.Add(copier.Copy(original));

    /// <summary>The clause, in the circuit's literals, that excludes the cube.</summary>
    public Literal[] ExportClause(Cube cube) =>
        Array.ConvertAll(cube.Literals, literal => !originals[literal.Node] ^ literal.IsNegated);

    /// <summary>The run that starts in an initial state of the obligation's cube and follows its successors.</summary>
    public CircuitTrace ExportTrace(Obligation first)
    {
        var start = first.Cube.Literals.ToHashSet();
        var latches = circuit.Latches.ConvertAll(latch => latch.Initial ?? IsAmong(latch.Current, start));
        var steps = new List<bool[]>();
        for (var step = first; step is not null; step = step.Successor)
        {
            var trueInputs = step.TrueInputs.ToHashSet();
            steps.Add([.. circuit.Inputs.Select(input => IsAmong(input, trueInputs))]);
        }
        return new CircuitTrace([.. latches], steps);
    }

    private static List<Latch> InfluentialLatches(Circuit circuit)
    {
        var next = circuit.Latches.ToDictionary(latch => latch.Current.Node, latch => latch.Next);
        var cone = new Cone(circuit.Aig);
        cone.Add(circuit.Bad);
        cone.Add(circuit.Constraint);
        for (var index = 0; index < cone.Nodes.Length; index++)
        {
            cone.Add(next.GetValueOrDefault(cone.Nodes[index]));
        }
        return circuit.Latches.FindAll(latch => cone.Contains(latch.Current.Node));
    }

    private bool? InitialValue(Literal literal) => initialValues[literal.Node] ^ literal.IsNegated;

    private bool IsAmong(Literal original, HashSet<Literal> literals) =>
        copier.ImageOf(original) is { } image && literals.Contains(image);
}
