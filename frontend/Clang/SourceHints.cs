using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Tells from a file's text and clang's warnings what it cannot contain, so that most files are never parsed a second time.
/// Each answer errs towards "may".
/// </summary>
internal sealed partial class SourceHints(FrontendOptions options)
{
    private static readonly CheckKind[] NeverWarnedOf =
    [
        CheckKind.Conversion,
        CheckKind.UnsignedOverflow,
        CheckKind.NaN,
        CheckKind.FloatOverflow,
    ];

    /// <summary>Whether an operation that clang folds may fail a selected check.</summary>
    public bool MayFoldFaults { get; private set; } = NeverWarnedOf.Any(options.Selects);

    public bool MayHaveComplexNumbers { get; private set; }

    private bool ChecksIntegers => options.Selects(CheckKind.Overflow) || options.Selects(CheckKind.Shift);

    /// <summary>For the file, each header of the user's, and the flags.</summary>
    public void ReadText(ReadOnlySpan<byte> text)
    {
        MayHaveComplexNumbers |= Has(text, "_Complex"u8) || Has(text, "__complex"u8) || Has(text, "<complex.h>"u8);
        MayFoldFaults = MayFoldFaults || (ChecksIntegers && MaySilenceWarnings(text)) || MayCastFloats(text);
    }

    public void ReadWarnings(string diagnostics) =>
        MayFoldFaults |= ChecksIntegers && diagnostics.Length > 0 && FoldingWarning().IsMatch(diagnostics);

    private static bool Has(ReadOnlySpan<byte> text, ReadOnlySpan<byte> part) => text.IndexOf(part) >= 0;

    private static bool MaySilenceWarnings(ReadOnlySpan<byte> text) => Has(text, " diagnostic"u8) || Has(text, "system_header"u8);

    private bool MayCastFloats(ReadOnlySpan<byte> text) =>
        options.Selects(CheckKind.FloatCast)
        && FloatOrSkipped().Matches(Encoding.Latin1.GetString(text)).Any(match => match.Groups["float"].Success);

    [GeneratedRegex(@"\[-W(integer-overflow|shift-[a-z-]+)\]")]
    private static partial Regex FoldingWarning();

    [GeneratedRegex(
        """
            //.*|/\*(?s:.*?)\*/|'(\\.|[^'\\\n])+'|"(\\.|[^"\\\n])*"
            |(?<float>\b(float|double|_Float\w+|_*(L?DBL|FLT|M)_[A-Z0-9]\w*|HUGE_VAL\w?|INFINITY|NAN)\b|\b(\d+[.eE]|0[xX]\w*[.pP])|\.\d)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex FloatOrSkipped();
}
