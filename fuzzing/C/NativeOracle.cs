using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Native;

namespace Kinduct.Fuzzing.C;

/// <summary>What a probe saw in all runs.</summary>
/// <param name="Newest">The value that took longest to appear.</param>
/// <param name="Missing">A value that never appeared, between the least and the greatest if there is one.</param>
internal sealed record Observation(long Least, long Greatest, long Newest, long Missing, long AllBits, long AnyBits);

/// <summary>The checks that can be the first to fail in a run, and what each probe that is reached saw.</summary>
internal sealed record Behaviour(IReadOnlyList<string> Failures, IReadOnlyDictionary<int, Observation> Probes);

/// <summary>
/// The truth about programs, from running every input natively under the sanitizers; see oracle.c. Starting the compiler and
/// linking cost more than a small program does, so many programs share one file, each with its names made its own. A program's
/// writable globals must have names that begin with <c>g_</c>.
/// </summary>
internal sealed partial class NativeOracle(string folder)
{
    private const string Declarations = """
        int choose(int, int);
        void probe(int, long);
        struct global { const volatile void *start; unsigned long size; };
        struct program { int (*main)(void); const struct global *globals; };
        """;

    private static readonly string[] Library = ["malloc", "calloc", "free", "memcpy", "memmove", "memset"];

    private static readonly HashSet<string> SharedNames =
    [
        .. Identifier().Matches(CProgram.Declarations).Select(name => name.Value),
        .. "choose probe pragma pack push pop _Bool break case const continue default do double else enum float for goto".Split(),
        .. "if inline return sizeof static struct switch union volatile while".Split(),
    ];

    private static readonly string[] Instrumentation =
    [
        "-fsanitize=signed-integer-overflow,integer-divide-by-zero,shift,float-cast-overflow,array-bounds",
        "-fsanitize-coverage=bb,no-prune,trace-pc",
        "-fstrict-flex-arrays=1",
        "-ffp-contract=off",
        "-Wno-everything",
        .. "return-type implicit-int implicit-function-declaration int-conversion integer-overflow"
            .Split()
            .Select(warning => $"-Werror={warning}"),
    ];

    private static readonly string[] AddressChecks =
    [
        "-fsanitize-address-outline-instrumentation",
        "-fsanitize-address-use-after-return=never",
        "-ftrivial-auto-var-init=pattern",
        "-mllvm",
        "-asan-memory-access-callback-prefix=oracle_",
    ];

    private static readonly string[] HandlerRedirections =
    [
        "-fuse-ld=gold",
        "-Wl,--strip-all",
        "-Wl,--wrap=__sanitizer_cov_trace_pc",
        "-Wl,--wrap=__ubsan_handle_out_of_bounds,--wrap=__ubsan_handle_shift_out_of_bounds",
        .. "add sub mul negate divrem float_cast".Split().Select(name => $"-Wl,--wrap=__ubsan_handle_{name}_overflow"),
    ];

    /// <summary>Null for a program whose search is too large.</summary>
    public IReadOnlyList<Behaviour?> Search(IReadOnlyList<string> bodies) =>
        bodies.Count == 0 ? [] : [.. Run(bodies, "address", AddressChecks).Output.TrimEnd().Split('\n').Select(Parse)];

    /// <summary>Such a program has runs that no native search sees.</summary>
    public bool UsesUninitializedValue(string body) =>
        Run([body], "memory", []).Errors.Contains("use-of-uninitialized-value", StringComparison.Ordinal);

    private static Behaviour? Parse(string line)
    {
        var parts = line.Split(';').Select(part => part.Split(' ')).ToList();
        return parts[0] is [_, "searched", .. var failures]
            ? new Behaviour(
                failures,
                parts
                    .Skip(1)
                    .Select(part => Array.ConvertAll(part, long.Parse))
                    .ToDictionary(n => (int)n[0], n => new Observation(n[1], n[2], n[3], n[4], n[5], n[6]))
            )
            : null;
    }

    private static string Combine(IReadOnlyList<string> bodies)
    {
        var text = new StringBuilder();
        text.AppendJoin("", Library.Select(name => $"#define {name} oracle_{name}\n"));
        text.AppendLine(CProgram.Declarations).AppendLine(Declarations);
        foreach (var (index, body) in bodies.Index())
        {
            var own = Identifier().Replace(body, name => SharedNames.Contains(name.Value) ? name.Value : $"{name}_{index}");
            var globals = Global().Matches(own).Select(name => $"{{&{name}, sizeof {name}}}, ").Distinct();
            text.AppendLine(own).AppendLine($"static const struct global globals{index}[] = {{{string.Concat(globals)}{{0}}}};");
        }

        var programs = bodies.Select((_, index) => $"{{main_{index}, globals{index}}}, ");
        return text.AppendLine($"const struct program oracle_programs[] = {{{string.Concat(programs)}{{0}}}};").ToString();
    }

    /// <summary>Any but the compiler's builtins.</summary>
    [GeneratedRegex(@"\b(?!__builtin)[A-Za-z_]\w*")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\bg_\w+")]
    private static partial Regex Global();

    private ToolResult Run(IReadOnlyList<string> bodies, string sanitizer, string[] flags)
    {
        string[] compiler = [NativeCompilers.Clang, $"-fsanitize={sanitizer}"];
        var driver = $"oracle-{sanitizer}.o";
        if (!File.Exists(Path.Combine(folder, driver)))
        {
            // MemorySanitizer has to see every write. AddressSanitizer would only slow the search down.
            string[] plain =
                sanitizer == "address" ? ["-mllvm", "-asan-instrument-reads=0", "-mllvm", "-asan-instrument-writes=0"] : [];
            var source = Path.Combine(AppContext.BaseDirectory, "C", "oracle.c");
            Tool.Output([.. compiler, .. plain, "-O1", "-c", source, "-o", driver], folder);
        }

        File.WriteAllText(Path.Combine(folder, "batch.c"), Combine(bodies));
        Tool.Output([.. compiler, .. Instrumentation, .. flags, "-c", "batch.c"], folder);
        Tool.Output([.. compiler, .. HandlerRedirections, driver, "batch.o", "-o", "batch"], folder);
        var result = Tool.Run([Path.Combine(folder, "batch")], folder, TimeSpan.FromMinutes(5));
        return result.ExitCode == 0 ? result : throw new CampaignException($"the native oracle failed\n{result.Errors}");
    }
}
