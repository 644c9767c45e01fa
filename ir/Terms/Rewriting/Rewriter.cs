using System.Runtime.CompilerServices;

namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>
/// The one way in for new terms. A rule returns the simpler term, or null where it has nothing to say. Rules look only a
/// bounded distance into their arguments, but for those that follow a concatenation, whose length only its width limits. Rules
/// are optional, so where the stack runs low a term stays as it is written.
/// </summary>
internal static class Rewriter
{
    public static Term Apply(Op op, Sort sort, int parameter, ReadOnlySpan<Term> arguments)
    {
        if (op == Op.Ite)
        {
            return IteRules.Ite(arguments[0], arguments[1], arguments[2]);
        }

        var factory = arguments[0].Factory;
        if (op.IsArrayTheory())
        {
            return ArrayRules.Apply(op, arguments) ?? factory.Intern(op, sort, parameter, arguments);
        }

        if (arguments.Length > 1 && op != Op.Concat && arguments[0].Sort != arguments[1].Sort)
        {
            throw new ArgumentException($"{op} of {arguments[0].Sort} and {arguments[1].Sort} bits");
        }

        if (arguments[0] is Constant && arguments[^1] is Constant && arguments[arguments.Length / 2] is Constant)
        {
            return Fold(op, sort, parameter, arguments);
        }

        if (op.IsCommutative() && !InOrder(arguments[0], arguments[1]))
        {
            return Apply(op, sort, parameter, [arguments[1], arguments[0]]);
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return factory.Intern(op, sort, parameter, arguments);
        }

        var (a, b) = (arguments[0], arguments[^1]);
        return IteRules.Lift(op, sort, parameter, arguments)
            ?? op switch
            {
                Op.Not => a.Op == Op.Not ? a[0] : null,
                Op.And or Op.Or => LogicRules.AndOr(op, a, b),
                Op.Xor => LogicRules.Xor(a, b),
                Op.Add => ArithmeticRules.Add(a, b),
                Op.Multiply => ArithmeticRules.Multiply(a, b),
                >= Op.UnsignedDivide and <= Op.SignedRemainder => ArithmeticRules.Divide(op, a, b),
                >= Op.ShiftLeft and <= Op.ArithmeticShiftRight => ArithmeticRules.Shift(op, a, b),
                Op.Concat => SliceRules.Concat(a, b),
                Op.Extract => SliceRules.Extract(a, parameter, sort.Width),
                Op.ZeroExtend or Op.SignExtend => SliceRules.Extend(op, a, sort.Width),
                Op.Equal => ComparisonRules.Equal(a, b),
                Op.UnsignedLess or Op.SignedLess => ComparisonRules.Less(a, b, op == Op.SignedLess),
                >= Op.SignedAddOverflows and <= Op.UnsignedMultiplyOverflows => OverflowRules.Apply(op, a, b),
                _ => FloatRules.Apply(op, sort, a, b),
            }
            ?? factory.Intern(op, sort, parameter, arguments);
    }

    public static Constant Fold(Op op, Sort sort, int parameter, ReadOnlySpan<Term> constants) =>
        constants[0]
            .Factory.Constant(
                sort.Width,
                BitVectors.Evaluate(
                    op,
                    sort.Width,
                    parameter,
                    constants[^1].Width,
                    ((Constant)constants[0]).Value,
                    ((Constant)constants[constants.Length / 2]).Value,
                    ((Constant)constants[^1]).Value
                )
            );

    /// <summary>The order of commutative operands: constants last, and otherwise by structure.</summary>
    public static bool InOrder(Term a, Term b) =>
        b is Constant || (a is not Constant && (a.Hash != b.Hash ? a.Hash < b.Hash : a.Id <= b.Id));
}
