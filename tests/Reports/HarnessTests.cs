using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Tests.Reports;

internal sealed class HarnessTests : Workspace
{
    private const string Caveat = "may not reproduce";

    private static readonly string Programs = Path.Join(Repository.Root, "tests/programs");

    /// <summary>Their harnesses must say that they may not work.</summary>
    private static readonly string[] BeyondC =
    [
        "calls/write-through-member",
        "embedded/sixteen-bit-int",
        "embedded/volatile-changes-between-reads",
        "float/unchecked-conversion-is-any-value",
        "library/argument-may-be-missing",
        "library/character-needs-several-bytes",
        "library/command-line-may-be-long",
        "library/format-overlaps-its-argument",
        "library/fortified-copy-leaves-member",
        "library/local-time-has-any-offset",
        "memory/copy-fills-one-member",
        "memory/external-function-writes-argument",
        "memory/invalid-read-is-any-value",
        "memory/address-comes-again",
        "memory/address-order-is-open",
        "memory/uninitialized-pointer-is-any-address",
        "posix/mapping-used-after-munmap",
        "posix/option-argument-is-optional",
        "scalar/declaration-after-label",
        "scalar/error-label",
        "scalar/overflow-in-a-local-table",
        "scalar/overflow-in-initializer",
        "scalar/unchecked-division-is-any-value",
        "scalar/uninitialized-each-iteration",
        "scalar/uninitialized-on-one-branch",
        "trust/argv-ninth",
        "trust/nested-one-element",
        "trust/realloc-in-place",
    ];

    /// <summary>The run takes place, but no sanitizer has a check for what goes wrong in it. Most of trust/ is like this.</summary>
    private static readonly string[] BeyondSanitizers =
    [
        "calls/missing-variadic-argument",
        "library/format-lacks-an-argument",
        "library/input-overruns-buffer",
        "memory/local-from-earlier-iteration",
    ];

    private static IEnumerable<string> UnsafePrograms =>
        Directory
            .GetFiles(Programs, "*.c", SearchOption.AllDirectories)
            .Where(file =>
                Directive(file, "expect") is { } verdict
                && verdict.StartsWith("UNSAFE", StringComparison.Ordinal)
                && verdict.EndsWith(')')
                && verdict is not ("UNSAFE (termination)" or "UNSAFE (ltl)" or "UNSAFE (ctl)")
            )
            .Select(file => Path.GetRelativePath(Programs, file)[..^2])
            .Except(BeyondSanitizers)
            .Where(name => !name.StartsWith("trust/", StringComparison.Ordinal) || BeyondC.Contains(name))
            .Order();

    [TestCaseSource(nameof(UnsafePrograms))]
    public void TheHarnessShowsTheFailureOrSaysWhyNot(string name)
    {
        var file = Path.Join(Programs, name + ".c");
        var report = Shortened(Verify(file, Directive(file, "options")?.Split(' ') ?? []));

        if (BeyondC.Contains(name))
        {
            Assert.That(ReportFormat.Harness.Render(report, "harness.c"), Does.Contain(Caveat));
        }
        else
        {
            Assert.That(AssertReproduces(report), Does.Not.Contain(Caveat));
        }
    }

    [Test]
    public void ValuesOfEveryTypeArriveExactly() =>
        AssertReproduces(
            Verify(
                Write(
                    "types.c",
                    """
                    #include <kinduct.h>
                    #include <math.h>
                    #include <stdlib.h>
                    int *find(void), never_called(void);
                    int unreachable(void) { return never_called(); }
                    int main(void) {
                      kinduct_assume(nondet_int() == -2147483647 - 1 && nondet_int64() == INT64_MIN && nondet_uint64() == UINT64_MAX);
                      kinduct_assume(nondet_schar() == -3 && nondet_bool() && rand() == 77);
                      kinduct_assume(nondet_float() == 0.1f && nondet_double() == -0x1p-1074 && nondet_longdouble() == 0.1L);
                      kinduct_assume(isnan(nondet_float()) && nondet_double() == -INFINITY && !find() && find());
                      return 1 / nondet_uchar();
                    }
                    """
                )
            )
        );

