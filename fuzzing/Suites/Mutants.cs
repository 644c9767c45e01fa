using System.Text.RegularExpressions;

namespace Kinduct.Fuzzing.Suites;

/// <summary>Changes to what a self-checking program expects. Only a native run can say whether one makes it fail.</summary>
internal static partial class Mutants
{
    /// <summary>First those that add one to an expected number, and then those that negate a whole test.</summary>
    public static IEnumerable<string> Of(string text, Random random)
    {
        var tests = Test().Matches(text).Select(test => test.Groups["condition"]).ToArray();
        random.Shuffle(tests);
        var changed =
            from test in tests
            from comparison in Comparison().Matches(test.Value).Take(1)
            let number = comparison.Groups["number"]
            select Replace(text, test.Index + number.Index, number.Length, $"({number} + 1)");
        var negated = tests.Select(test => Replace(text, test.Index, test.Length, $"!({test})"));
        return changed.Take(2).Concat(negated.Take(2));
    }

    private static string Replace(string text, int start, int length, string other) =>
        text[..start] + other + text[(start + length)..];

    /// <summary>An <c>if</c> that leads straight to a failure.</summary>
    [GeneratedRegex(
        @"\bif\s*\((?<condition>(?>[^()]+|(?<open>\()|(?<-open>\)))+(?(open)(?!)))\)[\s{\\]*"
            + @"((__builtin_)?abort\b|(exit|return)[\s(]*-?[1-9])"
    )]
    private static partial Regex Test();

    [GeneratedRegex(@"!=\s*(?<number>-?\d[\w.]*|'[^'\\]')(?=\s*($|\)|\|\||&&))")]
    private static partial Regex Comparison();
}
