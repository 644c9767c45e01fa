using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Blasting;

/// <summary>
/// Translates terms to words of literals, lowest bit first. A variable that is not bound gets new inputs. The words are shared
/// and must not be changed.
/// </summary>
internal sealed class BitBlaster(Aig aig, IPacer pacer) : TermTranslator<Literal[]>(pacer)
{
    private readonly WordCircuits words = new(aig);

    public override Literal[] Apply(Term term)
    {
        if (term.Arguments.Length == 0)
        {
            return term is Constant constant ? WordCircuits.Constant(constant.Value, term.Width) : NewWord(term.Width);
        }

        if (term.Op.IsArrayTheory())
        {
            throw new NotSupportedException($"{term.Op} has no circuit.");
        }

        var (a, b) = (this[term[0]], this[term.Arguments[^1]]);
        return term.Op switch
        {
            Op.Not => WordCircuits.Not(a),
            Op.And or Op.Or or Op.Xor => Bitwise(term.Op, a, b),
            Op.Add when IsNegation(term[1]) => words.Add(a, this[term[1][0]], subtract: true),
            Op.Add when IsNegation(term[0]) => words.Add(b, this[term[0][0]], subtract: true),
            Op.Add => words.Add(a, b),
            Op.Multiply when term[1] is Constant factor => words.AddMultiple(new Literal[a.Length], a, factor.Value),
            Op.Multiply => words.Multiply(a, b),
            Op.UnsignedDivide => words.Divide(a, b).Quotient,
            Op.UnsignedRemainder => words.Divide(a, b).Remainder,
            Op.SignedDivide => words.DivideSigned(a, b).Quotient,
            Op.SignedRemainder => words.DivideSigned(a, b).Remainder,
            Op.ShiftLeft => words.Shift(a, b, left: true, Literal.False),
            Op.LogicalShiftRight => words.Shift(a, b, left: false, Literal.False),
            Op.ArithmeticShiftRight => words.Shift(a, b, left: false, a[^1]),
            Op.Concat => [.. b, .. a],
            Op.Extract => a[term.Parameter..(term.Parameter + term.Width)],
            Op.ZeroExtend => WordCircuits.Extend(a, term.Width, Literal.False),
            Op.SignExtend => WordCircuits.Extend(a, term.Width, a[^1]),
            Op.Equal => [words.Equal(a, b)],
            Op.UnsignedLess or Op.SignedLess => [words.Less(a, b, term.Op == Op.SignedLess)],
            Op.SignedAddOverflows or Op.SignedSubtractOverflows =>
            [
                words.AddOverflows(a, b, term.Op == Op.SignedSubtractOverflows),
            ],
            Op.SignedMultiplyOverflows or Op.UnsignedMultiplyOverflows =>
            [
                words.MultiplyOverflows(a, b, term.Op == Op.SignedMultiplyOverflows),
            ],
            Op.Ite => words.Ite(a[0], this[term[1]], b),
            _ => throw new NotSupportedException($"{term.Op} has no circuit."),
        };
    }

    /// <summary>How many bits of a translated term are neither constant nor a copy of the bit below.</summary>
    public int FreeBits(Term term)
    {
        var (count, below) = (0, Literal.False);
        foreach (var bit in this[term])
        {
            count += bit.IsConstant || bit == below ? 0 : 1;
            below = bit;
        }

        return count;
    }

    private static bool IsNegation(Term term) => term.Op == Op.Multiply && term[1] is Constant { IsOnes: true };

    private Literal[] NewWord(int width)
    {
        var word = new Literal[width];
        for (var i = 0; i < width; i++)
        {
            word[i] = aig.NewInput();
        }

        return word;
    }

    private Literal[] Bitwise(Op op, Literal[] a, Literal[] b)
    {
        var result = new Literal[a.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] =
                op == Op.And ? aig.And(a[i], b[i])
                : op == Op.Or ? aig.Or(a[i], b[i])
                : aig.Xor(a[i], b[i]);
        }

        return result;
    }
}
