using System.Numerics;
using DecisionDiagrams;
using Kinduct.Solvers;

namespace Kinduct.Engines.Bdds;

/// <summary>
/// The DecisionDiagrams package under our limits, for one thread. Variables count from 0 at the top, and keep their order. The
/// package cannot be interrupted, so the pacer and the node limit are looked at after each operation. It recurses once or twice
/// for each variable, as this class does, which <see cref="MostVariables"/> keeps well within <see cref="StackBytes"/>.
/// </summary>
internal sealed class Diagrams(IPacer pacer, int mostNodes = Diagrams.MostNodes)
{
    public const int MostNodes = 1 << 23;
    public const int StackBytes = 256 << 20;
    private const int MostVariables = 100_000;

    /// <summary>With the tables, the caches, and the copies that are made when those double.</summary>
    private const int BytesPerNode = 200;

    /// <summary>A smaller frontier is not worth simplifying.</summary>
    private const int SmallSize = 100;

    private readonly DDManager<BDDNode> manager = new(numNodes: 1 << 17, cacheRatio: 2);
    private readonly List<VarBool<BDDNode>> variables = [];

    public Bdd False => new(this, manager.False());

    public Bdd True => new(this, manager.True());

    public int VariableCount => variables.Count;

    public static int NodesFor(long memoryBytes) => (int)Math.Min(MostNodes, memoryBytes / BytesPerNode);

    /// <summary>It goes below all the others.</summary>
    public int NewVariable()
    {
        variables.Add(manager.CreateBool());
        return variables.Count <= MostVariables
            ? variables.Count - 1
            : throw new BddLimitException($"the BDDs need more than {MostVariables} variables");
    }

    public Bdd Variable(int variable) => Checked(variables[variable].Id());

    public Bdd Not(Bdd set) => new(this, manager.Not(set.Node));

    public Bdd And(Bdd left, Bdd right) => Checked(manager.And(left.Node, right.Node));

    public Bdd Or(Bdd left, Bdd right) => Checked(manager.Or(left.Node, right.Node));

    public Bdd Iff(Bdd left, Bdd right) => Checked(manager.Iff(left.Node, right.Node));

    public Bdd Ite(Bdd condition, Bdd then, Bdd otherwise) => Checked(manager.Ite(condition.Node, then.Node, otherwise.Node));

    /// <summary>Built from the bottom, where each literal costs one node.</summary>
    public Bdd Cube(IEnumerable<(int Variable, bool Value)> literals) =>
        literals
            .OrderByDescending(literal => literal.Variable)
            .Aggregate(True, (cube, literal) => cube & (Variable(literal.Variable) ^ !literal.Value));

    /// <summary>Existential quantification of these variables.</summary>
    public Func<Bdd, Bdd> Quantifier(IEnumerable<int> quantified)
    {
        var set = manager.CreateVariableSet([.. quantified.OrderDescending().Select(variable => variables[variable])]);
        return function => set.Variables.Length == 0 ? function : Checked(manager.Exists(function.Node, set));
    }

    public Func<Bdd, Bdd> Renaming(IEnumerable<(int From, int To)> pairs)
    {
        var map = manager.CreateVariableMap(
            pairs.ToDictionary(Variable<BDDNode> (pair) => variables[pair.From], Variable<BDDNode> (pair) => variables[pair.To])
        );
        return function => Checked(manager.Replace(function.Node, map));
    }

    public int Size(Bdd function) => manager.NodeCount(function.Node);

    /// <summary>A value for every variable that makes the function true, with zeros where it can.</summary>
    public bool[] Pick(Bdd function)
    {
        var assignment = manager.Sat(function.Node) ?? throw new InvalidOperationException("an empty set has no member");
        return [.. variables.Select(variable => assignment.Get(variable))];
    }

