using System.Numerics;
using System.Text;
using Kinduct.Frontend.Syntax;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Clang takes a cast at its word. It checks no conversion that is written, and a pointer keeps the alignment of the variable
/// that it was cast from. So <c>(T)e</c> is compiled as <c>(T){e}</c> for integers, and as <c>(T)(0, e)</c> for pointers.
/// </summary>
internal static class WrittenCasts
{
    public static bool AreChecked(FrontendOptions options) =>
        options.Selects(CheckKind.Conversion) || options.Selects(CheckKind.Alignment);

    /// <summary>Null where the file has no such cast.</summary>
    public static byte[]? Compile(string file, string[] flags, string[] input, FrontendOptions options)
    {
        using var overlay = new Overlay();
        var text = input.Contains("cpp-output")
            ? ClangProcess.Run(file, [.. flags, "-w", "-undef", "-E", .. input[..^2], "c", input[^1]]).OutputFor(file)
            : ClangProcess.Run(file, [.. flags, "-w", "-E", .. input]).OutputFor(file);
        var insertions = new List<(int Offset, string Text)>();
        using (var tree = new SyntaxTree(file, [.. flags, "-w", "-x", "cpp-output", overlay.Hold(text)]))
        {
            foreach (var function in tree.Functions.SelectMany(group => group).Where(function => !function.IsInSystemHeader))
            {
                Collect(function.Children.Last(child => child.Kind == SyntaxKind.Block), isEvaluated: true, options, insertions);
            }
        }

        if (insertions.Count == 0)
        {
            return null;
        }

        var dump = ClangProcess.Run(file, [.. flags, "-w", "-Xclang", "-dump-tokens", .. input]).Diagnostics;
        var rewritten = TokenLayout.Insert(
            Encoding.Latin1.GetString(text),
            dump,
            insertions.OrderBy(insertion => insertion.Offset)
        );
        var copy = overlay.Hold(Encoding.Latin1.GetBytes(rewritten));
        return ClangProcess.Run(file, [.. flags, "-w", "-x", "cpp-output", copy]).OutputFor(file);
    }

    /// <param name="isEvaluated">False where the language may want a constant expression.</param>
    private static void Collect(SyntaxNode node, bool isEvaluated, FrontendOptions options, List<(int, string)> insertions)
    {
        var operand = node.Kind == SyntaxKind.Cast ? node.Operands[^1] : null;
        var (opening, closing) = operand is null ? default : Brackets(node.Type, operand, isEvaluated, options);
        if (opening is not null)
        {
            insertions.Add((operand!.Offsets.Start, opening));
        }

        foreach (var child in node.HasStaticStorage || node.Kind == SyntaxKind.SizeOf ? [] : node.Children)
        {
            var runs = node.Kind switch
            {
                SyntaxKind.Variable => child.Offsets == node.Initializer?.Offsets,
                SyntaxKind.Case or SyntaxKind.Cast or SyntaxKind.CompoundLiteral => child == node.Children[^1],
                var kind => kind is >= SyntaxKind.Unexposed and not SyntaxKind.Assembly,
            };
            Collect(child, isEvaluated && runs, options, insertions);
        }

        if (closing is not null)
        {
            insertions.Add((operand!.Offsets.End, closing));
        }
    }

    private static (string?, string?) Brackets(SyntaxType type, SyntaxNode operand, bool isEvaluated, FrontendOptions options)
    {
        var from = operand.Type;
        if (type.IsPointer && from.IsPointer)
        {
            return isEvaluated && options.Selects(CheckKind.Alignment) && type.PointeeAlignment > 1 ? ("(0,", ")") : default;
        }

        if (!options.Selects(CheckKind.Conversion) || !type.IsInteger || type.IsBoolean || !from.IsInteger)
        {
            return default;
        }

        var mayChange = operand.Value is BigInteger constant
            ? isEvaluated && !type.Holds(constant)
            : !type.Holds(from.Least) || !type.Holds(from.Greatest);
        return mayChange ? ("{", "}") : default;
    }
}
