using System.Numerics;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Integers;

/// <summary>A linear integer expression, with bounds that hold whatever values its constants have within their ranges.</summary>
internal sealed record Number(Z3Context Z3, Expression Value, BigInteger Least, BigInteger Greatest)
{
    /// <summary>
    /// Applies a linear function to the parts that this is made of, and puts the results together in the same way. It is null
    /// where there are no parts.
    /// </summary>
    public Func<Func<Number, Number>, Number>? Distribute { get; private init; }

    public bool IsConstant => Least == Greatest;

    public static Number Of(Z3Context z3, BigInteger value) => new(z3, z3.Integer(value), value, value);

    public static Number operator +(Number a, Number b) =>
        a.Apply(SmtOperator.Plus, b, a.Least + b.Least, a.Greatest + b.Greatest) with
        {
            Distribute = f => f(a) + f(b),
        };

    public static Number operator +(Number a, BigInteger b) => b.IsZero ? a : a + a.Like(b);

    public static Number operator *(Number a, BigInteger b)
    {
        var (least, greatest) = b.Sign < 0 ? (a.Greatest * b, a.Least * b) : (a.Least * b, a.Greatest * b);
        return a.Like(b).Apply(SmtOperator.Times, a, least, greatest) with { Distribute = f => f(a) * b };
    }

    public static Number operator -(Number a) => a * -1;

    public static Number Ite(Expression condition, Number then, Number otherwise) =>
        new(
            then.Z3,
            then.Z3.Ite(condition, then.Value, otherwise.Value),
            BigInteger.Min(then.Least, otherwise.Least),
            BigInteger.Max(then.Greatest, otherwise.Greatest)
        )
        {
            Distribute = f => Ite(condition, f(then), f(otherwise)),
        };

    public Number Like(BigInteger value) => Of(Z3, value);

    public Expression IsEqual(Number other) => Z3.Apply(SmtOperator.Equal, Value, other.Value);

    public Expression IsLess(Number other) =>
        Greatest < other.Least || Least >= other.Greatest
            ? Z3.Boolean(Greatest < other.Least)
            : Z3.Apply(SmtOperator.Less, Value, other.Value);

    public Expression IsWithin(BigInteger least, BigInteger greatest) =>
        Z3.Apply(SmtOperator.And, Z3.Not(IsLess(Like(least))), Z3.Not(Like(greatest).IsLess(this)));

    /// <summary>Rounds down.</summary>
    public Number ShiftRight(int distance) =>
        distance == 0 ? this : Apply(SmtOperator.Div, Like(BigInteger.One << distance), Least >> distance, Greatest >> distance);

    /// <summary>The one of the 2^width numbers from <paramref name="least"/> on that this is congruent to.</summary>
    public Number Wrap(BigInteger least, int width)
    {
        var (modulus, greatest) = (BigInteger.One << width, least + (BigInteger.One << width) - 1);
        var (first, last) = ((Least - least) >> width, (Greatest - least) >> width);
        if (first == last)
        {
            return IsConstant ? Like(Least - (first * modulus)) : this + (-first * modulus);
        }

        // The case that nothing wraps stands apart, since it is most often the only one that can arise.
        var wrapped =
            first >= -1 && last <= 1
                ? Ite(IsLess(Like(least)), this + modulus, this + -modulus)
                : (this + -least).Apply(SmtOperator.Mod, Like(modulus), 0, modulus - 1) + least;
        return Ite(IsWithin(least, greatest), this, wrapped) with { Least = least, Greatest = greatest };
    }

    /// <summary>For a number that is not negative, and a positive divisor.</summary>
    public (Number Quotient, Number Remainder) DivideBy(BigInteger divisor) =>
        (Apply(SmtOperator.Div, Like(divisor), 0, Greatest / divisor), Apply(SmtOperator.Mod, Like(divisor), 0, divisor - 1));

    public Number Absolute() =>
        GiveSign(this) with
        {
            Least = Least.Sign > 0 ? Least : BigInteger.Max(-Greatest, 0),
            Greatest = BigInteger.Max(-Least, Greatest),
        };

    /// <summary>The other number, negated where this is negative.</summary>
    public Number GiveSign(Number other) =>
        Least.Sign >= 0 ? other
        : Greatest.Sign < 0 ? -other
        : Ite(IsLess(Like(0)), -other, other);

    private Number Apply(SmtOperator op, Number other, BigInteger least, BigInteger greatest) =>
        new(Z3, Z3.Apply(op, Value, other.Value), least, greatest);
}
