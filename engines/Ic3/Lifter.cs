using System.Runtime.InteropServices;
using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// Widens the one state of a model into a cube of states that all do the same under the same inputs. A true gate needs
/// both its operands, but a false one needs only one false operand, so walking down from the targets reaches only some
/// of the latches. Where there is a choice, the walk takes the operand that is needed anyway, or else the one that rests
/// on inputs or on active latches. This takes two passes over the cone and no solver.
/// </summary>
internal sealed class Lifter(Model model, Activity activity)
{
    private readonly Cone cone = new(model.Aig);
    private readonly List<Literal> targets = [];
    private readonly List<Literal> state = [];
    private readonly List<Literal> trueInputs = [];
    private readonly bool[] values = new bool[model.Aig.NodeCount];
    private readonly bool[] needed = new bool[model.Aig.NodeCount];

    // The activity of the least active latch on which the best justification of the node rests.
    private readonly double[] merits = new double[model.Aig.NodeCount];

    public Obligation LiftBad(StepSolver solver)
    {
        targets.Clear();
        targets.Add(model.Bad);
        return Lift(solver, null);
    }

    public Obligation LiftPredecessor(StepSolver solver, Obligation successor) =>
        LiftPredecessor(solver, successor.Cube.Literals, successor);

    public Cube LiftPredecessor(StepSolver solver, ReadOnlySpan<Literal> cube) => LiftPredecessor(solver, cube, null).Cube;

    private Obligation LiftPredecessor(StepSolver solver, ReadOnlySpan<Literal> cube, Obligation? successor)
    {
        targets.Clear();
        foreach (var literal in cube)
        {
            targets.Add(model.Next(literal));
        }
        return Lift(solver, successor);
    }

    private Obligation Lift(StepSolver solver, Obligation? successor)
    {
        targets.Add(model.Constraint);
        cone.Clear();
        foreach (var target in targets)
        {
            cone.Add(target);
            needed[target.Node] = true;
        }
        Evaluate(solver);
        Justify();
        return new Obligation(new Cube(CollectionsMarshal.AsSpan(state)), [.. trueInputs], successor);
    }

    private bool Value(Literal literal) => values[literal.Node] ^ literal.IsNegated;

    private void Evaluate(StepSolver solver)
    {
        var aig = model.Aig;
        foreach (var node in cone.Nodes)
        {
            if (!aig.IsAnd(node))
            {
                values[node] = solver.LeafValue(node);
                merits[node] = model.IsLatch(node) ? activity[node] : double.MaxValue;
                continue;
            }
            var (left, right) = (aig.Left(node), aig.Right(node));
            values[node] = Value(left) & Value(right);
            merits[node] = (Value(left), Value(right)) switch
            {
                (true, true) => double.MinNative(merits[left.Node], merits[right.Node]),
                (false, false) => double.MaxNative(merits[left.Node], merits[right.Node]),
                (false, true) => merits[left.Node],
                (true, false) => merits[right.Node],
            };
        }
    }

    private void Justify()
    {
        state.Clear();
        trueInputs.Clear();
        var aig = model.Aig;
        var nodes = cone.Nodes;
        for (var index = nodes.Length - 1; index >= 0; index--)
        {
            var node = nodes[index];
            if (!needed[node])
            {
                continue;
            }
            needed[node] = false;
            if (model.IsLatch(node))
            {
                state.Add(Literal.OfNode(node) ^ !values[node]);
            }
            else if (!aig.IsAnd(node))
            {
                if (values[node])
                {
                    trueInputs.Add(Literal.OfNode(node));
                }
            }
            else if (values[node])
            {
                needed[aig.Left(node).Node] = needed[aig.Right(node).Node] = true;
            }
            else
            {
                needed[BetterFalseOperand(aig.Left(node), aig.Right(node))] = true;
            }
        }
    }

    private int BetterFalseOperand(Literal left, Literal right)
    {
        if (Value(left) || Value(right))
        {
            return Value(left) ? right.Node : left.Node;
        }
        if (needed[left.Node] || needed[right.Node])
        {
            return needed[left.Node] ? left.Node : right.Node;
        }
        return merits[left.Node] > merits[right.Node] ? left.Node : right.Node;
    }
}
