using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Judging;

namespace Kinduct.Fuzzing.C;

/// <summary>
/// Csmith's programs (Yang, Chen, Eide and Regehr) take no input, have no undefined behaviour, and end by summing their globals.
/// So asserting the native checksum is safe, and asserting another is not. Csmith's header is replaced by the few functions that
/// the program calls, since compiling the others would be most of the work.
/// </summary>
internal sealed partial class CsmithPrograms(string folder) : IProgramFamily
{
    private const int ShortestText = 2_500;
    private const int LongestText = 20_000;

    private const string Checksum = """
        static uint64_t g_checksum;
        static void mix(uint64_t value) { g_checksum = (g_checksum ^ g_checksum >> 29) * 1099511628211UL + value; }

        """;

    public bool KnowsTruth => true;

    public string? Draft(Random random)
    {
        string[] command =
        [
            .. "csmith --concise --no-argc --max-array-dim 2 --max-array-len-per-dim 4 --max-struct-fields 5".Split(),
            .. $"--seed {random.Next()} --max-funcs {random.Next(1, 5)} --max-block-depth {random.Next(2, 5)}".Split(),
            .. $"--max-block-size {random.Next(2, 5)} --max-expr-complexity {random.Next(3, 9)}".Split(),
        ];
        var text = Tool.Output(command, folder);
        if (text.Length is < ShortestText or > LongestText)
        {
            return null;
        }

        text = Summation().Replace(Noise().Replace(text, ""), "mix($1);");
        text = Ending().Replace(text, "probe(0, g_checksum);");
        var operations = SafeOperation().Matches(text).DistinctBy(name => name.Value).Select(Define);
        return Checksum + string.Concat(operations) + text;
    }

    public IReadOnlyList<CProgram> Complete(string draft, Behaviour behaviour, Random random)
    {
        if (behaviour.Failures.Count > 0 || !behaviour.Probes.TryGetValue(0, out var checksum))
        {
            return [];
        }

        return
        [
            Asserting(checksum.Least, Truth.Safe),
            Asserting(checksum.Least ^ (1L << random.Next(64)), new Truth(["assertion"])),
        ];

        CProgram Asserting(long value, Truth truth) =>
            new(draft.Replace("probe(0, g_checksum)", $"kinduct_assert(g_checksum == 0x{value:X}UL)"), 0, false, truth);
    }

    /// <summary>The operation, or its left operand where the result would be undefined.</summary>
    private static string Define(Match name)
    {
        var (operation, type, bits) = (name.Groups[1].Value, name.Groups[2].Value, name.Groups[3].Value);
        var (isSigned, greatest) = (type[0] == 'i', $"({type})(~0UL >> (65 - {bits}))");
        var left = isSigned ? "a" : "(uint64_t)a";
        var (right, isUndefined, result) = operation switch
        {
            "unary_minus" => ("", isSigned ? $"a < -{greatest}" : "0", "-a"),
            "add" => Arithmetic('+'),
            "sub" => Arithmetic('-'),
            "mul" => Arithmetic('*'),
            "div" or "mod" => (
                $", {type} b",
                isSigned ? $"b == 0 || (b == -1 && a < -{greatest})" : "b == 0",
                operation == "div" ? "a / b" : "a % b"
            ),
            "lshift" => (
                ", int b",
                $"b < 0 || b >= {bits}" + (isSigned ? $" || a < 0 || a > {greatest} >> b" : ""),
                $"{left} << b"
            ),
            _ => (", int b", $"b < 0 || b >= {bits}", "a >> b"),
        };
        return $"static {type} {name}({type} a{right}) {{ return {isUndefined} ? a : {result}; }}\n";

        (string, string, string) Arithmetic(char symbol) =>
            ($", {type} b", isSigned ? $"__builtin_{operation}_overflow(a, b, &({type}){{0}})" : "0", $"{left} {symbol} b");
    }

    [GeneratedRegex(
        @"^ *(//|#include|static long __undefined|int print_hash|if \(print_hash|platform_main_begin|crc32_gentab|$).*\n",
        RegexOptions.Multiline
    )]
    private static partial Regex Noise();

    [GeneratedRegex("""transparent_crc\((.*), ".*", print_hash_value\);""")]
    private static partial Regex Summation();

    [GeneratedRegex(@"platform_main_end\(.*\);")]
    private static partial Regex Ending();

    [GeneratedRegex(@"\bsafe_(\w+)_func_(u?int(\d+)_t)\w+")]
    private static partial Regex SafeOperation();
}
