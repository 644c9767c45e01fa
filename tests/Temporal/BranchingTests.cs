using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Temporal.Branching;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Tests.Temporal;

public sealed class BranchingTests
{
    private const string Modes = """
        unsigned char command, mode;
        void step(void) {
          if (command == 1 && mode < 3) mode++;
          else if (command == 2 && mode > 0 && mode < 3) mode--;
        }
        """;

    private const string Prelude = """
        #include <assert.h>
        void kinduct_tick(void); void __VERIFIER_assume(int); _Bool any(void); unsigned word(void);
        unsigned x;

        """;

    private static readonly string[] Stepped = ["--step", "step", "--inputs", "command"];

    [TestCase("always-can-reset.c")]
    [TestCase("trap-mode.c")]
    public void SharedCasesHold(string name)
    {
        var code = File.ReadAllText(Path.Combine(Repository.Shared("cases/temporal"), name));
        var outcome = Check(code, "AG EF {mode == 0}", Stepped).Outcome;
        Assert.That(Verdict(outcome), Is.EqualTo(code.Contains("expect: SAFE") ? "SAFE" : "ctl"));
    }

    [Test]
    public void AgreesWithExplicitEvaluation([Values(Dialect.Ctl, Dialect.Mu)] Dialect dialect)
    {
        var (proofs, cycles) = (0, 0);
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var system = new ExplicitSystem(random);
            var source = new FormulaSource("--mu", RandomText(random, random.Next(1, 6), dialect, []));
            var formula = FormulaParser.Parse(source, dialect);
            var outcome = BranchingChecker.Check(system.ToProgram(formula), formula, source, new(), null, CancellationToken.None);
            Assert.That(Verdict(outcome), Is.EqualTo(system.Satisfies(formula) ? "SAFE" : "ctl"), $"seed {seed}: {source.Text}");
            proofs += outcome is Safe ? 1 : 0;
            cycles += outcome is Unsafe { Trace.Cycle: not null } ? 1 : 0;
        }

