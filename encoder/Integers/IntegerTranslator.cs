using System.Numerics;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Integers;

/// <summary>
/// Bit-vector terms as integer arithmetic, wrap-around included. A word becomes an integer that is congruent to it modulo
/// 2^width, which sums and products preserve, and is brought into range only where its value is read. A term of one bit becomes a
/// Boolean, whose bounds mean nothing. Bitwise operators and shifts by a variable may have any value of their type. So each model
/// of the terms is a model of their translation, and a refutation is exact.
/// </summary>
internal sealed class IntegerTranslator : TermTranslator<Number>
{
    private readonly Z3Context z3;
    private readonly Signedness signedness;
    private readonly Definitions definitions;
    private readonly Products products;
    private readonly Dictionary<(Term Term, bool IsSigned), Number> readings = [];
    private readonly Dictionary<Term, Func<Expression, Expression>> arrays = [];

    public IntegerTranslator(Z3Context z3, Signedness signedness, Definitions definitions, Products products, IPacer pacer)
        : base(pacer)
    {
        (this.z3, this.signedness, this.definitions, this.products) = (z3, signedness, definitions, products);
        var reads = new ReadOverWrite();
        Define = term => term.Op == Op.Select ? reads.Expand(term) : null;
    }

    /// <summary>The reads of array variables, each with constants for its index and its value.</summary>
    public List<(Term Array, Expression Index, Expression Value)> Cells { get; } = [];

    public override Number Apply(Term term) =>
        term.Sort.IsArray ? Number.Of(z3, 0)
        : term.Width == 1 ? new Number(z3, Formula(term), 0, 1)
        : Word(term);

    private static BigInteger LeastOf(int width, bool signed) => signed ? BitVectors.SignedMin(width) : 0;

    private Expression Formula(Term term) =>
        term.Op switch
        {
            Op.Constant => z3.Boolean(term.IsTrue),
            Op.Not => z3.Not(this[term[0]].Value),
            Op.And => Connect(SmtOperator.And, term),
            Op.Or => Connect(SmtOperator.Or, term),
            Op.Xor => Connect(SmtOperator.Xor, term),
            Op.Ite => z3.Ite(this[term[0]].Value, this[term[1]].Value, this[term[2]].Value),
            Op.Equal => Read(term[0], IsSigned(term[0])).IsEqual(Read(term[1], IsSigned(term[0]))),
            Op.UnsignedLess => Read(term[0], signed: false).IsLess(Read(term[1], signed: false)),
            Op.SignedLess => Read(term[0], signed: true).IsLess(Read(term[1], signed: true)),
            Op.SignedAddOverflows => Overflows(term, (a, b) => a + b),
            Op.SignedSubtractOverflows => Overflows(term, (a, b) => a + -b),
            Op.SignedMultiplyOverflows or Op.UnsignedMultiplyOverflows => Overflows(term, products.Multiply),
            Op.Extract when term.Parameter == term[0].Width - 1 => Read(term[0], signed: true).IsLess(Number.Of(z3, 0)),
            Op.Extract => Congruent(term[0]).ShiftRight(term.Parameter).Wrap(0, 1).IsEqual(Number.Of(z3, 1)),
            Op.Select => Cell(term).Wrap(0, 1).IsEqual(Number.Of(z3, 1)),
            _ => z3.NewBoolean(),
        };

    private Number Word(Term term) =>
        term.Op switch
        {
            Op.Constant => Number.Of(z3, ((Constant)term).Signed),
            Op.Not => -this[term[0]] + -1,
            Op.Add => this[term[0]] + this[term[1]],
            Op.Multiply when term[1] is Constant factor => this[term[0]] * factor.Signed,
            Op.Multiply => products.Multiply(Read(term[0], IsSigned(term)), Read(term[1], IsSigned(term))),
            Op.Ite => Number.Ite(this[term[0]].Value, Branch(term, 1), Branch(term, 2)),
            Op.ZeroExtend or Op.SignExtend => Read(term[0], term.Op == Op.SignExtend),
            Op.Concat => (Congruent(term[0]) * (BigInteger.One << term[1].Width)) + Read(term[1], signed: false),
            Op.Extract when term.Parameter == 0 => this[term[0]],
            Op.Extract => Read(term[0], IsSigned(term[0])).ShiftRight(term.Parameter),
            Op.And when term[1] is Constant mask && (mask.Value + 1).IsPowerOfTwo => this[term[0]]
                .Wrap(0, (int)mask.Value.GetBitLength()),
            Op.Select => Cell(term),
            _ when term.Op.IsDivision() => Divide(term),
            _ => Fresh(term),
        };

    private bool IsSigned(Term term) => signedness.IsSigned(term);

    private Expression Connect(SmtOperator op, Term term) => z3.Apply(op, this[term[0]].Value, this[term[1]].Value);

    private Number Congruent(Term term) =>
        term.Width == 1 ? Number.Ite(this[term].Value, Number.Of(z3, 1), Number.Of(z3, 0)) : this[term];

    private Number Branch(Term ite, int side) => ite[side] is Constant ? Read(ite[side], IsSigned(ite)) : this[ite[side]];

    /// <summary>The term's value as a signed or an unsigned number.</summary>
    private Number Read(Term term, bool signed)
    {
        if (!readings.TryGetValue((term, signed), out var value))
        {
            readings[(term, signed)] = value = Congruent(term).Wrap(LeastOf(term.Width, signed), term.Width);
        }

        return value;
    }

    private Expression Overflows(Term term, Func<Number, Number, Number> operation)
    {
        var signed = term.Op != Op.UnsignedMultiplyOverflows;
        var least = LeastOf(term[0].Width, signed);
        return z3.Not(
            operation(Read(term[0], signed), Read(term[1], signed)).IsWithin(least, least + BitVectors.Ones(term[0].Width))
        );
    }

    private Number Divide(Term term)
    {
        var signed = term.Op is Op.SignedDivide or Op.SignedRemainder;
        var (a, b) = (Read(term[0], signed), Read(term[1], signed));
        var (quotient, remainder) = products.Divide(a.Absolute(), b.Absolute());
        var (result, byZero) =
            term.Op is Op.SignedDivide or Op.UnsignedDivide
                ? (b.GiveSign(a.GiveSign(quotient)), Number.Ite(a.IsLess(a.Like(0)), a.Like(1), a.Like(-1)))
                : (a.GiveSign(remainder), a);
        return b.Least.Sign > 0 || b.Greatest.Sign < 0 ? result : Number.Ite(b.IsEqual(b.Like(0)), byZero, result);
    }

    private Number Cell(Term read)
    {
        if (!arrays.TryGetValue(read[0], out var array))
        {
            arrays[read[0]] = array = z3.NewFunction();
        }

        // One reading for all reads of the array, or equal cells could differ as integers.
        var (index, value) = (definitions.Name(Read(read[1], signed: false)).Value, Fresh(read.Width, signed: true));
        definitions.Add(z3.Apply(SmtOperator.Equal, value.Value, array(index)));
        Cells.Add((read[0], index, value.Value));
        return value;
    }

    private Number Fresh(Term term) => Fresh(term.Width, IsSigned(term));

    private Number Fresh(int width, bool signed) =>
        definitions.Between(LeastOf(width, signed), LeastOf(width, signed) + BitVectors.Ones(width));
}
