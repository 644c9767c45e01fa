using System.Numerics;
using Kinduct.Fuzzing.Judging;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Trees;

/// <summary>
/// A case made of trees over a few input bits. Its truth comes from evaluating the trees as written, so it owes nothing to the
/// rewriter, the interpreter or a solver.
/// </summary>
internal abstract class TreeCase(IReadOnlyList<Variable> inputs, IReadOnlyList<Tree> trees) : ICase
{
    public IReadOnlyList<Tree> Trees => trees;

    public TermFactory Terms => inputs[0].Factory;

    public abstract Truth Truth { get; }

    protected IReadOnlyList<Variable> Inputs => inputs;

    /// <summary>A value of all inputs is a number, with the first input in its lowest bits.</summary>
    protected int InputValues => 1 << inputs.Sum(input => input.Width);

    /// <summary>The same case with other trees of the same sorts. Null where its search is too large.</summary>
    public abstract TreeCase? With(IReadOnlyList<Tree> others);

    public abstract Program Load(string folder);

    public abstract string Describe(Configuration configuration);

    /// <summary>One of the variables, made to fit the sort.</summary>
    protected static Tree Fit(IReadOnlyList<Variable> variables, Sort sort, Random random)
    {
        var exact = variables.Where(variable => variable.Sort == sort).ToList();
        if (exact.Count > 0 && (sort.IsArray || !random.OneIn(4)))
        {
            return Tree.Of(random.Pick(exact));
        }

        if (sort.IsArray)
        {
            return new Tree(Op.UniformArray, sort, 0, Fit(variables, new Sort(sort.Width), random));
        }

        var word = Tree.Of(random.Pick([.. variables.Where(variable => !variable.Sort.IsArray)]));
        return word.Width >= sort.Width ? new Tree(Op.Extract, sort, random.Next(word.Width - sort.Width + 1), word)
            : random.OneIn(2) ? new Tree(Op.Concat, sort, 0, word, Fit(variables, new Sort(sort.Width - word.Width), random))
            : new Tree(random.Pick(Op.ZeroExtend, Op.SignExtend), sort, 0, word);
    }

    protected static Check Refute(Term failure) =>
        new(new CheckSite(CheckKind.Goal, "the goal is reached", new SourcePosition("case", 1, 0, "main")), !failure);

    protected static Truth TruthOf(bool canFail) => canFail ? new Truth([CheckKind.Goal.Name()]) : Truth.Safe;

    protected List<Input> DrawInputs() => [.. inputs.Select(input => new Input(input, InputKind.Integer))];

    protected BigInteger ValueOf(Variable input, int all)
    {
        for (var i = 0; inputs[i] != input; i++)
        {
            all >>= inputs[i].Width;
        }

        return all & ((1 << input.Width) - 1);
    }
}
