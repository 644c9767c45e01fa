using Kinduct.Frontend;
using Kinduct.Fuzzing.Judging;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.C;

/// <summary>
/// A generated C program. Its body takes inputs from <c>choose(low, high)</c>. The oracle counts through that range, and the
/// verifier gets a definition that maps a much wider input onto it, in one of several ways.
/// </summary>
internal sealed record CProgram(string Body, int ChoiceStyle, bool ChecksCleanup, Truth Truth) : ISourceCase
{
    /// <summary>In place of headers, which would take clang longer than the program does.</summary>
    public const string Declarations = """
        typedef signed char int8_t; typedef short int16_t; typedef int int32_t; typedef long int64_t;
        typedef unsigned char uint8_t; typedef unsigned short uint16_t; typedef unsigned uint32_t; typedef unsigned long uint64_t;
        void kinduct_assume(int), kinduct_assert(int), kinduct_tick(void);
        void *malloc(uint64_t), *calloc(uint64_t, uint64_t), free(void *), *memset(void *, int, uint64_t);
        void *memcpy(void *, const void *, uint64_t), *memmove(void *, const void *, uint64_t);
        """;

    private static readonly string[] ChoiceStyles =
    [
        "kinduct_assume(low <= any && any <= high);\n  return any;",
        "kinduct_assume((unsigned)any - low <= (unsigned)high - low);\n  return any;",
        "return any < low ? low : any > high ? high : any;",
        "return low + (uint16_t)any % (high - low + 1);",
    ];

    public string[] Options => ChecksCleanup ? ["--check", "default,cleanup"] : [];

    public string[] ClangFlags => [];

    public string Source =>
        Body.Contains("choose", StringComparison.Ordinal)
            ? $$"""
                {{Declarations}}
                int nondet_int(void);
                static int choose(int low, int high) {
                  int any = nondet_int();
                  {{ChoiceStyles[ChoiceStyle % ChoiceStyles.Length]}}
                }

                {{Body}}
                """
            : $"{Declarations}\n\n{Body}";

    /// <summary>The same options on a body that behaves so.</summary>
    public CProgram With(string body, Behaviour behaviour) =>
        this with
        {
            Body = body,
            Truth = new Truth([.. behaviour.Failures.Where(check => ChecksCleanup || check != CheckKind.Cleanup.Name())]),
        };

    public string Write(string folder)
    {
        var path = Path.Combine(folder, "program.c");
        File.WriteAllText(path, Source);
        return path;
    }

    public Program Load(string folder) =>
        CFrontend.Load(
            new FrontendOptions([Write(folder)])
            {
                Checks = ChecksCleanup ? [.. CheckKinds.Default, CheckKind.Cleanup] : CheckKinds.Default,
            },
            new TermFactory()
        );

    /// <summary>In the form of tests/programs.</summary>
    public string Describe(Configuration configuration)
    {
        string[] options = [.. Options, .. configuration.Options];
        return (options.Length > 0 ? $"// options: {string.Join(' ', options)}\n" : "") + $"// expect: {Truth}\n{Source}";
    }
}
