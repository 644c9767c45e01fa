using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Clang folds the initializer of a static variable and leaves only a warning. A warning belongs to one if the nearest
/// definition above it is a variable's, and no instruction has its position.
/// </summary>
internal static class InitializerOverflows
{
    /// <summary>The checks that a run starts with. Each of them fails.</summary>
    public static List<Instruction> Checks(Module module, IReadOnlyList<SourcePosition> warnings) =>
        [
            .. InInitializers(module, warnings)
                .Select(position => new Instruction(Opcode.Check, IrType.Void, [new Number(IrType.Boolean, 0)])
                {
                    Mode = (int)CheckKind.Overflow,
                    Text = "signed overflow in an initializer",
                    Position = position,
                }),
        ];

    private static IEnumerable<SourcePosition> InInitializers(Module module, IReadOnlyList<SourcePosition> warnings)
    {
        var defined = module.Symbols.Where(symbol => symbol.IsDefined);
        return warnings.Where(warning =>
            defined
                .Select(symbol => (symbol, Position: (symbol as Function)?.Prototype.Position ?? NamedPosition((Global)symbol)))
                .Where(entry => entry.Position is { } position && SameFile(position, warning) && position.Line <= warning.Line)
                .OrderBy(entry => entry.Position!.Line)
                .LastOrDefault()
                .symbol is Global
            && !defined
                .OfType<Function>()
                .SelectMany(function => function.Body.Instructions)
                .Any(instruction =>
                    instruction.Position is { } position
                    && (position.Line, position.Column) == (warning.Line, warning.Column)
                    && SameFile(position, warning)
                )
        );

        static SourcePosition? NamedPosition(Global global) =>
            global.Variable is { Name.Length: > 0 } variable ? variable.Position : null;
        static bool SameFile(SourcePosition a, SourcePosition b) => Path.GetFileName(a.File) == Path.GetFileName(b.File);
    }
}
