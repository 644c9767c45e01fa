using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Stepping;

namespace Kinduct.Frontend.Comparing;

/// <summary>The globals that may be outputs where the user names none: the exported ones, less a model's own.</summary>
internal static class GlobalOutputs
{
    /// <summary>Simulink's work vectors, block signals, continuous states, zero-crossing states and model record.</summary>
    private static readonly string[] InternalEndings = ["DW", "DWork", "B", "X", "PrevZCX", "PrevZCSigState", "M", "M_"];

    private static readonly string[] GeneratedConstants = ["rtInf", "rtMinusInf", "rtNaN", "rtInfF", "rtMinusInfF", "rtNaNF"];

    public static IEnumerable<(Global Global, Part Part)> Of(Module module)
    {
        var globals = module.Symbols.OfType<Global>().ToList();
        var internals = globals
            .Where(global => global.Name == "rtY" || global.Name.EndsWith("_Y", StringComparison.Ordinal))
            .Where(global => global.Contents.Kind == TypeKind.Struct)
            .SelectMany(global => InternalEndings.Select(ending => global.Name[..^1] + ending))
            .Concat(GeneratedConstants)
            .ToHashSet();
        return globals
            .Where(global => global is { IsExported: true, IsReadOnly: false } && !global.Name.Contains('.'))
            .Where(global => !internals.Contains(global.Name))
            .Select(global => (global, Part.Whole(global, global.Name, global.Variable?.Type ?? Undeclared(global.Contents))));
    }

    /// <summary>Clang describes no variable that is only declared, so its members go by their numbers.</summary>
    private static CType Undeclared(IrType type) =>
        type.Kind switch
        {
            TypeKind.Float => new(CTypeKind.Float, type.Size * 8),
            TypeKind.Pointer => new(CTypeKind.Pointer, type.Bits),
            TypeKind.Array => new(CTypeKind.Array, type.Size * 8) { Target = new(Undeclared(type.Element!)) },
            TypeKind.Struct => new(CTypeKind.Record, type.Size * 8)
            {
                Members =
                [
                    .. type.Fields.Select(
                        (part, i) => new Member($"member{i + 1}", part.Offset * 8, part.Type.Size * 8, Undeclared(part.Type))
                    ),
                ],
            },
            _ => new(CTypeKind.Signed, type.Size * 8),
        };
}
