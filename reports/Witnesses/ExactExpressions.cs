using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports.Witnesses;

/// <summary>
/// Conditions as plain C with exactly the meaning of the term, for ILP32 and LP64. Arithmetic is done in unsigned types, where
/// it wraps as the term's does and is never undefined.
/// </summary>
/// <param name="nameOf">The variable as the source declares it, or null where it is not in scope.</param>
internal sealed class ExactExpressions(Func<Variable, SourceVariable?> nameOf)
{
    private const int MostTerms = 80,
        MostCharacters = 4000;

    /// <summary>Null where C cannot say it.</summary>
    public string? TryPrint(Term condition)
    {
        var terms = Traversal.PostOrder(condition);
        if (terms.Count > MostTerms)
        {
            return null;
        }

        var values = new Dictionary<Term, Value?>();
        foreach (var term in terms)
        {
            var operands = term.Arguments.ToArray().Select(argument => values[argument]).OfType<Value>().ToArray();
            var isPlain =
                !term.Sort.IsArray
                && term.Width is 1 or 8 or 16 or 32 or 64
                && operands.Length == term.Arguments.Length
                && operands.All(operand => operand.Kind != ValueKind.Float || term.Op.IsFloat());
            values[term] = isPlain && Print(term, operands) is { Text.Length: < MostCharacters } value ? value : null;
        }

        return values[condition]?.Text;
    }

    private static string TypeName(int width, bool signed) =>
        (
            signed
                ? width == 8
                    ? "signed "
                    : ""
                : "unsigned "
        )
        + width switch
        {
            8 => "char",
            16 => "short",
            32 => "int",
            _ => "long long",
        };

    /// <summary>An expression whose value is the signed or unsigned reading of the bits.</summary>
    private static string Read(Value value, bool signed) =>
        value.Term switch
        {
            { Width: 1 } => signed ? $"(-{value.Text})" : value.Text,
            Constant constant => ValueLiterals.Integer(constant.Value, constant.Width, signed),
            _ when signed == (value.Kind == ValueKind.Signed) => value.Text,
            _ => $"({TypeName(value.Term.Width, signed)}){value.Text}",
        };

    /// <summary>Narrow operands would be promoted to int, where a product can overflow.</summary>
    private static string Wide(Value value) => value.Term.Width < 32 ? $"(unsigned int){Read(value, false)}" : Read(value, false);

    private static Value Wrapped(Term term, string text) =>
        new(
            term,
            term.Width switch
            {
                1 => $"(int)(({text}) & 1)",
                < 32 => $"({TypeName(term.Width, false)})({text})",
                _ => $"({text})",
            }
        );

    private static Value Extended(Term term, Value operand, bool signed) =>
        new(term, $"({TypeName(term.Width, signed)}){Read(operand, signed)}", signed ? ValueKind.Signed : ValueKind.Unsigned);

    private static Value Comparison(Term term, Value[] sides, string symbol, bool signed) =>
        new(term, $"({Read(sides[0], signed)} {symbol} {Read(sides[1], signed)})");

    private static Value? FloatComparison(Term term, Value[] sides, string symbol)
    {
        var texts = sides
            .Select(side =>
                side.Term is Constant { Width: 32 or 64 } constant
                && double.IsFinite(Floats.ToDouble(constant.Value, constant.Width))
                    ? ValueLiterals.Float(constant.Value, constant.Width)
                : side.Kind == ValueKind.Float ? side.Text
                : null
            )
            .ToList();
        return texts.Contains(null) ? null : new Value(term, $"({texts[0]} {symbol} {texts[^1]})");
    }

    private Value? Print(Term term, Value[] operands) =>
        (term.Op, operands) switch
        {
            (Op.Constant, _) => new Value(term, $"{((Constant)term).Value}"),
            (Op.Variable, _) => nameOf((Variable)term)
                is { Kind: ValueKind.Signed or ValueKind.Unsigned or ValueKind.Float } source
                ? new Value(term, source.Name, source.Kind)
                : null,
            (Op.Not, [var a]) => term.Width == 1 ? new Value(term, $"(!{a.Text})") : Wrapped(term, $"~{Wide(a)}"),
            (Op.And or Op.Or, [var a, var b]) when term.Width == 1 => new Value(
                term,
                $"({a.Text} {(term.Op == Op.And ? "&&" : "||")} {b.Text})"
            ),
            (Op.And or Op.Or or Op.Xor or Op.Add or Op.Multiply, [var a, var b]) => Wrapped(
                term,
                $"{Wide(a)} {"&|^+*"[term.Op - Op.And]} {Wide(b)}"
            ),
            (Op.UnsignedDivide or Op.UnsignedRemainder, [var a, { Term: Constant { IsZero: false } } b]) => Wrapped(
                term,
                $"{Wide(a)} {(term.Op == Op.UnsignedDivide ? '/' : '%')} {Wide(b)}"
            ),
            (Op.SignedDivide or Op.SignedRemainder, [var a, { Term: Constant { Signed.Sign: > 0 } } b]) => new Value(
                term,
                $"({Read(a, true)} {(term.Op == Op.SignedDivide ? '/' : '%')} {Read(b, true)})",
                ValueKind.Signed
            ),
            (Op.ZeroExtend or Op.SignExtend, [var a]) => Extended(term, a, term.Op == Op.SignExtend),
            (Op.Extract, [var a]) when term.Width == 1 => Wrapped(term, $"{Wide(a)} >> {term.Parameter}"),
            (Op.Extract, [var a]) => new Value(term, $"({TypeName(term.Width, false)})({Wide(a)} >> {term.Parameter})"),
            (Op.Equal, [var a, var b]) => Comparison(
                term,
                operands,
                "==",
                a.Kind == ValueKind.Signed || b.Kind == ValueKind.Signed
            ),
            (Op.UnsignedLess or Op.SignedLess, _) => Comparison(term, operands, "<", term.Op == Op.SignedLess),
            (Op.Ite, [var test, var a, var b]) => new Value(term, $"({test.Text} ? {Read(a, false)} : {Read(b, false)})"),
            (Op.FloatEqual, _) => FloatComparison(term, operands, "=="),
            (Op.FloatLess, _) => FloatComparison(term, operands, "<"),
            (Op.FloatLessOrEqual, _) => FloatComparison(term, operands, "<="),
            (Op.FloatIsNaN, _) => FloatComparison(term, operands, "!="),
            _ => null,
        };

    /// <summary>The text binds as tightly as a cast.</summary>
    private sealed record Value(Term Term, string Text, ValueKind Kind = ValueKind.Unsigned);
}
