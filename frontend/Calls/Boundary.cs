using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>Describes what the program takes from outside, for the reports that rebuild or name it.</summary>
internal static class Boundary
{
    public static ScalarType? TypeOf(IrType type, CType? declared) =>
        type.Kind switch
        {
            TypeKind.Pointer => new(ScalarKind.Pointer, type.Bits) { PointeeBytes = declared?.Target?.Value.Size ?? 0 },
            TypeKind.Float => new(ScalarKind.Float, type.Bits),
            TypeKind.Integer when type.Bits == 1 || declared?.Kind == CTypeKind.Unsigned => new(ScalarKind.Unsigned, type.Bits),
            TypeKind.Integer => new(ScalarKind.Signed, type.Bits),
            _ => null,
        };

    public static Supply? Supply(SupplyKind kind, string name, IrType type, CType? declared) =>
        TypeOf(type, declared) is { } scalar ? new Supply(kind, name, scalar) : null;

    /// <summary>Covers the code that no run reaches too, since a linker does.</summary>
    public static Linkage Describe(Linker linker)
    {
        var symbols = linker.Module.Symbols.Where(symbol => IsIdentifier(symbol.Name)).ToList();
        var externals = symbols
            .Where(symbol => symbol.IsExported && (linker.Resolve(symbol) == symbol || symbol.Name == TimePoints.Marker))
            .Select(symbol =>
                symbol switch
                {
                    Global { IsDefined: false } global => new External(global.Name, ExternalRole.Variable)
                    {
                        Bytes = global.Contents.Size,
                    },
                    Function function when RoleOf(function, linker.MeaningOf(function)) is { } role => new External(
                        function.Name,
                        role
                    )
                    {
                        Result = TypeOf(function.Result, function.Prototype.Result),
                    },
                    _ => null,
                }
            );
        var (steps, names) = (linker.Options.Steps, new SourceNames(linker.Module, linker.Options));
        var entry = steps?.Step ?? linker.Options.Entry;
        return new Linkage(
            entry,
            names.Function(entry)?.IsExported == true,
            [.. externals.OfType<External>()],
            symbols.OfType<Global>().Select(global => global.Name).ToHashSet()
        )
        {
            IsStepped = steps is not null,
            Init = steps?.Init is { } init ? (init, names.Function(init)!.IsExported) : null,
            Triple = linker.Target.Triple,
            PointerBits = linker.Target.Pointer.Bits,
        };
    }

    /// <summary>Clang's names for static locals, literals and intrinsics have a dot.</summary>
    private static bool IsIdentifier(string name) =>
        name.Length > 0 && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '$');

    /// <summary>No library defines these, so a harness must, though its run never calls them.</summary>
    private static bool IsVerifierName(string name) => name.Split('_') is ["", "", "CPROVER" or "ESBMC" or "VERIFIER", ..];

    private static ExternalRole? RoleOf(Function function, Primitive meaning) =>
        meaning switch
        {
            Primitive.Input or Primitive.Opaque or Primitive.Havoc or Primitive.Hint or Primitive.Nothing =>
                ExternalRole.Function,
            Primitive.Unmodelled when IsVerifierName(function.Name) => ExternalRole.Function,
            Primitive.Assume => ExternalRole.Assume,
            Primitive.Assert => ExternalRole.Assert,
            Primitive.Error => ExternalRole.Error,
            Primitive.AssertionFailed when function.Name is not ("__assert_fail" or "__assert" or "__assert_perror_fail") =>
                ExternalRole.Error,
            _ => null,
        };
}
