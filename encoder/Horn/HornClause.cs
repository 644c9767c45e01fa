using System.Numerics;
using System.Text;
using Kinduct.Encoder.Integers;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Horn;

/// <summary>
/// One Horn clause in SMT-LIB, with terms read as linear integer arithmetic. Sums do not wrap, and what is not linear may have
/// any value of its type. Neither is exact, and neither needs to be: a solution is only a guess. A term of one bit is a Boolean.
/// </summary>
internal sealed class HornClause : TermTranslator<string>
{
    /// <summary>
    /// A narrower truncation is taken for a mask, which is meant to wrap; this or a wider one for a cast, which is not.
    /// </summary>
    private const int NarrowestCast = 16;

    private readonly Signedness signedness;
    private readonly StringBuilder declarations = new();
    private readonly StringBuilder bindings = new();
    private readonly List<string> premises = [];
    private int names;
    private int depth;

    public HornClause(Signedness signedness, IPacer pacer)
        : base(pacer)
    {
        this.signedness = signedness;
        Define = _ => null;
    }

    public static string SortOf(Term term) => term.Width == 1 ? "Bool" : "Int";

    public void Assume(string premise) => premises.Add(premise);

    /// <summary>The term as an argument in the place of a variable.</summary>
    public string Argument(Term term, Variable parameter)
    {
        var text = Translate(term);
        return term.Width == 1 ? text : Read(term, signedness.IsSigned(parameter));
    }

    public string Conclude(string head) =>
        $"(assert (forall ((unused Bool){declarations})\n{bindings}"
        + $"(=> (and true {string.Join(' ', premises)}) {head}){new string(')', depth)}))\n";

    public override string Apply(Term term)
    {
        if (term is Constant)
        {
            return term.IsTrue ? "true"
                : term.IsFalse ? "false"
                : Read(term, signed: true);
        }

        var name = $"t{++names}";
        var signed = signedness.IsSigned(term);
        if ((term.Width == 1 ? Formula(term) : Integer(term, signed)) is { } text)
        {
            bindings.Append($"(let (({name} {text}))\n");
            depth++;
            return name;
        }

        declarations.Append($" ({name} {SortOf(term)})");
        if (term.Width > 1)
        {
            premises.Add(InRange(name, term.Width, signed));
        }

        return name;
    }

    private static string Numeral(BigInteger value) => value.Sign < 0 ? $"(- {-value})" : $"{value}";

    private static BigInteger Power(int exponent) => BigInteger.One << exponent;

    private static string InRange(string value, int width, bool signed) =>
        signed
            ? $"(and (<= {Numeral(BitVectors.SignedMin(width))} {value}) (<= {value} {BitVectors.SignedMax(width)}))"
            : $"(and (<= 0 {value}) (<= {value} {BitVectors.Ones(width)}))";

    private static string Reinterpret(string value, int width, bool from, bool to) =>
        from == to ? value
        : from ? $"(ite (< {value} 0) (+ {value} {Power(width)}) {value})"
        : $"(ite (< {value} {Power(width - 1)}) {value} (- {value} {Power(width)}))";

    /// <summary>The signed or unsigned value of a term that is translated.</summary>
    private string Read(Term term, bool signed) =>
        term is Constant constant ? Numeral(signed ? constant.Signed : constant.Value)
        : term.Width == 1 ? $"(ite {this[term]} {Numeral(signed ? -1 : 1)} 0)"
        : Reinterpret(this[term], term.Width, signedness.IsSigned(term), signed);

    private string? Formula(Term term) =>
        term.Op switch
        {
            Op.Not => $"(not {this[term[0]]})",
            Op.And => $"(and {this[term[0]]} {this[term[1]]})",
            Op.Or => $"(or {this[term[0]]} {this[term[1]]})",
            Op.Xor => $"(not (= {this[term[0]]} {this[term[1]]}))",
            Op.Ite => $"(ite {this[term[0]]} {this[term[1]]} {this[term[2]]})",
            Op.Equal => Binary("=", term, signedness.IsSigned(term[0])),
            Op.UnsignedLess or Op.SignedLess => Binary("<", term, term.Op == Op.SignedLess),
            Op.SignedAddOverflows => $"(not {InRange(Binary("+", term, signed: true), term[0].Width, signed: true)})",
            Op.SignedSubtractOverflows => $"(not {InRange(Binary("-", term, signed: true), term[0].Width, signed: true)})",
            Op.Extract when term.Parameter == term[0].Width - 1 => $"(< {Read(term[0], signed: true)} 0)",
            Op.Extract => $"(= (mod {Shifted(this[term[0]], term.Parameter)} 2) 1)",
            _ => null,
        };

    // An added constant or a factor is signed in any class: adding 2^n - 1 is how a decrement is written.
    private string? Integer(Term term, bool signed) =>
        term.Op switch
        {
            Op.Add => $"(+ {this[term[0]]} {this[term[1]]})",
            Op.Multiply when term[1] is Constant => $"(* {this[term[1]]} {this[term[0]]})",
            Op.Not => $"(- {Numeral(signed ? -1 : BitVectors.Ones(term.Width))} {Read(term[0], signed)})",
            Op.Ite => $"(ite {this[term[0]]} {Read(term[1], signed)} {Read(term[2], signed)})",
            Op.ZeroExtend or Op.SignExtend => Read(term[0], term.Op == Op.SignExtend),
            Op.Concat => $"(+ (* {Power(term[1].Width)} {Read(term[0], signed)}) {Read(term[1], signed: false)})",
            Op.Extract when term.Parameter + term.Width == term[0].Width => Shifted(Read(term[0], signed), term.Parameter),
            Op.Extract when term.Parameter == 0 && term.Width >= NarrowestCast => this[term[0]],
            Op.Extract => Reinterpret(
                $"(mod {Shifted(this[term[0]], term.Parameter)} {Power(term.Width)})",
                term.Width,
                false,
                signed
            ),
            _ when term.Op.IsDivision() && term[1] is Constant { Signed.Sign: > 0 } divisor => Divide(term, divisor.Value),
            _ => null,
        };

    private string Binary(string name, Term term, bool signed) => $"({name} {Read(term[0], signed)} {Read(term[1], signed)})";

    private static string Shifted(string value, int distance) => distance == 0 ? value : $"(div {value} {Power(distance)})";

    /// <summary>C rounds toward zero, and SMT-LIB down.</summary>
    private string Divide(Term term, BigInteger divisor)
    {
        var name = term.Op is Op.UnsignedDivide or Op.SignedDivide ? "div" : "mod";
        var signed = term.Op is Op.SignedDivide or Op.SignedRemainder;
        var a = Read(term[0], signed);
        return signed ? $"(ite (< {a} 0) (- ({name} (- {a}) {divisor})) ({name} {a} {divisor}))" : $"({name} {a} {divisor})";
    }
}
