using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// IC3's private copy of the part of a circuit that can influence its bad and constraint literals. The latches are
/// nodes 1 to <see cref="LatchCount"/>, in the circuit's order. State variables are the latches and, if asked for,
/// internal signals: gates over latches alone, which act as latches whose next value is the gate applied to the latches'
/// next values (Dureja et al., "IC3 with internal signals"). One literal such as x &lt; y then replaces many clauses.
/// </summary>
internal sealed class Model
{
    private readonly Circuit circuit;
    private readonly AigCopier copier;
    private readonly Literal[] originals;
    private readonly Literal[] nextValues;
    private readonly bool?[] initialValues;
    private readonly bool[] isSignal;

    public Model(Circuit circuit, bool internalSignals)
    {
        this.circuit = circuit;
        copier = new AigCopier(circuit.Aig, Aig, _ => Aig.NewInput());
        var latches = InfluentialLatches(circuit);
        foreach (var latch in latches)
        {
            StateVariables.Add(copier.Copy(latch.Current).Node);
        }
        LatchCount = latches.Count;
        Bad = copier.Copy(circuit.Bad);
        Constraint = copier.Copy(circuit.Constraint);
        var next = latches.ConvertAll(latch => copier.Copy(latch.Next));

        originals = new Literal[Aig.NodeCount];
        nextValues = new Literal[Aig.NodeCount];
        initialValues = new bool?[Aig.NodeCount];
        isSignal = new bool[Aig.NodeCount];
        for (var index = 0; index < LatchCount; index++)
        {
            (originals[index + 1], nextValues[index + 1], initialValues[index + 1]) = (
                latches[index].Current,
                next[index],
                latches[index].Initial
            );
        }
        if (internalSignals)
        {
            AddSignals();
        }
    }

    public Aig Aig { get; } = new();

    public int LatchCount { get; }

    /// <summary>Nodes in ascending order, so the latches come first.</summary>
    public List<int> StateVariables { get; } = [];

    /// <summary>The signals and the gates that they read, in ascending order.</summary>
    public List<int> GatesOverLatches { get; } = [];

    /// <summary>Greater than the node of every state variable.</summary>
    public int NodeLimit => originals.Length;

    public Literal Bad { get; }

    public Literal Constraint { get; }

    /// <summary>What others have proved. Queries may assume it, and lifting need not preserve it.</summary>
    public List<Literal> Invariants { get; } = [];

    public bool IsLatch(int node) => node <= LatchCount;

    public bool IsSignal(int node) => isSignal[node];

    public Literal Next(Literal literal) => nextValues[literal.Node] ^ literal.IsNegated;

    /// <summary>Whether the literal is known to be false in every initial state.</summary>
    public bool ExcludesInitial(Literal literal) => InitialValue(literal) == false;

    /// <summary>Exact for a cube over latches. With internal signals it may miss an exclusion, which is the safe side.</summary>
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

    private void AddSignals()
    {
        // Copying rewrites, so a gate is usable only if some node of the circuit still stands for it.
        for (var node = circuit.Aig.NodeCount - 1; node > 0; node--)
        {
            if (copier.ImageOf(Literal.OfNode(node)) is { } image && Aig.IsAnd(image.Node))
            {
                originals[image.Node] = Literal.OfNode(node) ^ image.IsNegated;
            }
        }
        var shared = Enumerable.Range(0, NodeLimit).Select(node => Aig.Fanout(node) != 1).ToArray();
        var overLatches = new bool[NodeLimit];
        overLatches.AsSpan(1, LatchCount).Fill(true);
        for (var node = LatchCount + 1; node < NodeLimit; node++)
        {
            var (left, right) = (Aig.Left(node), Aig.Right(node));
            if (overLatches[left.Node] && overLatches[right.Node] && originals[node] != Literal.False)
            {
                overLatches[node] = true;
                nextValues[node] = Aig.And(Next(left), Next(right));
                initialValues[node] = InitialValue(left) & InitialValue(right);
                GatesOverLatches.Add(node);
            }
            else if (Aig.IsAnd(node))
            {
                shared[left.Node] = shared[right.Node] = true;
            }
        }

        // A gate whose only reader is also a candidate is mostly the inside of an XOR, a multiplexer or a wide AND.
        GatesOverLatches.ForEach(node => isSignal[node] = shared[node] || node == Bad.Node);
        StateVariables.AddRange(GatesOverLatches.Where(IsSignal));
    }
}
