namespace Kinduct.Encoder.Circuits;

/// <summary>
/// A structurally hashed and-inverter graph. It only grows, and a gate's operands are older than the gate, so node
/// order is a topological order. <see cref="And(Literal, Literal)"/> looks two levels down and applies the rules of
/// Brummayer and Biere ("Local two-level and-inverter graph minimization without blowup"), none of which makes more
/// than the one node that was asked for. Not thread-safe while it grows.
/// </summary>
public sealed class Aig
{
    private Node[] nodes = new Node[256];

    // Open addressing over node numbers, at most half full. Zero, the constant's node, marks a free slot.
    private int[] table = new int[512];

    /// <summary>Counts the constant (node 0), inputs and gates.</summary>
    public int NodeCount { get; private set; } = 1;

    public bool IsAnd(int node) => nodes[node].Left.Code != 0;

    public bool IsInput(int node) => node != 0 && !IsAnd(node);

    public Literal Left(int node) => nodes[node].Left;

    public Literal Right(int node) => nodes[node].Right;

    /// <summary>How many gates read the node so far.</summary>
    public int Fanout(int node) => nodes[node].Fanout;

    /// <summary>A free variable. A <see cref="Circuit"/> uses these for its latches too.</summary>
    public Literal NewInput() => Literal.OfNode(Append(default));

    public Literal And(Literal left, Literal right)
    {
        while (true)
        {
            if (left.Code > right.Code)
            {
                (left, right) = (right, left);
            }
            if (left == Literal.False || left == !right)
            {
                return Literal.False;
            }
            if (left == Literal.True || left == right)
            {
                return right;
            }
            if (!RewriteWithOperand(ref right, ref left) && !RewriteTwoGates(ref left, ref right))
            {
                return Intern(left, right);
            }
        }
    }

    public Literal And(ReadOnlySpan<Literal> operands)
    {
        var result = Literal.True;
        foreach (var operand in operands)
        {
            result = And(result, operand);
        }
        return result;
    }

    public Literal Or(Literal left, Literal right) => !And(!left, !right);

    public Literal Or(ReadOnlySpan<Literal> operands)
    {
        var result = Literal.False;
        foreach (var operand in operands)
        {
            result = Or(result, operand);
        }
        return result;
    }

    public Literal Implies(Literal premise, Literal conclusion) => !And(premise, !conclusion);

    public Literal Xor(Literal left, Literal right)
    {
        // Signs move to the result, so that all four variants share their nodes.
        var negate = left.IsNegated != right.IsNegated;
        (left, right) = (left.Positive, right.Positive);
        return And(!And(left, right), !And(!left, !right)) ^ negate;
    }

    public Literal Iff(Literal left, Literal right) => !Xor(left, right);

    public Literal Ite(Literal condition, Literal then, Literal otherwise)
    {
        if (condition.IsNegated)
        {
            (condition, then, otherwise) = (!condition, otherwise, then);
        }
        if (condition == Literal.False || then == otherwise)
        {
            return otherwise;
        }
        if (then == !otherwise)
        {
            return Xor(condition, otherwise);
        }
        if (then.IsConstant || then.Node == condition.Node)
        {
            return then == Literal.True || then == condition ? Or(condition, otherwise) : And(!condition, otherwise);
        }
        if (otherwise.IsConstant || otherwise.Node == condition.Node)
        {
            return otherwise == Literal.False || otherwise == condition ? And(condition, then) : Or(!condition, then);
        }
        var negate = then.IsNegated;
        return Or(And(condition, then ^ negate), And(!condition, otherwise ^ negate)) ^ negate;
    }

    /// <summary>The carry of a full adder.</summary>
    public Literal Majority(Literal first, Literal second, Literal third)
    {
        if (first.Node == third.Node || second.Node == third.Node)
        {
            var (same, other) = first.Node == third.Node ? (first, second) : (second, first);
            return same == third ? same : other;
        }
        if (third.IsConstant)
        {
            return third == Literal.True ? Or(first, second) : And(first, second);
        }
        return Or(And(first, second), And(third, Or(first, second)));
    }

