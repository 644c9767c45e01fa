using System.Text.Json.Nodes;
using Kinduct.Cli;
using Kinduct.Engines;
using Kinduct.Reports;

namespace Kinduct.Tests;

/// <summary>Gives each test a temporary folder, and the means to verify programs and run tools in it.</summary>
internal abstract class Workspace : WithFolder
{
    /// <summary>Fails in the third turn of its loop at the earliest.</summary>
    protected const string Pump = """
        unsigned char read_timer(void);
        int duty;
        int main(void) {
          unsigned turns = 0;
          while (1) {
            unsigned char period = read_timer();
            if (turns < 1000) turns++;
            if (turns >= 3) /* é */ duty = 100 / (period - 200);
          }
        }
        """;

    /// <summary>Needs an invariant at its loop.</summary>
    protected const string Counter = """
        int __VERIFIER_nondet_int(void);
        void reach_error(void);
        int main(void) {
          int level = 0;
          while (__VERIFIER_nondet_int()) {
            if (__VERIFIER_nondet_int() && level < 1000) level++;
          }
          if (level > 1000) reach_error();
        }
        """;

    /// <summary>Ends, as its ranking function says, only if <c>STEP</c> is defined as 1.</summary>
    protected const string Countdown = """
        unsigned nondet_uint(void);
        int main(void) {
          unsigned left = nondet_uint();
          while (left > 0)
            left -= STEP;
        }
        """;

    /// <summary>Verifies in this process.</summary>
    protected static Report Verify(string file, params string[] arguments)
    {
        var options = InProcess.Options([file, .. arguments, "--harness", "unused"]);
        var problem = Problem.Load(options, []);
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(options.Timeout));
        var outcome = Verifier.Verify(
            problem.Program,
            new EngineOptions { Engine = options.Engine, Jobs = 2 },
            null,
            deadline.Token
        );
        return new Report(outcome, problem.Program, problem.Subject!, problem.NameOf);
    }

    protected static JsonNode Json(Report report, ReportFormat format = ReportFormat.Json) =>
        JsonNode.Parse(format.Render(report, "-")!)!;

    protected Result Kinduct(params string[] arguments) => Run(Executable.Kinduct, arguments);

    protected Result Run(string program, params string[] arguments) => Executable.CallIn(Folder, program, arguments);

    /// <summary>Debian's Python, since another on the path would not see Debian's jsonschema.</summary>
    protected void AssertValid(string schema, params JsonNode[] documents)
    {
        var instances = documents.SelectMany(
            (document, i) => new[] { "-i", Write($"instance{i}.json", document.ToJsonString()) }
        );
        Run("/usr/bin/python3", ["-m", "jsonschema", .. instances, schema]).Succeeded();
    }
}
