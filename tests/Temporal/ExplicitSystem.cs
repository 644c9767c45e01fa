using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Tests.Temporal;

/// <summary>
/// A random graph as a program, and formulas evaluated on it state by state. Each node has two ways on, and may tick or not; a
/// way may end the run or cut it off. The atoms p and q are the low bits of a node's label.
/// </summary>
internal sealed class ExplicitSystem
{
    private const int Ends = -1;
    private const int CutOff = -2;

    private readonly (bool Ticks, int Label, int[] Ways)[] nodes;

    /// <summary>For each time point, its successors. The complement of a node stands for its repetition for ever.</summary>
    private readonly Dictionary<int, List<int>> successors = [];
    private readonly List<int> first;

    public ExplicitSystem(Random random)
    {
        var count = random.Next(2, 8);
        nodes = [.. Enumerable.Range(0, count).Select(_ => (random.Next(4) > 0, random.Next(4), new[] { Way(), Way() }))];
        var live = Enumerable.Range(0, count).Where(node => HasPath(node, count, _ => true)).ToHashSet();
        first = NextPoints([0]);
        foreach (var node in live.Where(node => nodes[node].Ticks))
        {
            successors[node] = NextPoints(nodes[node].Ways);
            if (nodes[node].Ways.Any(way => HasPath(way, count, next => !nodes[next].Ticks)))
            {
                successors[node].Add(~node);
                successors[~node] = [~node];
            }
        }

        int Way() => random.Next(7) == 0 ? random.Next(CutOff, 0) : random.Next(count);

        List<int> NextPoints(IEnumerable<int> ways)
        {
            var seen = ways.Where(live.Contains).ToList();
            for (var i = 0; i < seen.Count; i++)
            {
                seen.AddRange(nodes[seen[i]].Ticks ? [] : nodes[seen[i]].Ways.Where(live.Contains).Except(seen).ToList());
            }

            return seen.FindAll(node => nodes[node].Ticks);
        }
    }

    public bool Satisfies(Formula formula) => Evaluate(formula, []).IsSupersetOf(first);

    /// <summary>The node is a variable, so that the diagrams have words to work on.</summary>
    public Program ToProgram(Formula formula)
    {
        var (terms, position) = (new TermFactory(), new SourcePosition("random.c", 1, 1, "main"));
        var (node, choice) = (terms.Variable("node", 3), terms.Variable("choice", 1));
        var ticks = Any(index => nodes[index].Ticks);
        var tick = new Tick(position, [.. formula.Atoms().Select(atom => Any(index => HasAtom(index, atom.Name)))]);
        var next = Enumerable
            .Range(0, nodes.Length)
            .Aggregate((Term)node, (rest, target) => Leads(target).Ite(node.Like(target), rest));
        return new Program(
            terms,
            [
                new Block([], [], [], [new Edge(terms.True, 1)]),
                new Block([], [], [], [new Edge(ticks, 2), new Edge(!ticks, 3)]) { Position = position },
                new Block([], [tick], [], [new Edge(terms.True, 3)]),
                new Block(
                    [new Input(choice, InputKind.Integer)],
                    [new Kinduct.Ir.Programs.Assume(!Leads(CutOff))],
                    [new Assignment(node, next)],
                    [new Edge(!Leads(Ends), 1)]
                ),
            ]
        );

        Term Any(Func<int, bool> isChosen) =>
            terms.Any(Enumerable.Range(0, nodes.Length).Where(isChosen).Select(index => node.Equal(index)));
        Term Leads(int way) => choice.Ite(Any(index => nodes[index].Ways[1] == way), Any(index => nodes[index].Ways[0] == way));
    }

    private bool HasAtom(int node, string atom) => (nodes[node < 0 ? ~node : node].Label & (atom == "p" ? 1 : 2)) != 0;

    /// <summary>A path with more steps than there are nodes has a cycle.</summary>
    private bool HasPath(int way, int steps, Func<int, bool> isAllowed) =>
        way == Ends
        || (way != CutOff && isAllowed(way) && (steps == 0 || nodes[way].Ways.Any(next => HasPath(next, steps - 1, isAllowed))));

    /// <summary>CTL goes by its paths here, and not by fixpoints.</summary>
    private HashSet<int> Evaluate(Formula formula, Dictionary<string, HashSet<int>> bound)
    {
        if (formula.Operator is Operator.Least or Operator.Greatest)
        {
            HashSet<int> states = formula.Operator == Operator.Least ? [] : [.. successors.Keys];
            while (Evaluate(formula.Left!, new(bound) { [formula.Name] = states }) is var next && !next.SetEquals(states))
            {
                states = next;
            }

            return states;
        }

        var operands = formula.Operands.Select(operand => Evaluate(operand, bound)).ToList();
        return [.. successors.Keys.Where(Holds)];

        bool Left(int state) => operands[0].Contains(state);
        bool Right(int state) => operands[1].Contains(state);
        bool NotLeft(int state) => !Left(state);
        bool NotRight(int state) => !Right(state);
        bool Holds(int state) =>
            formula.Operator switch
            {
                Operator.True => true,
                Operator.False => false,
                Operator.Atom => HasAtom(state, formula.Name),
                Operator.Variable => bound[formula.Name].Contains(state),
                Operator.Not => !Left(state),
                Operator.And => Left(state) && Right(state),
                Operator.Or => Left(state) || Right(state),
                Operator.Implies => !Left(state) || Right(state),
                Operator.Iff => Left(state) == Right(state),
                Operator.ExistsNext => successors[state].Exists(Left),
                Operator.AllNext => successors[state].TrueForAll(Left),
                Operator.ExistsEventually => Finds(state, _ => true, Left, orCycle: false, []),
                Operator.AllAlways => !Finds(state, _ => true, NotLeft, orCycle: false, []),
                Operator.ExistsAlways => Finds(state, Left, _ => false, orCycle: true, []),
                Operator.AllEventually => !Finds(state, NotLeft, _ => false, orCycle: true, []),
                Operator.ExistsUntil => Finds(state, Left, Right, orCycle: false, []),
                Operator.AllRelease => !Finds(state, NotLeft, NotRight, orCycle: false, []),
                Operator.ExistsRelease => Finds(state, Right, last => Left(last) && Right(last), orCycle: true, []),
                Operator.AllUntil => !Finds(state, NotRight, last => !Left(last) && !Right(last), orCycle: true, []),
                _ => throw new ArgumentOutOfRangeException(nameof(formula)),
            };
    }

    private bool Finds(int state, Func<int, bool> through, Func<int, bool> goal, bool orCycle, int[] path) =>
        path.Contains(state)
            ? orCycle
            : goal(state)
                || (through(state) && successors[state].Exists(next => Finds(next, through, goal, orCycle, [.. path, state])));
}
