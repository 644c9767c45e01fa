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

    private bool isWarned;
    private bool maySilenceWarnings;
    private bool hasFloats;
    private bool hasCasts;

    /// <summary>Whether an operation that clang folds may fail a selected check. Clang never warns of a written cast.</summary>
    public bool MayFoldFaults =>
        NeverWarnedOf.Any(options.Selects)
        || ((isWarned || maySilenceWarnings) && (ChecksIntegers || options.Selects(CheckKind.FloatCast)))
        || (hasFloats && hasCasts);

    public bool MayHaveComplexNumbers { get; private set; }

    private bool ChecksIntegers => options.Selects(CheckKind.Overflow) || options.Selects(CheckKind.Shift);

    /// <summary>For the file, each header of the user's, and the flags.</summary>
    public void ReadText(ReadOnlySpan<byte> text)
    {
        MayHaveComplexNumbers |= Has(text, "_Complex"u8) || Has(text, "__complex"u8) || Has(text, "<complex.h>"u8);
        maySilenceWarnings |= Has(text, " diagnostic"u8) || Has(text, "system_header"u8);
        if (options.Selects(CheckKind.FloatCast) && !MayFoldFaults)
        {
            var code = CommentOrText().Replace(Encoding.Latin1.GetString(text), " ");
            (hasFloats, hasCasts) = (hasFloats || Float().IsMatch(code), hasCasts || Cast().IsMatch(code));
        }
    }

    public void ReadWarnings(string diagnostics) => isWarned |= diagnostics.Length > 0 && FoldingWarning().IsMatch(diagnostics);

    private static bool Has(ReadOnlySpan<byte> text, ReadOnlySpan<byte> part) => text.IndexOf(part) >= 0;

    [GeneratedRegex(@"\[-W(integer-overflow|shift-[a-z-]+|literal-conversion|float-overflow-conversion)\]")]
    private static partial Regex FoldingWarning();

    [GeneratedRegex("""//.*|/\*(?s:.*?)\*/|'(\\.|[^'\\\n])+'|"(\\.|[^"\\\n])*["]""", RegexOptions.ExplicitCapture)]
    private static partial Regex CommentOrText();

    [GeneratedRegex(
        """
            \b(float|double|_Float\w+|_*(L?DBL|FLT|M)_[A-Z0-9]\w*|HUGE_VAL\w?|INFINITY|NAN)\b
            |\b(\d+[.eE]|0[xX]\w*[.pP])|\.\d
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Float();

    /// <summary>Words in parentheses that end no declarator or call, or anything that could build a cast out of sight.</summary>
    [GeneratedRegex(@"(?<!\b(if|while|switch)\s*)\([\w\s]+\)(?!\s*[;{,])|#\s*define|-D|typeof|_BitInt|_Atomic|__attribute")]
    private static partial Regex Cast();
}
