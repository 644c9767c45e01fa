using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Firmware is mostly built with GCC, and clang has other types for the same targets. These flags give it GCC's. The integer
/// types are set through the predefined macros, from which newlib's <c>stdint.h</c> and ours take them.
/// </summary>
internal static class TargetTypes
{
    private static readonly Rank Int = new("int", "", "");
    private static readonly Rank Long = new("long", "l", "L");

    public static List<string> Flags(TargetTriple? triple, string[] given)
    {
        if (triple is { IsBareMetal: true })
        {
            return given.Contains(TargetTriple.ClangTypesFlag) ? [] : OfBareMetalGcc(triple, given);
        }

        // On Linux the C library chooses the fast types. The host's headers have them already.
        if (triple is { IsLinux: false } || (TargetHeaders.IsHost(triple) && !TargetHeaders.IsFreestanding(given)))
        {
            return [];
        }

        var fast = HasWideLong(triple, given) && triple?.Names("musl") != true ? Long : Int;
        return [.. Define("INT_FAST16", fast), .. Define("INT_FAST32", fast)];
    }

    private static List<string> OfBareMetalGcc(TargetTriple triple, string[] given)
    {
        if (triple.Architecture == "avr")
        {
            // Nothing is aligned on AVR, so this only lets a bit-field cross the end of its type's unit.
            return ["-fpack-struct", .. Set("__SIG_ATOMIC_TYPE__", "char")];
        }

        List<string> flags = [.. Define("INT_FAST8", Int), .. Define("INT_FAST16", Int)];
        flags.AddRange([.. Set("__WINT_TYPE__", "unsigned int"), .. Set("__WINT_MAX__", "(__INT_MAX__ * 2U + 1U)")]);
        flags.AddRange([.. Set("__WINT_UNSIGNED__", "1"), .. Set("__SIG_ATOMIC_MAX__", "__INT_MAX__")]);
        if (!HasWideLong(triple, given))
        {
            flags.AddRange([.. Define("INT32", Long), .. Define("INT_LEAST32", Long)]);
        }

        flags.AddRange(triple.HasUnsignedChar ? ["-funsigned-char"] : []);
        flags.AddRange(triple.HasShortEnums && !given.Contains("-mabi=aapcs-linux") ? ["-fshort-enums"] : []);
        return flags;
    }

    private static bool HasWideLong(TargetTriple? triple, string[] given) =>
        given.LastOrDefault(word => word is "-m32" or "-m64") is { } size
            ? size == "-m64"
            : triple is null || triple.Architecture.Contains("64", StringComparison.Ordinal) || triple.IsOf("s390x", "sparcv9");

    /// <summary>The signed and the unsigned type of that name, with their limits, constants and formats.</summary>
    private static IEnumerable<string> Define(string name, Rank rank)
    {
        var limit = $"__{rank.Keyword.ToUpperInvariant()}_MAX__";
        return
        [
            .. Set($"__{name}_TYPE__", rank.Keyword),
            .. Set($"__U{name}_TYPE__", $"unsigned {rank.Keyword}"),
            .. Set($"__{name}_MAX__", limit),
            .. Set($"__U{name}_MAX__", $"({limit} * 2U{rank.Suffix} + 1U{rank.Suffix})"),
            .. Set($"__{name}_WIDTH__", $"__{rank.Keyword.ToUpperInvariant()}_WIDTH__"),
            .. Set($"__{name}_C_SUFFIX__", rank.Suffix),
            .. Set($"__U{name}_C_SUFFIX__", $"U{rank.Suffix}"),
            .. "di".SelectMany(letter => Set($"__{name}_FMT{letter}__", $"\"{rank.Length}{letter}\"")),
            .. "ouxX".SelectMany(letter => Set($"__U{name}_FMT{letter}__", $"\"{rank.Length}{letter}\"")),
        ];
    }

    private static string[] Set(string macro, string value) => [$"-U{macro}", $"-D{macro}={value}"];

    /// <summary>An integer type, with its length modifier in a format and the suffix of its constants.</summary>
    private sealed record Rank(string Keyword, string Length, string Suffix);
}
