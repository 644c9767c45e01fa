using Kinduct.Reports;
using Kinduct.Reports.Sites;

namespace Kinduct.Tests.Reports;

/// <summary><c>// loop</c> marks a loop to warn of, and <c>// behind</c> the code that it cuts off.</summary>
internal sealed class ReachWarningTests : Workspace
{
    private const string Head = "#include <assert.h>\n#include <stdlib.h>\nint nondet_int(void); int out; volatile int ready;\n";

    private static IEnumerable<TestCaseData> Loops =>
        new Dictionary<string, string>
        {
            ["a flag that lowering folds"] = """
                int main(void) {
                  while (!ready) { } // loop
                  *(int *)0 = 1; // behind
                }
                """,
            ["a register that is written, two calls deep"] = """
                struct { volatile unsigned control; } rcc;
                void start_clock(void) {
                  rcc.control |= 1;
                  while (!(rcc.control & 2)) { } // loop
                }
                void set_up(void) {
                  start_clock();
                  out = 1; // behind
                }
                int main(void) {
                  set_up();
                  for (;;) *(int *)0 = 1; // behind
                }
                """,
            ["a delay that ends at another call, in a loop that therefore never ends either"] = """
                void delay(int ticks) {
                  while (ready < ticks) { } // loop
                }
                int main(void) {
                  delay(0);
                  for (unsigned i = 0; i < 3; i++) delay(5);
                  out = 1; // behind
                }
                """,
            ["a trap that every run falls into"] = """
                void trap(void) {
                  while (1) { } // loop
                }
                int main(void) {
                  unsigned x = nondet_int();
                  if (x * x != 2) trap();
                  out = 1; // behind
                }
                """,
            ["a condition that takes a solver, and an assertion in the body"] = """
                int main(void) {
                  unsigned even = nondet_int() * 2u;
                  while (even != 7) { // loop
                    assert(even != 9);
                    even += 2;
                  }
                  out = 1; // behind
                }
                """,
            ["a wait in a procedure that is shared"] = """
                void wait(int depth) {
                  if (depth > 0) wait(depth - 1);
                  while (!ready) { } // loop
                }
                int main(void) {
                  wait(nondet_int() & 1);
                  out = 1; // behind
                }
                """,
            ["none: a main loop, and a trap for errors"] = """
                void trap(void) { for (;;) { } }
                int set(int value) { if (value < 0) { trap(); return -1; } out = value; return 0; }
                int main(void) {
                  while (1) set(nondet_int());
                  return 0;
                }
                """,
            ["none: nothing but a return behind it"] = """
                void serve(void) { while (!ready) out = nondet_int(); }
                int main(void) { serve(); return out; }
                """,
            ["none: an exit that chance does not find, and dead code for another reason"] = """
                int main(void) {
                  int debug = 0;
                  while (nondet_int() * 7u != 864192) { }
                  if (debug) out = 2;
                  out = 1;
                }
                """,
            ["none: a loop that no run enters"] = """
                int main(void) {
                  unsigned x = nondet_int();
                  if (x * x == 2) { while (!ready) { } out = 1; }
                }
                """,
        }.Select(entry => new TestCaseData(entry.Value).SetArgDisplayNames(entry.Key));

    [TestCaseSource(nameof(Loops))]
    public void ALoopThatCutsCodeOffIsNamedWithThatCode(string code)
    {
        var source = Head + code;

        var warnings = Safe(source).Warnings.Where(warning => warning.Kind == ReachWarnings.EndlessLoop).ToList();

        Assert.That(warnings.Select(warning => warning.Position.Line), Is.EqualTo(Marked(source, "// loop")));
        Assert.That(
            warnings.SelectMany(warning => warning.Notes.SkipLast(1)).Select(note => note.Position.Line),
            Is.EqualTo(Marked(source, "// behind"))
        );
    }

    [Test]
    public void AWaitInTheInitializationHidesTheStep()
    {
        const string source = """
            volatile unsigned ticks;
            int out;
            unsigned now(void) { return ticks; }
            void init(void) { while (now() < 5) { } }
            void run(void) { *(int *)0 = 1; }
            """;

        var notes = Safe(source, "--init", "init", "--step", "run").Warnings.Single().Notes;

        Assert.That(notes[0].Message, Is.EqualTo("no run gets to the call of run()"));
        Assert.That(notes[^1].Message, Does.Contain("the volatile ticks").And.EndWith("try --volatile any"));
        Assert.That(Verify(PathOf("p.c"), "--init", "init", "--step", "run", "--volatile", "any").Verdict, Is.EqualTo("UNSAFE"));
    }

    [TestCase("thumbv7m-none-eabi", "interrupt")]
    [TestCase("riscv32-unknown-elf", "interrupt")]
    [TestCase("avr", "signal")]
    [TestCase("msp430", "interrupt(4)")]
    public void HandlersAndStepsThatAreNotRunAreNamed(string target, string attribute)
    {
        var source = $$"""
            int out;
            int main(void);
            __attribute__(({{attribute}})) void by_attribute(void) { out = 1; }
            void HAL_TIM_IRQHandler(void) { out = 2; }
            void TIM2_IRQHandler(void) { HAL_TIM_IRQHandler(); }
            void SysTick_Handler(void) { out = 3; }
            void __vector_16(void) { out = 4; }
            static void by_table(void) { out = 5; }
            void Reset_Handler(void) { main(); }
            __attribute__((section(".isr_vector"))) void (*const table[])(void) = { Reset_Handler, by_table };
            void NMI_Handler(void) { }
            void Error_Handler(void) { out = 6; }
            void PendSV_Handler(void) { out = 7; }
            void model_step(void) { out = 8; }
            void called_step(void) { out = 9; }
            void HAL_FLASH_IRQHandler(void) { out = 10; }
            int main(void) { PendSV_Handler(); called_step(); }
            """;

        var report = Safe(source, "--target", target);

        Assert.That(
            report.Warnings.Select(warning => $"{warning.Kind} {warning.Position.Function}"),
            Is.EqualTo([
                "handler-not-run by_attribute",
                "handler-not-run TIM2_IRQHandler",
                "handler-not-run SysTick_Handler",
                "handler-not-run __vector_16",
                "handler-not-run by_table",
                "step-not-run model_step",
            ])
        );
        Assert.That((report.Reach!.Unentered.Count, report.Program!.Outline.Functions.Count), Is.EqualTo((11, 14)));
    }

    private static List<int> Marked(string source, string mark) =>
        [.. source.Split('\n').Index().Where(line => line.Item.EndsWith(mark)).Select(line => line.Index + 1)];

    private Report Safe(string source, params string[] options)
    {
        var report = Verify(Write("p.c", source), options);
        Assert.That(report.Verdict, Is.EqualTo("SAFE"));
        return report.WithReach();
    }
}
