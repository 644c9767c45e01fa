using System.Numerics;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports;

/// <summary>
/// Conditions as C, for people to read. Widening conversions are left out, as in C itself, and a cast shows where a variable is
/// read with the other signedness. For a pointer p, <c>offset(p)</c> is its distance in bytes from the start of <c>object(p)</c>.
/// </summary>
public sealed class CExpressions(IReadOnlyDictionary<Variable, SourceVariable> names)
{
    private const int MostTerms = 36;

    private enum Level
    {
        Conditional,
        Or,
        And,
        Bitwise,
        Comparison,
        Sum,
        Product,
        Atom,
    }

    /// <summary>Null where the condition is too large to read, or is about something that has no name in the source.</summary>
    public string? TryPrint(Term condition)
    {
        var terms = Traversal.PostOrder(condition);
        return terms.Count <= MostTerms && terms.All(IsPrintable) ? Print(condition, true).Text : null;
    }

    /// <summary>As a number that falls, and null in the same cases.</summary>
    public string? TryPrint(Measure measure) =>
        TryPrint(measure.Value) is null ? null
        : !measure.Rises ? Read(measure.Value, measure.IsSigned).Text
        : measure.Value.Width == 1 ? Print(!measure.Value, true).Text
        : $"-{Wrap(Read(measure.Value, measure.IsSigned), Level.Atom)}";

    private bool IsPrintable(Term term) =>
        term is Variable variable
            ? names.ContainsKey(variable)
            : term.Op
                is <= Op.SignedLess
                    or Op.Ite
                    or Op.Select
                    or Op.FloatEqual
                    or Op.FloatLess
                    or Op.FloatLessOrEqual
                    or Op.FloatIsNaN;

    /// <summary>The signedness of the term's first variable.</summary>
    private bool IsSigned(Term term) =>
        Traversal.Variables(term).Select(variable => names[variable].Kind).FirstOrDefault()
            is ValueKind.Signed
                or ValueKind.PointerOffset;

    private static string TypeName(int width, bool signed) => $"{(signed ? "" : "u")}int{width}_t";

    private (string Text, Level Level) Print(Term term, bool signed) =>
        term switch
        {
            Constant constant => ((signed && term.Width > 1 ? constant.Signed : constant.Value).ToString(), Level.Atom),
            Variable variable => (Name(variable), Level.Atom),
            { Op: Op.Not, Width: 1 } => Negation(term[0]),
            { Op: Op.Not } => ($"~{At(Level.Atom, term[0], signed)}", Level.Atom),
            { Op: Op.And, Width: 1 } => Infix(term[0], "&&", term[1], Level.And, signed),
            { Op: Op.Or, Width: 1 } => ($"{Clause(term[0])} || {Clause(term[1])}", Level.Or),
            { Op: Op.Add } => Sum(term, signed),
            { Op: Op.Multiply } when term[1] is Constant factor => (
                factor.IsOnes ? $"-{At(Level.Atom, term[0], signed)}" : $"{factor.Signed} * {At(Level.Product, term[0], signed)}",
                Level.Product
            ),
            { Op: Op.Multiply } => Infix(term[0], "*", term[1], Level.Product, signed),
            { Op: >= Op.And and <= Op.ArithmeticShiftRight } => (
                $"{At(Level.Atom, term[0], signed)} {Symbol(term.Op)} {At(Level.Atom, term[1], signed)}",
                term.Op.IsDivision() ? Level.Sum : Level.Bitwise
            ),
            { Op: Op.ZeroExtend or Op.SignExtend } => Read(term[0], term.Op == Op.SignExtend),
            { Op: Op.Extract } => (
                (
                    term.Parameter == 0
                        ? At(Level.Atom, term[0], signed)
                        : $"({At(Level.Atom, term[0], signed)} >> {term.Parameter})"
                ) + $" & {BitVectors.Ones(term.Width)}",
                Level.Bitwise
            ),
            { Op: Op.Concat } => (
                $"({At(Level.Atom, term[0], false)} << {term[1].Width}) | {At(Level.Atom, term[1], false)}",
                Level.Bitwise
            ),
            { Op: Op.Ite } => (
                $"{At(Level.Or, term[0], signed)} ? {At(Level.Or, term[1], signed)} : {At(Level.Or, term[2], signed)}",
                Level.Conditional
            ),
            { Op: Op.Select } => ($"cell({At(Level.Atom, term[0], signed)}, {Print(term[1], true).Text})", Level.Atom),
            { Op: Op.FloatIsNaN } => ($"isnan({Print(term[0], signed).Text})", Level.Atom),
            _ => Comparison(term, isNegated: false),
        };

