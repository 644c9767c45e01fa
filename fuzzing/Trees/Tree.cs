using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Trees;

/// <summary>
/// A term as it was written, with a meaning that owes nothing to the rewriter or the encoder. A leaf holds a constant or a
/// variable.
/// </summary>
internal sealed class Tree(Op op, Sort sort, int parameter, params Tree[] arguments)
{
    public Op Op => op;

    public Sort Sort => sort;

    public int Width => sort.Width;

    public Tree[] Arguments => arguments;

    public int Parameter => parameter;

    public Term? Leaf { get; private init; }

    public static Tree Of(Term leaf) => new(leaf.Op, leaf.Sort, 0) { Leaf = leaf };

    public Term Rewritten() => Leaf ?? Build.Make(op, sort, parameter, [.. arguments.Select(argument => argument.Rewritten())]);

    /// <param name="valuation">Gives a variable's value at an index, which is 0 unless it is an array.</param>
    /// <param name="index">The cell that is wanted, where this is an array.</param>
    public BigInteger Evaluate(Func<Variable, BigInteger, BigInteger> valuation, BigInteger index = default)
    {
        return op switch
        {
            Op.Constant => ((Constant)Leaf!).Value,
            Op.Variable => valuation((Variable)Leaf!, index),
            Op.Ite => At(At(0).IsZero ? 2 : 1, index),
            Op.UniformArray => At(0),
            Op.Select => At(0, At(1)),
            Op.Store => At(1) == index ? At(2) : At(0, index),
            Op.Copy => BitVectors.Wrap(index - At(1), sort.IndexWidth) is var distance && distance < At(2)
                ? At(3, BitVectors.Wrap(At(4) + distance, arguments[4].Width))
                : At(0, index),
            _ => BitVectors.Evaluate(
                op,
                Width,
                parameter,
                arguments[^1].Width,
                At(0),
                arguments.Length > 1 ? At(1) : 0,
                arguments.Length > 2 ? At(2) : 0
            ),
        };

        BigInteger At(int argument, BigInteger cell = default) => arguments[argument].Evaluate(valuation, cell);
    }

    public override string ToString() => Leaf?.ToString() ?? $"({op}:{sort}:{parameter} {string.Join<Tree>(' ', arguments)})";
}
