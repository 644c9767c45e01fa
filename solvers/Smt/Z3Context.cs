using System.Numerics;
using Microsoft.Z3;

namespace Kinduct.Solvers.Smt;

/// <summary>An expression, valid as long as its <see cref="Z3Context"/>.</summary>
public readonly record struct Expression(nint Handle);

/// <summary>The binary operators of SMT-LIB that <see cref="Z3Context.Apply"/> makes.</summary>
public enum SmtOperator
{
    And,
    Or,
    Xor,
    Equal,
    BitAnd,
    BitOr,
    BitXor,
    Add,
    Multiply,
    UnsignedDivide,
    UnsignedRemainder,
    SignedDivide,
    SignedRemainder,
    ShiftLeft,
    LogicalShiftRight,
    ArithmeticShiftRight,
    Concat,
    UnsignedLess,
    SignedLess,
    Plus,
    Times,

    /// <summary>Of integers, such that the remainder is not negative.</summary>
    Div,
    Mod,
    Less,
    AtMost,
}

/// <summary>
/// A Z3 context, for one thread at a time. It calls the C API through <see cref="Native"/>, because the object-oriented classes
/// of Microsoft.Z3 need a newer library than Debian's. The library is loaded by the first context.
/// </summary>
public sealed class Z3Context : IDisposable
{
    private nint handle;

    public Z3Context()
    {
        try
        {
            var configuration = Native.Z3_mk_config();
            handle = Native.Z3_mk_context(configuration);
            Native.Z3_del_config(configuration);
        }
        catch (Exception exception) when (exception is DllNotFoundException or EntryPointNotFoundException)
        {
            throw new SmtException("libz3.so was not found. Install the Debian package libz3-dev.", exception);
        }

        if (handle == 0)
        {
            throw new SmtException("Z3 could not make a context.");
        }

        // The default handler exits the process. Without one, Native finds the error code and throws.
        Native.Z3_set_error_handler(handle, null);
    }

    internal nint Handle => handle != 0 ? handle : throw new ObjectDisposedException(nameof(Z3Context));

    private nint IntegerSort => Native.Z3_mk_int_sort(Handle);

    public Expression Boolean(bool value) => new(value ? Native.Z3_mk_true(Handle) : Native.Z3_mk_false(Handle));

    public Expression BitVector(BigInteger value, int width) =>
        new(Native.Z3_mk_numeral(Handle, value.ToString(), BitVectorSort(width)));

    public Expression Integer(BigInteger value) => new(Native.Z3_mk_numeral(Handle, value.ToString(), IntegerSort));

    public Expression NewInteger() => new(Native.Z3_mk_fresh_const(Handle, "n", IntegerSort));

    /// <summary>A function from integers to integers, about which nothing is known.</summary>
    public Func<Expression, Expression> NewFunction()
    {
        var function = Native.Z3_mk_fresh_func_decl(Handle, "f", 1, [IntegerSort], IntegerSort);
        return argument => new Expression(Native.Z3_mk_app(Handle, function, 1, [argument.Handle]));
    }

    public Expression NewBoolean() => new(Native.Z3_mk_fresh_const(Handle, "p", Native.Z3_mk_bool_sort(Handle)));

    public Expression NewBitVector(int width) => new(Native.Z3_mk_fresh_const(Handle, "v", BitVectorSort(width)));

    public Expression Not(Expression a) => new(Native.Z3_mk_not(Handle, a.Handle));

    public Expression BitNot(Expression a) => new(Native.Z3_mk_bvnot(Handle, a.Handle));

    public Expression Ite(Expression condition, Expression then, Expression otherwise) =>
        new(Native.Z3_mk_ite(Handle, condition.Handle, then.Handle, otherwise.Handle));

    public Expression Extract(Expression a, int low, int width) =>
        new(Native.Z3_mk_extract(Handle, (uint)(low + width - 1), (uint)low, a.Handle));

    public Expression Extend(Expression a, int extraBits, bool signed) =>
        new(
            signed
                ? Native.Z3_mk_sign_ext(Handle, (uint)extraBits, a.Handle)
                : Native.Z3_mk_zero_ext(Handle, (uint)extraBits, a.Handle)
        );

    public Expression Apply(SmtOperator op, Expression left, Expression right)
    {
        var (context, a, b) = (Handle, left.Handle, right.Handle);
        return new Expression(
            op switch
            {
                SmtOperator.And => Native.Z3_mk_and(context, 2, [a, b]),
                SmtOperator.Or => Native.Z3_mk_or(context, 2, [a, b]),
                SmtOperator.Xor => Native.Z3_mk_xor(context, a, b),
                SmtOperator.Equal => Native.Z3_mk_eq(context, a, b),
                SmtOperator.BitAnd => Native.Z3_mk_bvand(context, a, b),
                SmtOperator.BitOr => Native.Z3_mk_bvor(context, a, b),
                SmtOperator.BitXor => Native.Z3_mk_bvxor(context, a, b),
                SmtOperator.Add => Native.Z3_mk_bvadd(context, a, b),
                SmtOperator.Multiply => Native.Z3_mk_bvmul(context, a, b),
                SmtOperator.UnsignedDivide => Native.Z3_mk_bvudiv(context, a, b),
                SmtOperator.UnsignedRemainder => Native.Z3_mk_bvurem(context, a, b),
                SmtOperator.SignedDivide => Native.Z3_mk_bvsdiv(context, a, b),
                SmtOperator.SignedRemainder => Native.Z3_mk_bvsrem(context, a, b),
                SmtOperator.ShiftLeft => Native.Z3_mk_bvshl(context, a, b),
                SmtOperator.LogicalShiftRight => Native.Z3_mk_bvlshr(context, a, b),
                SmtOperator.ArithmeticShiftRight => Native.Z3_mk_bvashr(context, a, b),
                SmtOperator.Concat => Native.Z3_mk_concat(context, a, b),
                SmtOperator.UnsignedLess => Native.Z3_mk_bvult(context, a, b),
                SmtOperator.SignedLess => Native.Z3_mk_bvslt(context, a, b),
                SmtOperator.Plus => Native.Z3_mk_add(context, 2, [a, b]),
                SmtOperator.Times => Native.Z3_mk_mul(context, 2, [a, b]),
                SmtOperator.Div => Native.Z3_mk_div(context, a, b),
                SmtOperator.Mod => Native.Z3_mk_mod(context, a, b),
                SmtOperator.Less => Native.Z3_mk_lt(context, a, b),
                SmtOperator.AtMost => Native.Z3_mk_le(context, a, b),
                _ => throw new ArgumentOutOfRangeException(nameof(op)),
            }
        );
    }

    public void Dispose()
    {
        if (handle != 0)
        {
            Native.Z3_del_context(handle);
            handle = 0;
        }
    }

    private nint BitVectorSort(int width) => Native.Z3_mk_bv_sort(Handle, (uint)width);
}