    [Test]
    public void StepsGetTheirInputsAndArguments()
    {
        var file = Write(
            "steps.c",
            """
            struct { _Bool on; unsigned low : 3; int high : 7; float gain[2]; } in;
            static int seed, armed, out;
            void start(int first) { seed = first; }
            int step(short divisor) {
              if (armed && seed == 9 && in.low == 5 && in.high == -3) out = 1 / (divisor - 7);
              return armed = in.on && in.gain[1] == 2.5f && in.low == 2;
            }
            """
        );

        var report = Shortened(Verify(file, "--init", "start", "--step", "step", "--inputs", "in"));

        Assert.That(AssertReproduces(report), Does.Not.Contain(Caveat));
    }

    [Test]
    public void ALongRunIsRunLengthCoded()
    {
        var report = Verify(
            Write(
                "long.c",
                """
                _Bool pressed(void);
                int main(void) {
                  int held = 0;
                  while (pressed()) held++;
                  return 1 / (held - 30000);
                }
                """
            ),
            "--check",
            "division"
        );
        var input = report.Program!.Blocks.SelectMany(block => block.Inputs).Single(input => input.Kind == InputKind.Integer);
        var run = new Run(new Dictionary<Input, IReadOnlyList<Draws>> { [input] = [new(1, null, 30000)] });
        report = report with { Outcome = new Unsafe(Replay.Of(report.Program, run, () => { })!) };

        Assert.That(AssertReproduces(report), Does.Contain("{1, 30000}, {0, 1}, {0, 0}"));
    }

    [Test]
    public void ShorteningDropsTurnsAndMakesValuesSmall()
    {
        var program = Verify(
            Write(
                "alarm.c",
                """
                int sense(void);
                void reach_error(void);
                int main(void) {
                  for (int armed = 0;;) {
                    int value = sense();
                    if (armed && value > 1234) reach_error();
                    armed |= value < -50;
                  }
                }
                """
            )
        ).Program!;
        int[] values = [7, 99999, 8, -40, -7654321, 3, 1000, -9, 5, 2000000000];
        var input = program.Blocks.SelectMany(block => block.Inputs).Single(input => input.Kind == InputKind.Integer);
        var run = Recording.ToRun(values.Select(value => new Draw(input, (uint)value, null)));

        var trace = Shortener.Shorten(program, Replay.Of(program, run, () => { })!, TimeSpan.FromMinutes(1));

        Assert.That(trace.Events.Select(step => step.Input?.Text).OfType<string>(), Is.EqualTo(["-51", "1235"]));
    }

    private static string? Directive(string file, string name) =>
        File.ReadLines(file).FirstOrDefault(line => line.StartsWith($"// {name}: ", StringComparison.Ordinal))?.Split(": ", 2)[1];

    private static Report Shortened(Report report)
    {
        Assert.That(report.Verdict, Is.EqualTo("UNSAFE"));
        var trace = Shortener.Shorten(report.Program!, ((Unsafe)report.Outcome).Trace, TimeSpan.FromSeconds(1));
        return report with { Outcome = new Unsafe(trace) };
    }

    /// <summary>Runs the harness's own first line, and returns the harness.</summary>
    private string AssertReproduces(Report report)
    {
        var site = ((Unsafe)report.Outcome).Trace.Site;
        var harness = ReportFormat.Harness.Render(report, "harness.c")!;
        Write("harness.c", harness);
        var command = harness.Split('\n')[0][3..].Split(" && ");
        var compilation = Run("sh", "-c", command[0]);
        Assert.That(compilation.ExitCode, Is.Zero, compilation.Errors + harness);

        // Some kernels, and most sandboxes, do not start 32-bit executables.
        var run = Run("sh", "-c", command[0].Contains("-m32") ? $"qemu-i386 {command[1]}" : command[1]);

        var place = $"{Path.GetFileName(site.Position.File)}:{site.Position.Line}\\b";
        Assert.That(run.ExitCode, Is.Not.Zero, harness);
        Assert.That(
            run.Errors,
            Does.Match(
                site.Kind switch
                {
                    CheckKind.Assertion when site.Message.EndsWith("is called", StringComparison.Ordinal) =>
                        "harness: failure in",
                    CheckKind.Leak or CheckKind.Cleanup => "detected memory leaks",
                    CheckKind.Uninitialized => "use-of-uninitialized-value",
                    CheckKind.NaN => "Floating point exception",
                    _ => place,
                }
            ),
            harness
        );
        return harness;
    }
}
