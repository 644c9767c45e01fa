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
        [.. InInitializers(module, warnings).Select(at => Failing(CheckKind.Overflow, "signed overflow in an initializer", at))];

    /// <summary>
    /// Clang folds that of a local array or struct too. A warning right after its declaration could also be about code that clang
    /// has dropped, so a run that gets there is unsupported, and not a failure.
    /// </summary>
    public static void MarkLocals(Module module, IReadOnlyList<SourcePosition> warnings)
    {
        var blocks = module.Symbols.OfType<Function>().Where(one => one.IsDefined).SelectMany(one => one.Body.Blocks);
        foreach (var warning in warnings)
        {
            var earlier =
                from block in blocks
                from instruction in block.Instructions
                where instruction.Position is { } position && SameFile(position, warning) && Order(position) <= Order(warning)
                orderby Order(instruction.Position!) descending, instruction.Opcode == Opcode.Declare descending
                select (block, instruction);
            if (
                earlier.FirstOrDefault() is ({ } home, { Opcode: Opcode.Declare } declaration)
                && declaration.Operands[0] is Instruction { ElementType.IsScalar: false }
            )
            {
                var check = Failing(CheckKind.Unsupported, "a constant initializer that seems to overflow", warning);
                home.Instructions.Insert(home.Instructions.IndexOf(declaration), check);
            }
        }

        static long Order(SourcePosition position) => ((long)position.Line << 32) + position.Column;
    }

    private static Instruction Failing(CheckKind kind, string text, SourcePosition position) =>
        new(Opcode.Check, IrType.Void, [new Number(IrType.Boolean, 0)])
        {
            Mode = (int)kind,
            Text = text,
            Position = position,
        };

    private static bool SameFile(SourcePosition a, SourcePosition b) => Path.GetFileName(a.File) == Path.GetFileName(b.File);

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
    }
}