    /// <summary>
    /// Some set from <paramref name="frontier"/> up to its union with <paramref name="done"/>, and no larger in nodes.
    /// </summary>
    public Bdd Simplify(Bdd frontier, Bdd done)
    {
        var size = Size(frontier);
        return size > SmallSize && Restrict(frontier, frontier | !done) is var simpler && Size(simpler) < size
            ? simpler
            : frontier;
    }

    /// <summary>
    /// Coudert and Madre's operator: it agrees with the function on <paramref name="care"/>, and drops each test of which only
    /// one outcome is cared about.
    /// </summary>
    public Bdd Restrict(Bdd function, Bdd care)
    {
        var known = new Dictionary<(Bdd, Bdd), Bdd>();
        return Visit(function, care);

        Bdd Visit(Bdd part, Bdd cared)
        {
            if (part.Node.IsConstant() || cared.Node.IsConstant())
            {
                return part;
            }

            if (!known.TryGetValue((part, cared), out var result))
            {
                var top = Math.Min(Top(part), Top(cared));
                var ((low, high), (caredLow, caredHigh)) = (Cofactors(part, top), Cofactors(cared, top));
                known[(part, cared)] = result =
                    caredLow.IsFalse ? Visit(high, caredHigh)
                    : caredHigh.IsFalse ? Visit(low, caredLow)
                    : low == high ? Visit(part, caredLow | caredHigh)
                    : Ite(Variable(top), Visit(high, caredHigh), Visit(low, caredLow));
            }

            return result;
        }
    }

    /// <summary>Computes a value for each node from its variable and the values of its low and high children.</summary>
    public T Fold<T>(Bdd function, T ofFalse, T ofTrue, Func<int, T, T, T> combine)
    {
        var known = new Dictionary<Bdd, T>();
        return Visit(function);

        T Visit(Bdd part)
        {
            if (part.Node.IsConstant())
            {
                return part.IsTrue ? ofTrue : ofFalse;
            }

            if (!known.TryGetValue(part, out var result))
            {
                var (low, high) = Cofactors(part, Top(part));
                known[part] = result = combine(Top(part), Visit(low), Visit(high));
            }

            return result;
        }
    }

    public HashSet<int> Support(Bdd function)
    {
        var (support, seen, pending) = (new HashSet<int>(), new HashSet<DD>(), new Stack<DD>([function.Node]));
        while (pending.TryPop(out var node))
        {
            if (!node.IsConstant() && seen.Add(node))
            {
                pacer.Checkpoint();
                support.Add(manager.Variable(node) - 1);
                pending.Push(manager.Low(node));
                pending.Push(manager.High(node));
            }
        }

        return support;
    }

    /// <summary>The members of a set that reads no more than its <paramref name="width"/> variables.</summary>
    public BigInteger Count(Bdd set, int width) =>
        Fold(set, BigInteger.Zero, BigInteger.One << width, (_, low, high) => (low + high) / 2);

    private int Top(Bdd function) => manager.Variable(function.Node) - 1;

    /// <summary>
    /// The package gives a node's children without saying whether the edge to it negates, so the node is rebuilt.
    /// </summary>
    private (Bdd Low, Bdd High) Cofactors(Bdd function, int top)
    {
        if (Top(function) != top)
        {
            return (function, function);
        }

        var (low, high) = (new Bdd(this, manager.Low(function.Node)), new Bdd(this, manager.High(function.Node)));
        var isNegated = Ite(Variable(top), high, low) != function;
        return (low ^ isNegated, high ^ isNegated);
    }

    private Bdd Checked(DD result)
    {
        pacer.Checkpoint();
        if (manager.NodeCount() > mostNodes + (mostNodes / 2))
        {
            // The package holds its handles weakly, so it frees only what the runtime has found dead.
            GC.Collect();
            manager.GarbageCollect();
            if (manager.NodeCount() > mostNodes)
            {
                throw new BddLimitException(
                    $"{(mostNodes < MostNodes ? "memory limit: " : "")}the BDDs outgrew {mostNodes} nodes"
                );
            }
        }

        return new Bdd(this, result);
    }
}
