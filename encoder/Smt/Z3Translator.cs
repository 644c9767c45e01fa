using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Smt;

/// <summary>Bit-vector terms as Z3 expressions. A term of one bit is a Boolean there, which Z3 simplifies far better.</summary>
internal sealed class Z3Translator(Z3Context z3, IPacer pacer) : TermTranslator<Expression>(pacer)
{
    public override Expression Apply(Term term) =>
        term switch
        {
            Constant constant => term.Width == 1 ? z3.Boolean(term.IsTrue) : z3.BitVector(constant.Value, term.Width),
            Variable => term.Width == 1 ? z3.NewBoolean() : z3.NewBitVector(term.Width),
            { Op: Op.Ite } => z3.Ite(this[term[0]], this[term[1]], this[term[2]]),
            { Op: Op.Equal } => z3.Apply(SmtOperator.Equal, this[term[0]], this[term[1]]),
            { Op: Op.UnsignedLess } => OnWords(SmtOperator.UnsignedLess, term),
            { Op: Op.SignedLess } => OnWords(SmtOperator.SignedLess, term),
            { Op: >= Op.SignedAddOverflows and <= Op.UnsignedMultiplyOverflows } => Overflows(term),
            { Op: Op.Not, Width: 1 } => z3.Not(this[term[0]]),
            { Op: Op.And or Op.Or or Op.Xor, Width: 1 } => z3.Apply(
                term.Op == Op.And ? SmtOperator.And
                    : term.Op == Op.Or ? SmtOperator.Or
                    : SmtOperator.Xor,
                this[term[0]],
                this[term[1]]
            ),
            { Width: 1 } => z3.Apply(SmtOperator.Equal, WordOperator(term), z3.BitVector(1, 1)),
            _ => WordOperator(term),
        };

    private Expression WordOperator(Term term) =>
        term.Op switch
        {
            Op.Not => z3.BitNot(Word(term[0])),
            Op.Extract => z3.Extract(Word(term[0]), term.Parameter, term.Width),
            Op.ZeroExtend or Op.SignExtend => z3.Extend(Word(term[0]), term.Width - term[0].Width, term.Op == Op.SignExtend),
            Op.And => OnWords(SmtOperator.BitAnd, term),
            Op.Or => OnWords(SmtOperator.BitOr, term),
            Op.Xor => OnWords(SmtOperator.BitXor, term),
            Op.Add => OnWords(SmtOperator.Add, term),
            Op.Multiply => OnWords(SmtOperator.Multiply, term),
            Op.UnsignedDivide => OnWords(SmtOperator.UnsignedDivide, term),
            Op.UnsignedRemainder => OnWords(SmtOperator.UnsignedRemainder, term),
            Op.SignedDivide => OnWords(SmtOperator.SignedDivide, term),
            Op.SignedRemainder => OnWords(SmtOperator.SignedRemainder, term),
            Op.ShiftLeft => OnWords(SmtOperator.ShiftLeft, term),
            Op.LogicalShiftRight => OnWords(SmtOperator.LogicalShiftRight, term),
            Op.ArithmeticShiftRight => OnWords(SmtOperator.ArithmeticShiftRight, term),
            Op.Concat => OnWords(SmtOperator.Concat, term),
            _ => throw new NotSupportedException($"{term.Op} is not a bit-vector operator."),
        };

    /// <summary>The result in a width where it is exact differs from its own low part, extended.</summary>
    private Expression Overflows(Term term)
    {
        var (width, signed) = (term[0].Width, term.Op != Op.UnsignedMultiplyOverflows);
        var isSum = term.Op is Op.SignedAddOverflows or Op.SignedSubtractOverflows;
        var extra = isSum ? 1 : width;
        var (a, b) = (z3.Extend(Word(term[0]), extra, signed), z3.Extend(Word(term[1]), extra, signed));
        var exact =
            term.Op == Op.SignedSubtractOverflows
                ? z3.BitNot(z3.Apply(SmtOperator.Add, z3.BitNot(a), b))
                : z3.Apply(isSum ? SmtOperator.Add : SmtOperator.Multiply, a, b);
        return z3.Not(z3.Apply(SmtOperator.Equal, exact, z3.Extend(z3.Extract(exact, 0, width), extra, signed)));
    }

    private Expression OnWords(SmtOperator op, Term term) => z3.Apply(op, Word(term[0]), Word(term[1]));

    private Expression Word(Term term) =>
        term.Width == 1 ? z3.Ite(this[term], z3.BitVector(1, 1), z3.BitVector(0, 1)) : this[term];
}
