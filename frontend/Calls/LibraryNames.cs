using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Clang;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Tells whether what a program declares but does not define is the library's or its own. A preprocessed file no longer says
/// where a declaration came from, so this goes by the name, the target and the signature; see <c>library-names.txt</c>.
/// </summary>
internal sealed class LibraryNames(Module module)
{
    private static readonly string[] ReservedPrefixes =
    [
        "__CPROVER_",
        "__ESBMC_",
        "__VERIFIER_",
        "__aeabi_",
        "__atomic_",
        "__sync_",
        "__isoc99_",
        "__isoc23_",
        "_Unwind_",
    ];

    private static readonly string[] OperatingSystems = ["linux", "darwin", "macos", "bsd", "solaris", "aix", "cygnus", "wasi"];
    private static readonly string[] TwinPrefixes = ["__isoc99_", "__isoc23_", "__xpg_", "__posix_", "__sysv_", "__gnu_", "__"];
    private static readonly string[] TwinMarks = ["_time64", "64", "_chk", "_2"];

    private NameTable Table => field ??= new(Path.Combine(ModelCache.SourceFolder, "library-names.txt"));

    private bool IsHosted => OperatingSystems.Any(system => module.Target.Triple.Contains(system, StringComparison.Ordinal));

    /// <summary>The name in the source of a function that the library's headers rename, as from open to open64.</summary>
    public static string BeforeRenaming(string name)
    {
        var prefix = TwinPrefixes.FirstOrDefault(prefix => name.StartsWith(prefix, StringComparison.Ordinal)) ?? "";
        return TwinMarks.Aggregate(name[prefix.Length..], (rest, mark) => rest.Replace(mark, "", StringComparison.Ordinal));
    }

    /// <summary>
    /// True for the library's, false for the program's own under a library's name, and null for any other name.
    /// </summary>
    public bool? Claims(Symbol symbol)
    {
        if (ReservedPrefixes.Any(prefix => symbol.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            return true;
        }

        if (Table.KeyOf(symbol.Name)?.Split(':') is not [var scope, var signature])
        {
            return null;
        }

        return (scope != "hosted" || IsHosted) && HasSignature(symbol, signature);
    }

    /// <summary>The name by which a user knows a library function.</summary>
    public string SourceName(Function function) =>
        BeforeRenaming(function.Name) is var name && Claims(function) == true && Table.KeyOf(name) is not null
            ? name
            : function.Name;

    private static char Letter(IrType type) =>
        type.Kind switch
        {
            TypeKind.Void => 'v',
            TypeKind.Integer => type.Bits <= 8 ? 'b' : 'i',
            TypeKind.Float => 'f',
            _ => 'p',
        };

    /// <summary>
    /// A record counts as a pointer, since socket addresses are transparent unions and a va_list may be a struct.
    /// </summary>
    private static char Letter(CType type) =>
        type.Kind switch
        {
            CTypeKind.Signed or CTypeKind.Unsigned => type.Bits <= 8 ? 'b' : 'i',
            CTypeKind.Float => 'f',
            _ => 'p',
        };

    private bool HasSignature(Symbol symbol, string signature)
    {
        if (signature is "*" or "data" || symbol is not Function function)
        {
            return signature == "*" || (signature == "data" && symbol is Global);
        }

        var parameters = signature[2..^1].TrimEnd('.');
        var isVariadic = signature.Contains('.');
        if (function is { IsVariadic: true, ParameterCount: 0 })
        {
            // With no prototype, only the calls tell. One that fits is enough, since a stub would hide what it does.
            var counts = ArgumentCounts(function).ToList();
            return counts.Count == 0 || counts.Exists(Fits);
        }

        var declared = function.Prototype.Parameters;
        return Letter(function.Result) == signature[0]
            && Fits(function.ParameterCount)
            && (declared is null || declared.Select(Letter).Take(parameters.Length).SequenceEqual(parameters));

        bool Fits(int count) => isVariadic ? count >= parameters.Length : count == parameters.Length;
    }

    private IEnumerable<int> ArgumentCounts(Function callee) =>
        from caller in module.Symbols.OfType<Function>()
        where caller.IsDefined
        from call in caller.Body.Instructions
        where call.Opcode == Opcode.Call && call.Operands[^1] == callee
        select call.Operands.Length - 1;
}
