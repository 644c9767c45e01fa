using System.Numerics;
using Kinduct.Encoder.Circuits;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Bdds;

/// <summary>
/// A system's circuit as diagrams. The circuit has a latch for each location, and a diagram would have to tell all their
/// combinations apart, so here the location is a binary number at the top of the order. It is 0 after a run's end.
/// </summary>
internal sealed class SymbolicSystem
{
    private readonly SystemCircuit circuit;
    private readonly List<StateBit> bits = [];
    private readonly List<int> inputs = [];
    private readonly int locationBits;

    /// <summary>What each state variable is in the circuit.</summary>
    private readonly Dictionary<int, Literal> literals = [];

    /// <summary>The variable of each of the graph's input nodes, other than the locations.</summary>
    private readonly Dictionary<int, int> variables = [];

    /// <param name="system">What the circuit was made of.</param>
    /// <param name="circuit">Its graph grows.</param>
    /// <param name="signals">Functions of the latches and inputs, which become <see cref="Signals"/>.</param>
    /// <param name="diagrams">It gets the variables.</param>
    public SymbolicSystem(TransitionSystem system, SystemCircuit circuit, IReadOnlyList<Literal> signals, Diagrams diagrams)
    {
        (System, this.circuit, Diagrams) = (system, circuit, diagrams);
        var (aig, latches) = (circuit.Circuit.Aig, circuit.Circuit.Latches);
        List<Literal> updates = [];
        locationBits = BitOperations.Log2((uint)system.Locations.Count) + 1;
        for (var bit = 0; bit < locationBits; bit++)
        {
            var having = latches.Take(system.Locations.Count).Where((_, location) => HasBit(location, bit)).ToList();
            AddBit(aig.Or([.. having.Select(latch => latch.Current)]), aig.Or([.. having.Select(latch => latch.Next)]));
        }

        var nextOf = latches.ToDictionary(latch => latch.Current, latch => latch.Next);
        foreach (var (variable, bit) in VariableOrder.Of(system))
        {
            var literal = circuit.BitOf(variable, bit);
            variables[literal.Node] = nextOf.TryGetValue(literal, out var next) ? AddBit(literal, next) : AddInput();
        }

        var functions = Translate([.. updates, .. signals]);
        Signals = functions[bits.Count..];
        Initial = diagrams.Cube(bits.Select((bit, index) => (bit.Current, index == 0)));
        Relation = new PartitionedRelation(
            diagrams,
            bits,
            inputs,
            bits.Select((bit, index) => diagrams.Iff(diagrams.Variable(bit.Next), functions[index]))
        );

        int AddBit(Literal current, Literal next)
        {
            bits.Add(new StateBit(diagrams.NewVariable(), diagrams.NewVariable()));
            literals[bits[^1].Current] = current;
            updates.Add(next);
            return bits[^1].Current;
        }
    }

    public TransitionSystem System { get; }

    public Diagrams Diagrams { get; }

    public PartitionedRelation Relation { get; }

    public Bdd Initial { get; }

    public IReadOnlyList<Bdd> Signals { get; }

    /// <summary>The states that are at some location.</summary>
    public Bdd Running => !At(-1);

    public Bdd At(int location) =>
        Diagrams.Cube(bits.Take(locationBits).Select((bit, index) => (bit.Current, HasBit(location, index))));

    public Bdd ForSomeInput(Bdd condition) => Diagrams.Quantifier(inputs)(condition);

    /// <summary>The one state that an assignment to all variables has.</summary>
    public Bdd StateOf(bool[] assignment) => Diagrams.Cube(bits.Select(bit => (bit.Current, assignment[bit.Current])));

    public int LocationOf(bool[] assignment) =>
        Enumerable.Range(0, locationBits).Sum(bit => assignment[bits[bit].Current] ? 1 << bit : 0) - 1;

    /// <summary>Of a variable or an input of some location.</summary>
    public BigInteger ValueOf(Variable variable, bool[] assignment)
    {
        var value = BigInteger.Zero;
        for (var bit = variable.Width - 1; bit >= 0; bit--)
        {
            value = (value << 1) + (assignment[variables[circuit.BitOf(variable, bit).Node]] ? 1 : 0);
        }

        return value;
    }

    public BigInteger Count(Bdd states) => Diagrams.Count(states, bits.Count);

    /// <summary>For each location, what the set says there about its variables.</summary>
    public IReadOnlyList<Term> TermsOf(Bdd states)
    {
        var root = Diagrams.Fold(states, Literal.False, Literal.True, (variable, low, high) =>
            circuit.Circuit.Aig.Ite(literals[variable], high, low)
        );
        return circuit.TermsOf([
            [root],
        ]);
    }

    /// <summary>The run that takes a step with the inputs of each assignment.</summary>
    public Run? RunOf(IReadOnlyList<bool[]> steps, Program program)
    {
        var read = System.Locations.SelectMany(location => location.Inputs).ToHashSet();
        return SystemRuns.ToRun(
            System with
            {
                Program = program,
            },
            (step, input) => read.Contains(input) ? input.Variable.Like(ValueOf(input.Variable, steps[step])) : null,
            steps.Count
        );
    }

    private static bool HasBit(int location, int bit) => (((location + 1) >> bit) & 1) != 0;

    private int AddInput()
    {
        inputs.Add(Diagrams.NewVariable());
        return inputs[^1];
    }

    /// <summary>A gate's diagram is let go after its last use, so that it does not count against the limit.</summary>
    private Bdd[] Translate(List<Literal> roots)
    {
        var aig = circuit.Circuit.Aig;
        var (cone, uses, values) = (new Cone(aig), new int[aig.NodeCount], new Bdd[aig.NodeCount]);
        foreach (var root in roots)
        {
            cone.Add(root);
            uses[root.Node]++;
        }

        foreach (var node in cone.Nodes)
        {
            if (aig.IsAnd(node))
            {
                uses[aig.Left(node).Node]++;
                uses[aig.Right(node).Node]++;
            }
        }

        values[0] = Diagrams.False;
        foreach (var node in cone.Nodes)
        {
            // An input without a variable so far is a free bit that lowering has made.
            values[node] =
                aig.IsAnd(node) ? Use(aig.Left(node)) & Use(aig.Right(node))
                : node <= System.Locations.Count ? At(node - 1)
                : Diagrams.Variable(variables.TryGetValue(node, out var variable) ? variable : AddInput());
        }

        return [.. roots.Select(Use)];

        Bdd Use(Literal literal)
        {
            var value = values[literal.Node];
            values[literal.Node] = --uses[literal.Node] == 0 ? default : value;
            return value ^ literal.IsNegated;
        }
    }
}