        Assert.That(proofs, Is.InRange(100, 300), "the random cases should be a mix");
        Assert.That(cycles, Is.Positive);
    }

    [TestCase("kinduct_tick(); x = any(); kinduct_tick();", "EX {x == 0} && EX {x == 1}", "SAFE")]
    [TestCase("_Bool b = any(); kinduct_tick(); x = b; kinduct_tick();", "AX {x == 0} || AX {x == 1}", "SAFE")]
    [TestCase("kinduct_tick(); x = any(); kinduct_tick(); __VERIFIER_assume(x);", "AX {x == 1}", "SAFE")]
    [TestCase("kinduct_tick(); while (any()); x = 1; kinduct_tick();", "AF {x == 1}", "ctl")]
    [TestCase("kinduct_tick(); if (any()) return 0; x = 1; kinduct_tick();", "EX AG {x == 0} && EX {x == 1}", "SAFE")]
    [TestCase(
        "for (;;) { kinduct_tick(); for (int i = 0; i < 5; i++) x = (x + 1) % 8; }",
        "AX {x == 5} && AG AF {x == 0}",
        "SAFE"
    )]
    [TestCase("kinduct_tick(); x = any(); assert(x);", "{x == 1}", "assertion")]
    [TestCase("kinduct_tick(); x = any(); assert(x < 2);", "{x == 0}", "SAFE")]
    [TestCase("kinduct_tick(); if (any()) __asm__(\"int $3\" : \"=r\"(x));", "{x == 0}", "unsupported")]
    [TestCase("static int a[9999]; for (;;) { x = a[word() % 9999]++; kinduct_tick(); }", "AG {x < 5}", "needs finite", "free")]
    public void TimePointsFollowTheRun(string body, string formula, string verdict, string checks = "assertion")
    {
        var outcome = Check($"{Prelude}int main(void) {{ {body} }}", formula, "--check", checks).Outcome;
        Assert.That(Verdict(outcome), Does.Contain(verdict));
    }

    [Test]
    public void ATrapIsShownByTheShortestWayIntoIt()
    {
        var trace = ((Unsafe)Check(Modes, "AG EF {mode == 0}", Stepped).Outcome).Trace;
        Assert.That(trace.Steps().Select(step => step.Inputs.Single().Text), Is.EqualTo(Enumerable.Repeat("1", 3)));
        Assert.That(trace.Detail, Is.EqualTo("from here no run reaches {mode == 0}"));
    }

    [Test]
    public void AResponseThatNeverComesIsShownByACycle()
    {
        var trace = ((Unsafe)Check(Modes, "AG ({mode == 2} -> AF {mode == 3})", Stepped).Outcome).Trace;
        Assert.That(trace.Cycle, Is.Not.Null);
        Assert.That(trace.Steps(), Has.Count.EqualTo(3));
    }

    [TestCase("AG EF {mode == 3}", "on 4 reachable states")]
    [TestCase("AG EF {mode == 0}", "from here no run reaches")]
    [TestCase("AF {mode == 3}", "repeats for ever")]
    public void ReportsShowTheVerdictAndClaimNoEvidence(string formula, string text)
    {
        var report = Check(Modes, formula, [.. Stepped, "--harness", "harness.c"]);
        using var output = new StringWriter();
        new TextReport(output, report).Write();
        TestContext.Out.Write(output);
        Assert.That(output.ToString(), Does.Contain(text));
        Assert.That(ReportFormat.Witness.Render(report, "-"), Is.Null);
        Assert.That(ReportFormat.Harness.Render(report, "-"), Is.Null);
        Assert.That(ReportFormat.Json.Render(report, "-"), Does.Contain(report.Outcome is Safe ? "fixpoint" : "ctl"));
        Assert.That(ReportFormat.Html.Render(report, "-"), Does.Contain("SAFE"));
    }

    [Test]
    public void RunsWithoutATimePointAreNoted()
    {
        var safe = (Safe)Check(Prelude + "int main(void) { if (any()) kinduct_tick(); }", "AG {x == 0}").Outcome;
        Assert.That(safe.Proof.IgnoresRuns);
    }

    [Test]
    public void DeepFormulasNeedNoStack()
    {
        var source = new FormulaSource("--ctl", new string('!', 100_000) + "({p} && !{p})");
        var formula = FormulaParser.Parse(source, Dialect.Ctl);
        var system = new ExplicitSystem(new Random(1));
        var outcome = BranchingChecker.Check(system.ToProgram(formula), formula, source, new(), null, CancellationToken.None);
        Assert.That(Verdict(outcome), Is.EqualTo(system.Satisfies(new Formula(Operator.False)) ? "SAFE" : "ctl"));
    }

    [TestCase("x++;", 300, Unknown.Timeout)]
    [TestCase("x = word() * word();", 60_000, "memory limit: the BDDs outgrew")]
    public void LimitsGiveUnknown(string step, int milliseconds, string reason)
    {
        var source = new FormulaSource("--ctl", "AG EF {x == 0}");
        var problem = SourceText.Load($"{Prelude}void step(void) {{ {step} }}", ["x == 0"], "--step", "step");
        var options = new EngineOptions { MemoryBytes = reason == Unknown.Timeout ? long.MaxValue : 10 << 20 };
        using var deadline = new CancellationTokenSource(milliseconds);
        var formula = FormulaParser.Parse(source, Dialect.Ctl);
        var outcome = BranchingChecker.Check(problem.Program, formula, source, options, null, deadline.Token);
        Assert.That(Verdict(outcome), Does.StartWith(reason));
    }

    [Test]
    public void ResultsSurviveGarbageCollection()
    {
        var source = new FormulaSource("--ctl", "AG EF {x == 0}");
        var code = Prelude + "void step(void) { if (any()) x = x >= 2993 ? x - 2993 : x + 7; }";
        var problem = SourceText.Load(code, ["x == 0"], "--step", "step");
        var (formula, options) = (FormulaParser.Parse(source, Dialect.Ctl), new EngineOptions { MemoryBytes = 10 << 20 });
        var outcome = BranchingChecker.Check(problem.Program, formula, source, options, null, CancellationToken.None);
        Assert.That(Verdict(outcome), Is.EqualTo("SAFE"));
        Assert.That((int)((Safe)outcome).Proof.States, Is.EqualTo(3000));
    }

    [Test]
    public void AFixpointSaysWhatCtlCannot([Values(1, 2)] int stride)
    {
        var code = Prelude + $"void step(void) {{ x = (x + {stride}) % 4; }}";
        var source = new FormulaSource("--mu", "AX nu Z. {x == 0} && AX AX Z");
        var program = SourceText.Load(code, ["x == 0"], "--step", "step").Program;
        var outcome = BranchingChecker.Check(program, FormulaParser.Parse(source, Dialect.Mu), source, new(), null, default);
        Assert.That(Verdict(outcome), Is.EqualTo(stride == 2 ? "SAFE" : "ctl"));
    }

    private static Report Check(string code, string text, params string[] arguments)
    {
        var source = new FormulaSource("--ctl", text);
        var formula = FormulaParser.Parse(source, Dialect.Ctl);
        var problem = SourceText.Load(code, [.. formula.Atoms().Select(atom => atom.Name)], arguments);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var outcome = BranchingChecker.Check(problem.Program, formula, source, new EngineOptions(), null, deadline.Token);
        return new Report(outcome, problem.Program, problem.Subject!, problem.NameOf);
    }

    private static string Verdict(Outcome outcome) =>
        outcome switch
        {
            Unsafe failure => failure.Trace.Site.Kind.Name(),
            Unknown unknown => string.Join(' ', unknown.Details.Prepend(unknown.Reason)),
            _ => "SAFE",
        };

    /// <summary>Below a negation, the variables from above are not used, which keeps each fixpoint monotone.</summary>
    private static string RandomText(Random random, int depth, Dialect dialect, string[] variables)
    {
        if (depth == 0)
        {
            return variables.Length > 0 && random.Next(3) > 0 ? Choose(variables) : Choose("{p}", "{q}", "!{p}", "!{q}");
        }

        return random.Next(dialect == Dialect.Mu ? 12 : 8) switch
        {
            0 => $"!{Closed()}",
            1 => random.Next(2) == 0 ? $"({Closed()} -> {Open()})" : $"({Closed()} <-> {Closed()})",
            2 or 8 => $"({Open()} {Choose("&&", "||")} {Open()})",
            3 => $"{Choose("A", "E")}[{Open()} {Choose("U", "R")} {Open()}]",
            4 => $"{Choose("AX", "EX")} {Open()}",
            < 8 => $"{Choose("AF", "EF", "AG", "EG")} {Open()}",
            _ => Fixpoint($"V{depth}"),
        };

        string Choose(params string[] texts) => texts[random.Next(texts.Length)];
        string Open() => RandomText(random, depth - 1, dialect, variables);
        string Closed() => RandomText(random, depth - 1, dialect, []);
        string Fixpoint(string name) =>
            $"({Choose("mu", "nu")} {name}. {RandomText(random, depth - 1, dialect, [.. variables, name])} {Choose("&&", "||")} "
            + $"{Choose("AX", "EX")} {RandomText(random, depth / 2, dialect, [.. variables, name])})";
    }
}
