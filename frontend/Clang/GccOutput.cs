namespace Kinduct.Frontend.Clang;

/// <summary>
/// GCC's preprocessor leaves things in a .i file that clang does not know. Macros translate them, at the price of preprocessing
/// the file again, so only a file that needs it gets them.
/// </summary>
internal static class GccOutput
{
    private static readonly string[] FloatTypes =
    [
        "-D_Float32=float",
        "-D_Float64=double",
        "-D_Float32x=double",
        "-D_Float64x=long double",
        "-D_Float128=__float128",
    ];

    /// <summary>GCC's stdatomic.h gives these pointers to _Atomic types, where clang wants the plain type.</summary>
    private static readonly string[] AtomicOperations =
    [
        "load",
        "store",
        "exchange",
        "compare_exchange",
        "fetch_add",
        "fetch_sub",
        "fetch_and",
        "fetch_or",
        "fetch_xor",
    ];

    public static string[] Flags(ReadOnlySpan<byte> text)
    {
        string[] macros =
        [
            .. Has(text, "__malloc__ ("u8) || Has(text, "__malloc__("u8)
                ? ["-D__malloc__(...)=__malloc__"]
                : Array.Empty<string>(),
            .. (Has(text, "_Float128"u8) || Has(text, "_Float32"u8) || Has(text, "_Float64"u8))
            && !Has(text, "typedef float _Float32"u8)
                ? FloatTypes
                : [],
            .. (Has(text, "_Atomic"u8) && Has(text, "__atomic_"u8) ? AtomicOperations : []).Select(name =>
                $"-D__atomic_{name}(p,...)=__atomic_{name}((__typeof__((void)0, *(p)) *)(p), __VA_ARGS__)"
            ),
        ];
        return macros.Length == 0 ? ["-x", "cpp-output"] : ["-undef", .. macros, "-x", "c"];
    }

    private static bool Has(ReadOnlySpan<byte> text, ReadOnlySpan<byte> part) => text.IndexOf(part) >= 0;
}
