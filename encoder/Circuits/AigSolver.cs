using System.Runtime.InteropServices;
using Kinduct.Solvers;
using Kinduct.Solvers.Sat;

namespace Kinduct.Encoder.Circuits;

/// <summary>
/// An incremental SAT solver over a growing <see cref="Aig"/>. A node gets a variable and its defining clauses when
/// something asserted or assumed first depends on it. A multiplexer, an XOR and a tree of ANDs each become one gate,
/// with no variables for their inner nodes. Definitions go both ways, so a model gives every encoded node its true value,
/// and any other node can be evaluated from those.
/// </summary>
public sealed class AigSolver(Aig aig, IPacer pacer) : IDisposable
{
    private const int WidestGate = 64;
    private const int GatesPerCheckpoint = 4096;

    private readonly Stack<int> undefined = [];
    private readonly Stack<Literal> pending = [];
    private readonly List<int> gateClause = [];
    private readonly List<int> clause = [];
    private int[] variables = [];

    // Twice the number of the model in which the node was last evaluated, plus its value there.
    private int[] values = [];
    private int model;

    /// <summary>The solver underneath, for options and for clauses over <see cref="Encode"/>d literals.</summary>
    public Cadical Sat { get; } = new(pacer);

    public Aig Aig => aig;

    public bool IsEncoded(Literal literal) => literal.Node < variables.Length && variables[literal.Node] != 0;

    /// <summary>Loads the literal's cone and returns its DIMACS literal.</summary>
    public int Encode(Literal literal)
    {
        if (variables.Length < aig.NodeCount)
        {
            Array.Resize(ref variables, Math.Max(aig.NodeCount, variables.Length * 2));
        }
        var result = Reference(literal);
        for (var count = 1; undefined.TryPop(out var node); count++)
        {
            Define(node);
            if (count % GatesPerCheckpoint == 0)
            {
                pacer.Checkpoint();
            }
        }
        return result;
    }

    public void Assert(Literal literal) => AddClause(literal);

    public void AddClause(params ReadOnlySpan<Literal> literals) => Sat.AddClause(EncodeAll(literals));

    /// <summary>Holds for the next query only.</summary>
    public void Assume(Literal literal) => Sat.Assume(Encode(literal));

    /// <summary>A clause for the next query only. A second one replaces the first.</summary>
    public void Constrain(ReadOnlySpan<Literal> literals) => Sat.Constrain(EncodeAll(literals));

    public void Freeze(Literal literal) => Sat.Freeze(Encode(literal));

    /// <exception cref="OperationCanceledException">The pacer asked to stop.</exception>
    public Answer Solve(ReadOnlySpan<Literal> assumptions = default, int conflictBudget = Cadical.NoBudget)
    {
        foreach (var assumption in EncodeAll(assumptions))
        {
            Sat.Assume(assumption);
        }
        model++;
        return Sat.Solve(conflictBudget);
    }

    /// <summary>Whether the refutation used this assumption.</summary>
    public bool Failed(Literal assumption) => IsEncoded(assumption) && Sat.Failed(Reference(assumption));

    /// <summary>
    /// The value of any literal in the last model, even of one made since. Inputs that the solver has never seen are
    /// false. The model lasts until the next clause or assumption.
    /// </summary>
    public bool Value(Literal literal)
    {
        if (Sat.State != Answer.Satisfiable)
        {
            throw new InvalidOperationException("The solver has no model.");
        }
        if (values.Length < aig.NodeCount)
        {
            Array.Resize(ref values, Math.Max(aig.NodeCount, values.Length * 2));
        }
        pending.Push(literal);
        while (pending.TryPeek(out var top))
        {
            if (IsEvaluated(top) || TryEvaluate(top.Node))
            {
                pending.Pop();
            }
        }
        return EvaluatedValue(literal);
    }

    public void Dispose() => Sat.Dispose();

    private bool IsEvaluated(Literal literal) => values[literal.Node] >> 1 == model;

    private bool EvaluatedValue(Literal literal) => ((values[literal.Node] ^ literal.Code) & 1) != 0;

    /// <summary>Evaluates the node, or schedules an operand that has to come first.</summary>
    private bool TryEvaluate(int node)
    {
        var value = false;
        if (IsEncoded(Literal.OfNode(node)))
        {
            value = Sat.Value(variables[node]);
        }
        else if (aig.IsAnd(node))
        {
            var left = aig.Left(node);
            var deciding = IsEvaluated(left) && EvaluatedValue(left) ? aig.Right(node) : left;
            if (!IsEvaluated(deciding))
            {
                pending.Push(deciding);
                return false;
            }
            value = EvaluatedValue(deciding);
        }
        values[node] = (model << 1) | (value ? 1 : 0);
        return true;
    }

    private ReadOnlySpan<int> EncodeAll(ReadOnlySpan<Literal> literals)
    {
        clause.Clear();
        foreach (var literal in literals)
        {
            clause.Add(Encode(literal));
        }
        return CollectionsMarshal.AsSpan(clause);
    }

    private int Reference(Literal literal)
    {
        ref var variable = ref variables[literal.Node];
        if (variable == 0)
        {
            variable = Sat.NewVariable();
            undefined.Push(literal.Node);
        }
        return literal.IsNegated ? -variable : variable;
    }

    private void Define(int node)
    {
        var output = variables[node];
        if (node == 0)
        {
            Sat.AddClause(-output);
        }
        else if (aig.IsIte(node, out var condition, out var then, out var otherwise))
        {
            DefineIte(output, Reference(condition), Reference(then), Reference(otherwise));
        }
        else if (aig.IsAnd(node))
        {
            DefineAnd(output, node);
        }
    }

    private void DefineIte(int output, int condition, int then, int otherwise)
    {
        Sat.AddClause(-condition, -then, output);
        Sat.AddClause(-condition, then, -output);
        Sat.AddClause(condition, -otherwise, output);
        Sat.AddClause(condition, otherwise, -output);
    }

    private void DefineAnd(int output, int node)
    {
        gateClause.Clear();
        gateClause.Add(output);
        pending.Push(aig.Left(node));
        pending.Push(aig.Right(node));
        while (pending.TryPop(out var operand))
        {
            if (gateClause.Count + pending.Count < WidestGate && IsInnerAnd(operand))
            {
                pending.Push(aig.Left(operand.Node));
                pending.Push(aig.Right(operand.Node));
                continue;
            }
            var input = Reference(operand);
            Sat.AddClause(-output, input);
            gateClause.Add(-input);
        }
        Sat.AddClause(CollectionsMarshal.AsSpan(gateClause));
    }

    // A node that gains a second reader later is simply encoded again, on its own.
    private bool IsInnerAnd(Literal operand) =>
        !operand.IsNegated
        && aig.IsAnd(operand.Node)
        && !IsEncoded(operand)
        && aig.Fanout(operand.Node) == 1
        && !aig.IsIte(operand.Node, out _, out _, out _);
}
