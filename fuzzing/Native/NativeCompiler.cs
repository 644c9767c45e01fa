namespace Kinduct.Fuzzing.Native;

/// <summary>A compiler, and the sanitizer that watches memory in what it builds.</summary>
internal enum NativeCompiler
{
    /// <summary>With AddressSanitizer. It checks a subscript that is one past the end wherever the element is accessed.</summary>
    Gcc,

    /// <summary>With AddressSanitizer.</summary>
    Clang,

    /// <summary>Clang with MemorySanitizer.</summary>
    Memory,

    /// <summary>Clang with the C library's own allocator, which can grow a block in place.</summary>
    Plain,
}

internal static class NativeCompilers
{
    public static string Clang { get; } = Environment.GetEnvironmentVariable("KINDUCT_CLANG") ?? "clang-19";

    /// <summary>The start of a command that compiles and links.</summary>
    public static string[] Command(this NativeCompiler compiler) =>
        [
            .. compiler switch
            {
                NativeCompiler.Gcc => ["gcc", "-w", "-pipe", "-fsanitize=address"],
                NativeCompiler.Clang => [Clang, "-Wno-everything", "-fsanitize=address"],
                NativeCompiler.Memory => [Clang, "-Wno-everything", "-fsanitize=memory"],
                _ => (string[])[Clang, "-Wno-everything"],
            },
            "-fno-builtin",
            "-ffp-contract=off",
            "-fuse-ld=gold",
            "-s",
        ];

    /// <summary>The flags that make a failure of these checks end the run with a report.</summary>
    public static IEnumerable<string> FlagsFor(this NativeCompiler compiler, IEnumerable<string> checks)
    {
        if (compiler == NativeCompiler.Plain)
        {
            return [];
        }

        var bounds = compiler == NativeCompiler.Gcc ? "bounds-strict" : "array-bounds";
        var sanitizers = checks.Select(check =>
            check switch
            {
                "overflow" => "signed-integer-overflow,shift-base",
                "division" => "integer-divide-by-zero",
                "shift" => "shift-exponent",
                "float-cast" => "float-cast-overflow",
                "deref" => $"{bounds},vla-bound,pointer-overflow",
                "pointer-arithmetic" => $"{bounds},pointer-overflow,pointer-compare,pointer-subtract",
                "conversion" => "implicit-conversion",
                "alignment" => "alignment",
                "unsigned-overflow" => "unsigned-integer-overflow",
                _ => null,
            }
        );
        return [.. sanitizers.OfType<string>().Select(names => $"-fsanitize={names}"), "-fno-sanitize-recover=all"];
    }

    /// <summary>All of a native run's environment, so that no result depends on the user's.</summary>
    public static Dictionary<string, string> RunEnvironment(bool findsLeaks) =>
        new()
        {
            ["PATH"] = "/usr/bin:/bin",
            ["TZ"] = "UTC",
            ["ASAN_OPTIONS"] =
                $"symbolize=0:detect_leaks={(findsLeaks ? 1 : 0)}:detect_stack_use_after_return=1:"
                + "detect_invalid_pointer_pairs=2:allocator_may_return_null=1",
            ["MSAN_OPTIONS"] = "symbolize=0",
            ["UBSAN_OPTIONS"] = "symbolize=0",
        };
}
