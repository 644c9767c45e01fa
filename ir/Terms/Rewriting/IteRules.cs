using System.Runtime.CompilerServices;

namespace Kinduct.Ir.Terms.Rewriting;

internal static class IteRules
{
    private const int MostLeaves = 6;

    public static Term Ite(Term condition, Term then, Term otherwise)
    {
        if (condition.Sort != Sort.Boolean || then.Sort != otherwise.Sort)
        {
            throw new ArgumentException($"Ite of {condition.Sort}, {then.Sort} and {otherwise.Sort} bits");
        }

        if (condition is Constant || then == otherwise)
        {
            return condition.IsFalse ? otherwise : then;
        }

        if (condition.Op == Op.Not)
        {
            return Ite(condition[0], otherwise, then);
        }

        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return condition.Factory.Intern(Op.Ite, then.Sort, 0, condition, then, otherwise);
        }

        return Nested(condition, then, otherwise)
            ?? (then.Sort.IsArray ? ArrayRules.Ite(condition, then, otherwise) : Scalar(condition, then, otherwise))
            ?? condition.Factory.Intern(Op.Ite, then.Sort, 0, condition, then, otherwise);
    }

    /// <summary>f(ite(c, 1, 2), 3) = ite(c, f(1, 3), f(2, 3)), for small trees of constants.</summary>
    public static Term? Lift(Op op, Sort sort, int parameter, ReadOnlySpan<Term> arguments)
    {
        return arguments switch
        {
            [{ ConstantLeaves: > 0 } a] => a[0].Ite(Build.Make(op, sort, parameter, a[1]), Build.Make(op, sort, parameter, a[2])),
            [{ ConstantLeaves: > 0 } a, Constant b] => a[0].Ite(Build.Make(op, sort, a[1], b), Build.Make(op, sort, a[2], b)),
            [Constant a, { ConstantLeaves: > 0 } b] => b[0].Ite(Build.Make(op, sort, a, b[1]), Build.Make(op, sort, a, b[2])),
            [{ ConstantLeaves: > 0 } a, { ConstantLeaves: > 0 } b] when a[0] == b[0] => a[0]
                .Ite(Build.Make(op, sort, a[1], b[1]), Build.Make(op, sort, a[2], b[2])),
            _ => null,
        };
    }

    public static byte CountLeaves(Term then, Term otherwise)
    {
        var (left, right) = (then is Constant ? 1 : then.ConstantLeaves, otherwise is Constant ? 1 : otherwise.ConstantLeaves);
        return (byte)(left > 0 && right > 0 && left + right <= MostLeaves ? left + right : 0);
    }

    private static Term? Nested(Term condition, Term then, Term otherwise) =>
        (then.Op, otherwise.Op) switch
        {
            (Op.Ite, _) when then[0] == condition => Ite(condition, then[1], otherwise),
            (_, Op.Ite) when otherwise[0] == condition => Ite(condition, then, otherwise[2]),
            (Op.Ite, _) when then[2] == otherwise => Ite(condition & then[0], then[1], otherwise),
            (Op.Ite, _) when then[1] == otherwise => Ite(condition & !then[0], then[2], otherwise),
            (_, Op.Ite) when otherwise[1] == then => Ite(condition | otherwise[0], then, otherwise[2]),
            (_, Op.Ite) when otherwise[2] == then => Ite(condition | !otherwise[0], then, otherwise[1]),
            _ => null,
        };

    private static Term? Scalar(Term condition, Term then, Term otherwise)
    {
        if (then.Width == 1)
        {
            return then.IsTrue || then == condition ? condition | otherwise
                : then.IsFalse ? !condition & otherwise
                : otherwise.IsFalse || otherwise == condition ? condition & then
                : otherwise.IsTrue ? !condition | then
                : LogicRules.AreOpposite(then, otherwise) ? condition ^ otherwise
                : null;
        }

        // ite(x == y, x, y) = y
        if (
            condition.Op == Op.Equal
            && ((condition[0] == then && condition[1] == otherwise) || (condition[1] == then && condition[0] == otherwise))
        )
        {
            return otherwise;
        }

        // ite(c, zext(x), zext(y)) = zext(ite(c, x, y))
        return then.Op == Op.ZeroExtend && otherwise.Op == Op.ZeroExtend && then[0].Width == otherwise[0].Width
            ? condition.Ite(then[0], otherwise[0]).Resize(then.Width)
            : null;
    }
}
