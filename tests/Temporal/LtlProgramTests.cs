using Kinduct.Certificates;
using Kinduct.Certificates.Format;
using Kinduct.Cli;
using Kinduct.Engines;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Temporal.Linear;

namespace Kinduct.Tests.Temporal;

/// <summary>What a time point and a run are in C, and what users are told about them.</summary>
internal sealed class LtlProgramTests : Workspace
{
    private const string Prelude = """
        #include <assert.h>
        #include <stdlib.h>
        #include <kinduct.h>
        int __VERIFIER_nondet_int(void);
        void __VERIFIER_assume(int);
        #define any __VERIFIER_nondet_int
        #define assume __VERIFIER_assume
        #define tick kinduct_tick
        int p, in;
        unsigned n;

        """;

    private const string Ends = "int main(void) { tick(); p = 1; tick(); p = 2; }";
    private const string Hangs = "void step(void) { if (in == 77) for (;;) n++; p = !p; }";
    private const string Sums = "int a[20]; void step(void) { for (int i = 0; i < (in & 15); i++) a[i]++; p = !p; }";
    private const string Recurses = "void f(int d) { tick(); if (d) f(d - 1); else { p = 1; tick(); exit(0); } }";

    [TestCase(Ends, "F G {p == 1}", true)]
    [TestCase(Ends, "F {p == 2}", false)]
    [TestCase(Ends, "G({p == 1} -> X X X {p == 0})", false)]
    [TestCase("int main(void) { p = 1; tick(); assume(n); }", "G {!p}", true)]
    [TestCase("int main(void) { p = 1; for (;;) { tick(); assume(++n < 5); } }", "G {!p}", true)]
    [TestCase("int main(void) { p = 1; tick(); for (;;) { int x = any(); assume(x != in); in = x; tick(); } }", "{!p}", false)]
    [TestCase("int main(void) { for (;;) { assume(any() > 0); n++; tick(); } }", "G {n != 3}", false)]
    [TestCase("int main(void) { tick(); assert(n); p = 1; tick(); }", "F {p}", false)]
    [TestCase("int main(void) { tick(); if (any()) abort(); p = 1; tick(); }", "F {p}", false)]
    [TestCase("void step(void) { assume(in > 0); n++; }", "G {n < 5000}", false)]
    [TestCase(Recurses + "int main(void) { f(3); }", "F G {p}", true)]
    [TestCase(Recurses + "int main(void) { f(3); }", "G F {!p}", false)]
    [TestCase(Hangs, "G F {p}", false)]
    [TestCase(Hangs, "G({p} -> X {!p})", false)]
    [TestCase(Hangs, "G {p < 2} && {p}", true)]
    [TestCase(Sums, "G F {p}", true)]
    [TestCase(Sums, "G({p} -> X {!p})", true)]
    [TestCase("void step(void) { n += 2; }", "F {n % 2}", false)]
    [TestCase("void step(void) { n++; }", "G {n < 3000000000}", false)]
    [TestCase("void step(void) { n++; }", "G {n < 500} && G F {n}", false)]
    [TestCase("void step(void) { n = (n + 1) % 32; }", "G F {n == 0}", true)]
    [TestCase("char a[100000]; void step(void) { a[in & 0xffff] = 1; p = a[7]; }", "F {p}", false)]
    [TestCase("char a[100000]; void step(void) { p = a[in & 0xffff]; a[in & 0xffff] = 1; }", "G({in == 3} -> F {a[3]})", true)]
    public void TheFormulaIsDecided(string code, string formula, bool holds)
    {
        var problem = Load(code, formula);

        var outcome = Decide(problem);

        Assert.That(outcome, holds ? Is.TypeOf<Safe>() : Is.TypeOf<Unsafe>(), $"{outcome as Unknown}");
        if (outcome is Safe safe)
        {
            Certified.Accept(problem.ProofIn(new CertificateReader("proof.json", Certified.Text(safe, problem.Program))));
        }
    }

    [TestCase("void step(void) { n++; }", "G F {n == 0}", typeof(Unsafe))]
    [TestCase("void step(void) { n++; }", "F G {n != 0}", typeof(Safe))]
    [TestCase("char a[100000]; void step(void) { p = a[n]; a[n] = 1; n = (n + 1) & 0xffff; }", "G F {!p}", typeof(Safe))]
    public void WhatShowsOnlyAfterVeryManyStepsGetsNoWrongVerdict(string code, string formula, Type wrong) =>
        Assert.That(Decide(Load(code, formula), seconds: 1), Is.Not.TypeOf(wrong));