    private static string Symbol(Op op) =>
        op switch
        {
            Op.And => "&",
            Op.Or => "|",
            Op.Xor => "^",
            Op.UnsignedDivide or Op.SignedDivide => "/",
            Op.UnsignedRemainder or Op.SignedRemainder => "%",
            Op.ShiftLeft => "<<",
            _ => ">>",
        };

    private string Name(Variable variable) =>
        names[variable] switch
        {
            { Kind: ValueKind.PointerObject, Name: var name } => $"object({name})",
            { Kind: ValueKind.PointerOffset, Name: var name } => $"offset({name})",
            var source => source.Name,
        };

    private string At(Level level, Term term, bool signed) => Wrap(Print(term, signed), level);

    private static string Wrap((string Text, Level Level) printed, Level level) =>
        printed.Level < level ? $"({printed.Text})" : printed.Text;

    private string Clause(Term term) =>
        Print(term, true) is var printed && printed.Level == Level.And ? $"({printed.Text})" : Wrap(printed, Level.Or);

    private (string, Level) Infix(Term left, string symbol, Term right, Level level, bool signed) =>
        ($"{At(level, left, signed)} {symbol} {At(level, right, signed)}", level);

    private (string Text, Level Level) Read(Term term, bool signed) =>
        term.Op is Op.Variable or Op.Add or Op.Multiply && term.Width is 8 or 16 or 32 or 64 && IsSigned(term) != signed
            ? ($"({TypeName(term.Width, signed)}){At(Level.Atom, term, signed)}", Level.Atom)
            : Print(term, signed);

    private (string, Level) Sum(Term term, bool signed)
    {
        var (left, right) = IsNegative(term[0]) && !IsNegative(term[1]) ? (term[1], term[0]) : (term[0], term[1]);
        return IsNegative(right)
            ? ($"{At(Level.Sum, left, signed)} - {At(Level.Product, -right, false)}", Level.Sum)
            : Infix(left, "+", right, Level.Sum, signed);

        static bool IsNegative(Term addend) =>
            (addend.Op == Op.Multiply ? addend[1] : addend) is Constant constant && constant.Signed < BigInteger.Zero;
    }

    private (string, Level) Negation(Term term) =>
        term.Op is Op.Equal or Op.UnsignedLess or Op.SignedLess
            ? Comparison(term, isNegated: true)
            : ($"!{At(Level.Atom, term, true)}", Level.Atom);

    private (string, Level) Comparison(Term term, bool isNegated)
    {
        var isMirrored = term[0] is Constant;
        var (left, right) = isMirrored ? (term[1], term[0]) : (term[0], term[1]);
        var symbol = term.Op switch
        {
            Op.Equal or Op.FloatEqual => isNegated ? "!=" : "==",
            _ => (isMirrored != isNegated ? ">" : "<") + (isNegated || term.Op == Op.FloatLessOrEqual ? "=" : ""),
        };
        return ($"{Side(left)} {symbol} {Side(right)}", Level.Comparison);

        string Side(Term side) =>
            Wrap(
                term.Op switch
                {
                    _ when term.Op.IsFloat() && side is Constant constant => (
                        CLiterals.Float(constant.Value, constant.Width),
                        Level.Atom
                    ),
                    Op.UnsignedLess or Op.SignedLess => Read(side, term.Op == Op.SignedLess),
                    _ => Print(side, IsSigned(left) && left.Op != Op.Extract),
                },
                Level.Sum
            );
    }
}
