using System.Diagnostics;
using System.Text.Json.Nodes;
using Kinduct.Cli;
using Kinduct.Engines;
using Kinduct.Reports;
using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Reports;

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

    protected Result Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not finish.");
        }

        return new Result(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>Debian's Python, since another on the path would not see Debian's jsonschema.</summary>
    protected void AssertValid(string schema, params JsonNode[] documents)
    {
        var instances = documents.SelectMany(
            (document, i) => new[] { "-i", Write($"instance{i}.json", document.ToJsonString()) }
        );
        var validation = Run("/usr/bin/python3", ["-m", "jsonschema", .. instances, schema]);
        Assert.That(validation.ExitCode, Is.Zero, validation.Errors);
    }
}