    [TestCase("F {p}")]
    [TestCase("X {p} U {p}")]
    [TestCase("G {p}")]
    public void AnUnsupportedConstructCountsEvenWhereTheFormulaIsAlreadyMet(string formula)
    {
        var problem = Load("int main(void) { p = 1; tick(); tick(); tick(); __asm__(\"int $3\"); }", formula);

        Assert.That((Decide(problem) as Unknown)?.Reason, Does.StartWith("unsupported"));
    }

    [Test]
    public void OtherChecksCountOnlyWhenAskedFor()
    {
        const string Code = "void step(void) { if (p) n = 100 / in; p = 1; }";

        Assert.That(Decide(Load(Code, "F {p}")), Is.TypeOf<Safe>());
        Assert.That(
            (Decide(Load(Code, "F {p}", "--check", "default")) as Unsafe)?.Trace.Site.Kind,
            Is.EqualTo(CheckKind.Division)
        );
    }

    [TestCase("void step(void) { p = in & 1; }", "G({p == 2} -> F {n})", "the premise {p == 2} never holds")]
    [TestCase("void step(void) { p = in & 1; }", "G F {p == 2} -> F {n}", "the premise G F {p == 2} holds in no run")]
    [TestCase("void step(void) { p = in & 1; }", "G({in == 1} -> F {p})", null)]
    [TestCase("int main(void) { if (any()) tick(); }", "G {!p}", "some run has no time point")]
    [TestCase("int main(void) { while (any()) {} tick(); }", "G {!p}", "some run has no time point")]
    [TestCase("int main(void) { }", "G {p}", "no run has a time point")]
    public void AnEmptyProofGetsAWarning(string code, string formula, string? expected)
    {
        var problem = Load(code, formula);

        var warnings = Vacuity.Find(problem.Program, problem.Ltl!, new(), TimeSpan.FromMinutes(1));

        Assert.That(Decide(problem), Is.TypeOf<Safe>());
        Assert.That(warnings.Select(warning => warning.Split(',')[0]), Is.EqualTo(new[] { expected }.OfType<string>()));
    }

    [Test]
    public void ACertificateProvesNoOtherFormula()
    {
        const string Code = "void step(void) { p = in & 1; }";
        var (right, wrong) = (Load(Code, "G {p < 2}"), Load(Code, "G {p < 1}"));
        var plain = InProcess.Load(Write("plain.c", Prelude + Code), "--step", "step", "--inputs", "in");

        Assert.That(() => Certified.Accept(wrong.ProofIn(CertificateOf(right))), Throws.TypeOf<RefusalException>());
        Assert.That(() => wrong.ProofIn(CertificateOf(plain)), Throws.TypeOf<RefusalException>());

        static CertificateReader CertificateOf(Problem problem) =>
            new("proof.json", Certified.Text((Safe)Decide(problem), problem.Program));
    }

    [Test]
    public void ACycleIsInEveryReportThatCanShowIt()
    {
        string[] formats = ["json", "sarif", "html", "harness", "witness"];

        // No run that comes to a standstill violates this formula.
        string[] arguments = ["tests/programs/temporal/starvation.c", "--step", "step", "--inputs", "high,low"];
        arguments = [.. arguments, "--ltl", "F G {low} || F G !{low}"];

        var run = Executable.Run([.. arguments, .. formats.SelectMany(name => new[] { $"--{name}", Path.Join(Folder, name) })]);

        Assert.That(run.Output, Does.Match(@"cycle repeats for ever:\n.*\n +\d+  high = ., low = .  {low} = ."));
        Assert.That(run.Errors, Does.Contain("harness is not written").And.Contain("witness is not written"));
        Assert.That(
            formats[..3].Select(name => File.ReadAllText(Path.Join(Folder, name))),
            Has.All.Contain("a run violates").And.All.Contain("for ever").And.All.Match("{low}+ = 1")
        );
    }

    [TestCase("G({p} -> )", "--ltl:1:10:")]
    [TestCase("[] {p}", "'[]' is written G here")]
    [TestCase("G({p} => {n})", "'=>' is written -> here")]
    [TestCase("G {missing > 0}", "'missing'")]
    public void AFaultyFormulaIsExplained(string formula, string message) =>
        Assert.That(() => Load(Ends, formula), Throws.TypeOf<InputException>().With.Message.Contains(message));

    private static Outcome Decide(Problem problem, double seconds = 20)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        return problem.Verify(new EngineOptions { Jobs = 2 }, null, deadline.Token);
    }

    private Problem Load(string code, string formula, params string[] options)
    {
        string[] steps = code.Contains("step(") ? ["--step", "step", "--inputs", "in"] : [];
        return InProcess.Load([Write("program.c", Prelude + code), "--ltl", formula, .. steps, .. options]);
    }
}
