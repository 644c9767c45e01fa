using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>Clang folds constant operations and forgets types, so the checks that depend on those need its help.</summary>
internal static class CheckFlags
{
    /// <summary>With these, an operation on floats stays in the bitcode even where its operands are constants.</summary>
    private static readonly string[] UnfoldedFloats =
    [
        "-Xclang",
        "-fexperimental-strict-floating-point",
        "-Xclang",
        "-ffp-exception-behavior=maytrap",
    ];

    /// <summary>They follow the user's flags, whose own sanitizers they turn off.</summary>
    public static string[] For(FrontendOptions options)
    {
        (bool Wanted, string Name)[] sanitizers =
        [
            (options.Selects(CheckKind.Overflow), "signed-integer-overflow,shift-base"),
            (options.Selects(CheckKind.UnsignedOverflow), "unsigned-integer-overflow"),
            (options.Selects(CheckKind.Division), "integer-divide-by-zero"),
            (options.Selects(CheckKind.Shift), "shift-exponent"),
            (options.Selects(CheckKind.FloatCast), "float-cast-overflow"),
            (options.Selects(CheckKind.Deref) && !options.CompetitionRules, "array-bounds,vla-bound"),
            (
                options.Selects(CheckKind.Conversion),
                "implicit-unsigned-integer-truncation,implicit-signed-integer-truncation,implicit-integer-sign-change,"
                    + "implicit-bitfield-conversion"
            ),
        ];
        var names = string.Join(',', sanitizers.Where(sanitizer => sanitizer.Wanted).Select(sanitizer => sanitizer.Name));
        return
        [
            "-fno-sanitize=all",
            .. names.Length == 0 ? [] : new[] { "-Xclang", $"-fsanitize={names}", "-Xclang", $"-fsanitize-recover={names}" },
            .. options.Selects(CheckKind.NaN) || options.Selects(CheckKind.FloatOverflow) ? UnfoldedFloats : [],
        ];
    }
}
