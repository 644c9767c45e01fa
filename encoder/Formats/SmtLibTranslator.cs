using System.Text;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Terms as SMT-LIB text. Every operator gets a <c>let</c>, so the text is linear in the graph. A Boolean is a vector of one bit.
/// With a writer for definitions, each operator is defined there instead, for any number of formulas to share.
/// </summary>
internal sealed class SmtLibTranslator(Func<Variable, string> symbolOf, IPacer pacer, TextWriter? definitions = null)
    : TermTranslator<string>(pacer)
{
    private readonly StringBuilder bindings = new();
    private int count;

    public List<Variable> Variables { get; } = [];

    /// <summary>Whether the text has a lambda, which is not in SMT-LIB 2.6.</summary>
    public bool UsesLambda { get; private set; }

    public static string SortOf(Sort sort) =>
        sort.IsArray ? $"(Array (_ BitVec {sort.IndexWidth}) (_ BitVec {sort.Width}))" : $"(_ BitVec {sort.Width})";

    /// <summary>The formula, under the bindings of all that has been translated.</summary>
    public string Close(string formula) => $"{bindings}  {formula}{new string(')', count)}";

    public override string Apply(Term term)
    {
        switch (term)
        {
            case Constant constant:
                return $"(_ bv{constant.Value} {term.Width})";
            case Variable variable:
                Variables.Add(variable);
                return symbolOf(variable);
            case CellTree:
                return "";
            default:
                var text = Operator(term);
                count++;
                if (definitions is null)
                {
                    bindings.Append($"  (let ((t{count} {text}))\n");
                }
                else
                {
                    definitions.WriteLine($"(define-fun t{count} () {SortOf(term.Sort)} {text})");
                }

                return $"t{count}";
        }
    }

    private static string Bit(string formula) => $"(ite {formula} #b1 #b0)";

    private string Operator(Term term) =>
        term.Op switch
        {
            Op.Extract => $"((_ extract {term.Parameter + term.Width - 1} {term.Parameter}) {this[term[0]]})",
            Op.ZeroExtend or Op.SignExtend => Extend(this[term[0]], term.Width - term[0].Width, term.Op == Op.SignExtend),
            Op.UnsignedLess => Bit(Call("bvult", term)),
            Op.SignedLess => Bit(Call("bvslt", term)),
            Op.SignedAddOverflows => Overflows("bvadd", term, 1),
            Op.SignedSubtractOverflows => Overflows("bvsub", term, 1),
            Op.SignedMultiplyOverflows or Op.UnsignedMultiplyOverflows => Overflows("bvmul", term, term[0].Width),
            Op.Ite => $"(ite (= {this[term[0]]} #b1) {this[term[1]]} {this[term[2]]})",
            Op.UniformArray => $"((as const {SortOf(term.Sort)}) {this[term[0]]})",
            Op.Select => $"(select {(Contains(term[0]) ? this[term[0]] : Bound(term[0]))} {this[term[1]]})",
            Op.Patch => Patch(term),
            Op.Copy => Copy(term),
            _ => Call(
                term.Op switch
                {
                    Op.Not => "bvnot",
                    Op.And => "bvand",
                    Op.Or => "bvor",
                    Op.Xor => "bvxor",
                    Op.Add => "bvadd",
                    Op.Multiply => "bvmul",
                    Op.UnsignedDivide => "bvudiv",
                    Op.UnsignedRemainder => "bvurem",
                    Op.SignedDivide => "bvsdiv",
                    Op.SignedRemainder => "bvsrem",
                    Op.ShiftLeft => "bvshl",
                    Op.LogicalShiftRight => "bvlshr",
                    Op.ArithmeticShiftRight => "bvashr",
                    Op.Concat => "concat",
                    Op.Equal => "bvcomp",
                    Op.Store => "store",
                    _ => throw new NotSupportedException($"{term.Op} was not lowered."),
                },
                term
            ),
        };

    private string Bound(Term array)
    {
        Bind(array, Apply(array));
        return this[array];
    }

    private string Call(string name, Term term) =>
        $"({name} {string.Join(' ', term.Arguments.ToArray().Select(argument => this[argument]))})";

    private static string Extend(string value, int extra, bool signed) =>
        $"((_ {(signed ? "sign" : "zero")}_extend {extra}) {value})";

    private string Overflows(string name, Term term, int extra)
    {
        var signed = term.Op != Op.UnsignedMultiplyOverflows;
        var exact = $"({name} {Extend(this[term[0]], extra, signed)} {Extend(this[term[1]], extra, signed)})";
        return Bit($"(distinct {exact} {Extend(Call(name, term), extra, signed)})");
    }

    private string Patch(Term term)
    {
        var writes = ((CellTree)term[1]).Cells().Select(cell => $" {this[cell.Index]} {this[cell.Value]})").ToList();
        return string.Concat(Enumerable.Repeat("(store ", writes.Count)) + this[term[0]] + string.Concat(writes);
    }

    private string Copy(Term term)
    {
        UsesLambda = true;
        var (width, sourceWidth) = (term[1].Width, term[4].Width);
        var distance = $"(bvsub i {this[term[1]]})";
        var resized =
            sourceWidth < width ? $"((_ extract {sourceWidth - 1} 0) {distance})" : Extend(distance, sourceWidth - width, false);
        return $"(lambda ((i (_ BitVec {width}))) (ite (bvult {distance} {this[term[2]]}) "
            + $"(select {this[term[3]]} (bvadd {this[term[4]]} {resized})) (select {this[term[0]]} i)))";
    }
}
