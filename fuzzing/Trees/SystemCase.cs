using System.Numerics;
using Kinduct.Fuzzing.Judging;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Trees;

/// <summary>
/// A random transition system, searched breadth first. Its trees are the next value of each variable, and then the goal. The goal
/// is the state that is found last, or a neighbour of it, which may be out of reach. A state is packed into a number, and the
/// first one is zero.
/// </summary>
internal sealed class SystemCase : TreeCase
{
    private const int MostStates = 1500;
    private const int FewestStates = 6;
    private const int IndexWidth = 2;

    private readonly IReadOnlyList<Variable> variables;
    private readonly List<long> reached = [0];
    private readonly bool canFail;

    private SystemCase(IReadOnlyList<Variable> inputs, IReadOnlyList<Variable> variables, IReadOnlyList<Tree> trees)
        : base(inputs, trees)
    {
        this.variables = variables;
        var seen = new HashSet<long> { 0 };
        for (var i = 0; i < reached.Count && reached.Count <= MostStates; i++)
        {
            for (var input = 0; input < InputValues; input++)
            {
                var valuation = Valuation(reached[i], input);
                canFail |= !trees[^1].Evaluate(valuation).IsZero;
                if (Next(valuation) is var next && seen.Add(next))
                {
                    reached.Add(next);
                }
            }
        }
    }

    public override Truth Truth => TruthOf(canFail);

    public static TreeCase Generate(Random random)
    {
        while (true)
        {
            var draft = Draft(random);
            if (draft.reached.Count is >= FewestStates and <= MostStates)
            {
                return draft.With([.. draft.Trees.SkipLast(1), draft.Goal(random)])!;
            }
        }
    }

    public override TreeCase? With(IReadOnlyList<Tree> others) =>
        new SystemCase(Inputs, variables, others) is { reached.Count: <= MostStates } system ? system : null;

    public override Program Load(string folder)
    {
        Edge[] toLoop = [new(Terms.True, 1)];
        var assignments = variables.Zip(Trees, (variable, next) => new Assignment(variable, next.Rewritten()));
        return new Program(
            Terms,
            [new Block([], [], [], toLoop), new Block(DrawInputs(), [Refute(Trees[^1].Rewritten())], [.. assignments], toLoop)]
        );
    }

    public override string Describe(Configuration configuration) =>
        $"""
            // expect: {Truth}
            inputs {string.Join(' ', Inputs.Select(input => $"{input}:{input.Sort}"))}
            {string.Join('\n', variables.Zip(Trees, (variable, next) => $"{variable}:{variable.Sort} is 0, and then {next}"))}
            goal {Trees[^1]}

            """;

    private static SystemCase Draft(Random random)
    {
        var (terms, width, hasArray) = (new TermFactory(), random.Next(2, 6), random.OneIn(4));
        Variable[] inputs = [terms.Variable("input", random.Next(1, 3))];
        List<Variable> variables = [.. "xyz".Take(random.Next(2, 4)).Select(name => terms.Variable($"{name}", width))];
        variables.AddRange(hasArray ? [terms.Variable("cells", new Sort(width, IndexWidth))] : []);
        var generator = new TermGenerator(terms, random.Next())
        {
            Widths = [width],
            IndexWidths = hasArray ? [IndexWidth] : [],
            Unknowns = sort => Fit([.. variables, .. inputs], sort, random),
        };
        return new SystemCase(inputs, variables, [.. variables.Select(Tree.Of).Select(Update), Tree.Of(terms.False)]);

        Tree Update(Tree old)
        {
            var changed =
                old.Sort.IsArray ? new Tree(Op.Store, old.Sort, 0, old, generator.Next(IndexWidth, 1), generator.Next(width, 1))
                : random.OneIn(2) ? new Tree(Op.Add, old.Sort, 0, old, Tree.Of(terms.Constant(width, random.Next(1, 4))))
                : generator.Next(width, 2);
            return random.OneIn(3)
                ? changed
                : new Tree(
                    Op.Ite,
                    old.Sort,
                    0,
                    generator.Next(1, 2),
                    changed,
                    old.Sort.IsArray || random.OneIn(2) ? old : generator.Next(width, 1)
                );
        }
    }

    private static int Cells(Variable variable) => 1 << variable.Sort.IndexWidth;

    private Tree Goal(Random random)
    {
        var bits = variables.Sum(variable => Cells(variable) * variable.Width);
        var neighbours = Enumerable.Range(0, bits).Select(bit => reached[^1] ^ (1L << bit)).Except(reached).ToList();
        var state = Valuation(neighbours.Count > 0 && random.Next(5) < 3 ? random.Pick(neighbours) : reached[^1], 0);
        return variables
            .SelectMany(variable => Enumerable.Range(0, Cells(variable)).Select(cell => Holds(variable, cell)))
            .Aggregate((all, one) => new Tree(Op.And, Sort.Boolean, 0, all, one));

        Tree Holds(Variable variable, int cell)
        {
            var word = variable.Sort.IsArray
                ? new Tree(Op.Select, new Sort(variable.Width), 0, Tree.Of(variable), Tree.Of(Terms.Constant(IndexWidth, cell)))
                : Tree.Of(variable);
            return new Tree(Op.Equal, Sort.Boolean, 0, word, Tree.Of(Terms.Constant(variable.Width, state(variable, cell))));
        }
    }

    private Func<Variable, BigInteger, BigInteger> Valuation(long state, int input) =>
        (wanted, cell) =>
        {
            var offset = 0;
            foreach (var variable in variables)
            {
                if (variable == wanted)
                {
                    return (state >> (offset + ((int)cell * variable.Width))) & ((1L << variable.Width) - 1);
                }

                offset += Cells(variable) * variable.Width;
            }

            return ValueOf(wanted, input);
        };

    private long Next(Func<Variable, BigInteger, BigInteger> valuation)
    {
        var (state, offset) = (0L, 0);
        for (var i = 0; i < variables.Count; i++)
        {
            for (var cell = 0; cell < Cells(variables[i]); cell++, offset += variables[i].Width)
            {
                state |= (long)Trees[i].Evaluate(valuation, cell) << offset;
            }
        }

        return state;
    }
}
