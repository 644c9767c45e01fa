using System.Text.RegularExpressions;

namespace Kinduct.Fuzzing.Native;

/// <summary>What a sanitizer, the C library or driver.c says of a run, and the checks that describe the same failure.</summary>
internal sealed record Report(string Line, IReadOnlyList<string> Checks);

internal static class SanitizerReports
{
    /// <summary>The first that matches a line counts. A report without checks is of something that kinduct allows.</summary>
    private static readonly (Regex Pattern, string Checks)[] Meanings =
    [
        (new(@"runtime error: unsigned integer overflow"), "unsigned-overflow"),
        (new(@"runtime error: (signed integer overflow|negation of|division of|left shift of \d)"), "overflow"),
        (new(@"runtime error: division by zero"), "division"),
        (new(@"runtime error: shift exponent"), "shift"),
        (new(@"runtime error: .* outside the range of representable"), "float-cast"),
        (new(@"runtime error: implicit conversion"), "conversion"),
        (new(@"runtime error: .* misaligned address"), "alignment"),
        (new(@"runtime error: variable length array bound .* -\d"), "deref"),
        (new(@"runtime error: (index .* out of bounds|pointer index|\w+ of unsigned offset)"), "deref pointer-arithmetic"),
        (new(@"runtime error: "), ""),
        (new(@"ERROR: AddressSanitizer: attempting (double-)?free|^(free\(\): |double free)"), "free"),
        (new(@"ERROR: AddressSanitizer: invalid-pointer-pair"), "pointer-arithmetic"),
        (new(@"ERROR: AddressSanitizer: stack-overflow"), "termination"),
        (new(@"ERROR: AddressSanitizer: FPE"), "division overflow"),
        (new(@"ERROR: AddressSanitizer: ([\w-]+-(overflow|underflow|overlap)|[\w-]+-after-|SEGV|unknown-crash)"), "deref"),
        (new(@"ERROR: AddressSanitizer: negative-size-param|^\*\*\* buffer overflow detected"), "deref"),
        (new(@"ERROR: LeakSanitizer: detected memory leaks"), "leak"),
        (new(@"WARNING: MemorySanitizer: use-of-uninitialized-value"), "uninitialized"),
        (new(@"ERROR: \w+Sanitizer|LeakSanitizer has encountered"), ""),
        (new(@"Assertion .*failed"), "assertion"),
        (new(@"^driver: fails (\S+)"), "$1"),
    ];

    public static List<Report> Read(string errors) => [.. errors.Split('\n').Select(ReadLine).OfType<Report>()];

    private static Report? ReadLine(string line)
    {
        foreach (var (pattern, checks) in Meanings)
        {
            if (pattern.Match(line) is { Success: true } match)
            {
                return new Report(line, match.Result(checks).Split(' ', StringSplitOptions.RemoveEmptyEntries));
            }
        }

        return null;
    }
}
