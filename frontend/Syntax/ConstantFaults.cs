using System.Numerics;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Syntax;

/// <summary>An operation on constants that fails a check.</summary>
/// <param name="Function">Null where it initializes static storage, and so fails before the program starts.</param>
/// <param name="Owner">The variable or the compound literal that it initializes, or the branch that it decides.</param>
internal sealed record ConstantFault(
    CheckKind Kind,
    string Message,
    SourcePosition Position,
    SyntaxNode? Function,
    SyntaxNode Owner
);

/// <summary>
/// Clang folds the initializers of static variables, the constant ones of arrays and structs, and constant conditions, all with
/// no check. This evaluates their operations again, on the operands that clang computes.
/// </summary>
internal static class ConstantFaults
{
    public static IEnumerable<ConstantFault> In(SyntaxTree tree) =>
        tree
            .Declarations.Where(node => node is { Kind: SyntaxKind.Function or SyntaxKind.Variable, IsInSystemHeader: false })
            .SelectMany(Below);

    private static IEnumerable<ConstantFault> Below(SyntaxNode declaration)
    {
        var pending = new Stack<SyntaxNode>([declaration]);
        while (pending.TryPop(out var node))
        {
            var folded = node.Kind switch
            {
                SyntaxKind.Variable
                    when node.Initializer is { } value && (node.HasStaticStorage || value.Kind == SyntaxKind.InitializerList) =>
                    value,
                SyntaxKind.CompoundLiteral when declaration.Kind == SyntaxKind.Function => node.Operands[^1],
                SyntaxKind.If or SyntaxKind.Switch or SyntaxKind.Conditional => FoldedCondition(node),
                SyntaxKind.BinaryOperator when node.Operator is "&&" or "||" => FoldedCondition(node),
                _ => null,
            };
            foreach (var (kind, message, position) in folded is null ? [] : Evaluated(folded))
            {
                yield return new ConstantFault(kind, message, position, node.HasStaticStorage ? null : declaration, node);
            }

            foreach (var child in node.HasStaticStorage || node.Kind == SyntaxKind.SizeOf ? [] : node.Children.Reverse())
            {
                pending.Push(child);
            }
        }
    }

    private static SyntaxNode? FoldedCondition(SyntaxNode branch) =>
        branch.Operands is [{ Value: not null } condition, ..] ? condition : null;

    /// <summary>Only the operands that are certain to be evaluated count. The others are compiled, with their checks.</summary>
    private static IEnumerable<(CheckKind, string, SourcePosition)> Evaluated(SyntaxNode initializer)
    {
        var pending = new Stack<SyntaxNode>([initializer]);
        while (pending.TryPop(out var node))
        {
            var operands = node.Operands;
            if (Fault(node, operands) is var (kind, message))
            {
                yield return (kind, message, node.Kind == SyntaxKind.BinaryOperator ? operands[0].End : node.Start);
            }

            IEnumerable<SyntaxNode> evaluated = (node.Kind, operands) switch
            {
                (SyntaxKind.SizeOf or SyntaxKind.GenericSelection or SyntaxKind.StatementExpression, _) => [],
                (SyntaxKind.Cast or SyntaxKind.CompoundLiteral, [.., var last]) => [last],
                (SyntaxKind.Conditional or SyntaxKind.Unexposed, [var test, var then, var otherwise]) => Truth(test) switch
                {
                    true => [test, then],
                    false => [test, otherwise],
                    null => [test],
                },
                (SyntaxKind.BinaryOperator, [var left, _])
                    when node.Operator is "&&" or "||" && Truth(left) != (node.Operator == "&&") => [left],
                _ => operands,
            };
            evaluated.Reverse().ToList().ForEach(pending.Push);
        }
    }

    private static bool? Truth(SyntaxNode test) =>
        test.Value switch
        {
            BigInteger integer => !integer.IsZero,
            double real => real != 0,
            _ => null,
        };

    private static (CheckKind, string)? Fault(SyntaxNode node, List<SyntaxNode> operands) =>
        (node.Kind, operands) switch
        {
            (SyntaxKind.Cast, [.., var operand]) => OfConversion(node, operand),
            (SyntaxKind.Unexposed, [var operand]) => OfConversion(node, operand),
            (SyntaxKind.UnaryOperator, [var operand]) when node.Operator == "-" => OfIntegers(
                node,
                "-",
                BigInteger.Zero,
                operand.Value
            ),
            (SyntaxKind.BinaryOperator, [var left, var right]) when node.Type.IsFloat => OfFloats(node, left.Value, right.Value),
            (SyntaxKind.BinaryOperator, [var left, var right]) => OfIntegers(node, node.Operator, left.Value, right.Value),
            _ => null,
        };

    private static (CheckKind, string)? OfConversion(SyntaxNode node, SyntaxNode operand)
    {
        var type = node.Type;
        return operand.Value switch
        {
            double real when type.IsFloat => OfFloats(node, real, real),
            _ when !type.IsInteger || type.IsBoolean => null,
            double real when !double.IsFinite(real) || !type.Holds(new BigInteger(real)) => (
                CheckKind.FloatCast,
                "float does not fit the integer type"
            ),
            BigInteger integer when !type.Holds(integer) => (CheckKind.Conversion, "integer conversion changes the value"),
            _ => null,
        };
    }

    private static (CheckKind, string)? OfFloats(SyntaxNode node, object? left, object? right) =>
        (left, right, node.Value) switch
        {
            (double a, double b, double.NaN) when !double.IsNaN(a) && !double.IsNaN(b) => (
                CheckKind.NaN,
                "operation produces NaN"
            ),

            // The value comes as a double, which a finite value of a wider type may overflow.
            (double a, double b, double result)
                when double.IsFinite(a) && double.IsFinite(b) && double.IsInfinity(result) && (node.Type.Size <= 8 || b == 0) => (
                CheckKind.FloatOverflow,
                "operation produces an infinity"
            ),
            _ => null,
        };

    private static (CheckKind, string)? OfIntegers(SyntaxNode node, string operation, object? left, object? right)
    {
        var type = node.Type;
        if (!type.IsInteger || left is not BigInteger a || right is not BigInteger b)
        {
            return null;
        }

        if (operation is "<<" or ">>" && (b < 0 || b >= type.Size * 8))
        {
            return (CheckKind.Shift, "shift count is out of range");
        }

        var exact = operation switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" or "%" when !b.IsZero => a / b,
            "<<" when type.IsSigned => a << (int)b,
            _ => 0,
        };
        return type.Holds(exact) ? null
            : type.IsSigned ? (CheckKind.Overflow, "signed overflow")
            : (CheckKind.UnsignedOverflow, "unsigned wrap-around");
    }
}