    /// <summary>Whether the node computes <c>condition ? then : otherwise</c>. In an XOR the branches are opposite.</summary>
    public bool IsIte(int node, out Literal condition, out Literal then, out Literal otherwise)
    {
        var (left, right) = (Left(node), Right(node));
        if (left.IsNegated && right.IsNegated && IsAnd(left.Node) && IsAnd(right.Node))
        {
            var (a, b, c, d) = (Left(left.Node), Right(left.Node), Left(right.Node), Right(right.Node));
            if (b == !c || b == !d)
            {
                (a, b) = (b, a);
            }
            if (a == !c || a == !d)
            {
                (condition, then, otherwise) = (a, !b, a == !c ? !d : !c);
                return true;
            }
        }
        condition = then = otherwise = default;
        return false;
    }

    /// <summary>The rules for a gate and a literal that is, up to sign, one of its operands.</summary>
    private bool RewriteWithOperand(ref Literal gate, ref Literal other)
    {
        var (a, b) = (Left(gate.Node), Right(gate.Node));
        if (b.Node == other.Node)
        {
            (a, b) = (b, a);
        }
        if (a.Node != other.Node)
        {
            return false;
        }
        (gate, other) = (gate.IsNegated, a == other) switch
        {
            (false, true) => (gate, Literal.True), // (a & b) & a = a & b
            (false, false) => (gate, Literal.False), // (a & b) & !a = false
            (true, true) => (!b, other), // !(a & b) & a = !b & a
            (true, false) => (Literal.True, other), // !(a & b) & !a = !a
        };
        return true;
    }

    /// <summary>The rules for two gates that share an operand, up to sign.</summary>
    private bool RewriteTwoGates(ref Literal left, ref Literal right)
    {
        if (!IsAnd(left.Node) || !IsAnd(right.Node))
        {
            return false;
        }
        var (first, second) = left.IsNegated ? (right, left) : (left, right);
        var (a, b, c, d) = (Left(first.Node), Right(first.Node), Left(second.Node), Right(second.Node));
        var opposed = a == !c || a == !d || b == !c || b == !d;
        if (first.IsNegated)
        {
            // !(a & b) & !(a & !b) = !a. Operands are sorted, so equal nodes sit on the same side.
            if (!(a == c && b == !d) && !(b == d && a == !c))
            {
                return false;
            }
            (left, right) = (a == c ? !a : !b, Literal.True);
        }
        else if (opposed)
        {
            // (a & b) & !(!a & d) = a & b, and (a & b) & (!a & d) = false
            (left, right) = (first, Literal.Of(second.IsNegated));
        }
        else if (c == a || c == b || d == a || d == b)
        {
            // (a & b) & !(a & d) = (a & b) & !d, and (a & b) & (a & d) = (a & b) & d
            (left, right) = (first, (c == a || c == b ? d : c) ^ second.IsNegated);
        }
        else
        {
            return false;
        }
        return true;
    }

    private Literal Intern(Literal left, Literal right)
    {
        var slot = FindSlot(left, right);
        if (table[slot] != 0)
        {
            return Literal.OfNode(table[slot]);
        }
        var node = table[slot] = Append(new Node { Left = left, Right = right });
        nodes[left.Node].Fanout++;
        nodes[right.Node].Fanout++;
        if (NodeCount > table.Length / 2)
        {
            Rehash();
        }
        return Literal.OfNode(node);
    }

    private int FindSlot(Literal left, Literal right)
    {
        var mask = table.Length - 1;
        var slot = (int)((((ulong)left.Code << 32) | (uint)right.Code) * 0x9E3779B97F4A7C15 >> 33) & mask;
        while (table[slot] is var node and not 0 && (nodes[node].Left != left || nodes[node].Right != right))
        {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void Rehash()
    {
        table = new int[nodes.Length * 4];
        for (var node = 1; node < NodeCount; node++)
        {
            if (IsAnd(node))
            {
                table[FindSlot(Left(node), Right(node))] = node;
            }
        }
    }

    private int Append(Node node)
    {
        if (NodeCount == nodes.Length)
        {
            Array.Resize(ref nodes, nodes.Length * 2);
        }
        nodes[NodeCount] = node;
        return NodeCount++;
    }

    private struct Node
    {
        public Literal Left;
        public Literal Right;
        public int Fanout;
    }
}
