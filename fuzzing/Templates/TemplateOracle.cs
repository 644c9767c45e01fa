using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Native;

namespace Kinduct.Fuzzing.Templates;

/// <summary>
/// Finds the truth of a draft by running it under the sanitizers, with every input; see driver.c. Sanitizers have blind spots, so
/// a draft that is meant to fail and does not is put in doubt, and so is the reverse.
/// </summary>
internal sealed partial class TemplateOracle(string folder)
{
    private const string NativeDeclarations = "int choose(int, int);\nvoid oracle_probe(int, long long);\n";

    private const string ChoiceDefinition = """
        int nondet_int(void);
        static int choose(int low, int high) { int any = nondet_int(); return any < low ? low : any > high ? high : any; }

        """;

    private const string Killed = "driver: a run was killed";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static readonly string[] Linking =
    [
        "-Wl,--wrap=main,--wrap=exit,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=__sanitizer_cov_trace_pc",
        "-Wl,--as-needed",
        "-lm",
        "-latomic",
    ];

    public TemplateProgram Complete(Draft draft, Random random)
    {
        var (errors, problem) = Run(draft);
        var reports = SanitizerReports.Read(errors);
        var failures = reports.SelectMany(report => report.Checks).Intersect(draft.Options.Checks).Order().ToList();
        if (reports.Find(report => !report.Checks.Intersect(failures).Any()) is { } stray)
        {
            problem ??= $"no selected check covers: {stray.Line}";
        }
        else if (reports.Count == 0 && errors.Contains(Killed, StringComparison.Ordinal))
        {
            problem ??= "a run was killed without a report";
        }
        else if (draft.IsMeantToFail == (failures.Count == 0))
        {
            problem ??= failures.Count == 0 ? "it is meant to fail" : $"it is meant to pass: {reports[0].Line}";
        }

        var seen = ProbeReport().Matches(errors).ToLookup(line => int.Parse(line.Groups[1].Value), line => line.Groups[2].Value);
        var wrong = failures.Count == 0 && seen.Count > 0 && random.OneIn(2) ? random.Pick([.. seen]).Key : -1;
        var body = Probe().Replace(draft.Body, probe => Claim(probe, [.. seen[probe.Index].Distinct()], probe.Index == wrong));
        var source = draft.Headers + (body.Contains("choose(", StringComparison.Ordinal) ? ChoiceDefinition : "") + body;
        return new TemplateProgram(draft.Name, source, draft.Options, new Truth(wrong < 0 ? failures : ["assertion"]), problem);
    }

    /// <summary>
    /// A value that a native run has seen is one that the verifier must allow. After <c>expect</c> it must allow no others, and
    /// after <c>possible</c> it may.
    /// </summary>
    private static string Claim(Match probe, List<string> values, bool isWrong)
    {
        var tests = values.Select(value => value == $"{long.MinValue}" ? $"seen == {long.MinValue + 1} - 1" : $"seen == {value}");
        var start = $"{{ long long seen = {probe.Groups["value"]};";
        return (isWrong, probe.Groups["kind"].Value, values.Count) switch
        {
            (true, _, _) => $"{start} assert(!({tests.First()})); }}",
            (_, "expect", > 0) => $"{start} assert({string.Join(" || ", tests)}); }}",
            _ => $"(void)({probe.Groups["value"]});",
        };
    }

    [GeneratedRegex(@"\b(?<kind>expect|possible)\((?<value>(?>[^()]+|(?<open>\()|(?<-open>\)))+(?(open)(?!)))\);")]
    private static partial Regex Probe();

    [GeneratedRegex(@"driver: probe (\d+) (-?\d+)")]
    private static partial Regex ProbeReport();

    /// <summary>What all runs wrote on standard error, and what kept them from being made.</summary>
    private (string Errors, string? Problem) Run(Draft draft)
    {
        var (options, checks) = (draft.Options, draft.Options.Checks);
        var body = Probe().Replace(draft.Body, probe => $"oracle_probe({probe.Index}, {probe.Groups["value"]});");
        File.WriteAllText(Path.Combine(folder, "native.c"), draft.Headers + NativeDeclarations + body);

        // Debian's headers of the kernel serve both data models, but only the host's looks for them.
        string[] compiler = [.. draft.Compiler.Command(), .. options.TargetFlags, "-idirafter", "/usr/include/x86_64-linux-gnu"];
        string[] steps = checks.Contains("termination") || checks.Contains("leak") ? ["-fsanitize-coverage=trace-pc"] : [];
        var driver = Driver(compiler, $"driver-{draft.Compiler}-{options.TargetFlags.Length}.o");
        string[] files = ["native.c", driver, "-o", "native"];
        var build = Tool.Run(
            [.. compiler, .. draft.Compiler.FlagsFor(checks), .. steps, .. options.Flags, .. files, .. Linking],
            folder,
            Patience
        );
        if (build.ExitCode != 0)
        {
            return ("", $"it does not build\n{build.Errors}");
        }

        var environment = NativeCompilers.RunEnvironment(findsLeaks: checks.Contains("leak"));
        environment["ORACLE_OPTIONS"] = string.Join(' ', options.Words);
        var executable = Path.Combine(folder, "native");
        var runs = draft.Starts.Select(words => Tool.Run([executable, .. words], folder, Patience, environment));
        return (string.Join('\n', runs.Select(run => run.WasKilled ? $"{run.Errors}\n{Killed}" : run.Errors)), null);
    }

    private string Driver(string[] compiler, string name)
    {
        if (!File.Exists(Path.Combine(folder, name)))
        {
            Tool.Output([.. compiler, "-c", Path.Combine(AppContext.BaseDirectory, "Native", "driver.c"), "-o", name], folder);
        }

        return name;
    }
}
