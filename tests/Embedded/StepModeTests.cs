using Kinduct.Cli;
using Kinduct.Frontend;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;
using Kinduct.Reports.Text;

namespace Kinduct.Tests.Embedded;

internal sealed class StepModeTests : Workspace
{
    private const string Model = """
        #include <assert.h>
        #define LIMIT 9
        enum { IDLE, BUSY };
        static struct { _Bool on; int speed, fixed; union { char tag; short pair[2]; } raw; } U;
        static int mode;
        static void model_step(void) {
          assert(*(unsigned char *)&U.on <= 1 && U.fixed == 0 && U.speed <= LIMIT);
          mode = BUSY;
        }
        """;

    [TestCase("U.on,U.speed,U.raw", "U.speed <= LIMIT + IDLE", "SAFE")]
    [TestCase("U.speed", "U.speed <= LIMIT + (mode == BUSY)", "UNSAFE")]
    [TestCase("U", "U.speed <= LIMIT", "UNSAFE")]
    [TestCase("U.speed", "U.speed <= other.limit[1]", "SAFE")]
    [TestCase("U.speed", "U.speed <= other.limit[0]", "UNSAFE")]
    public void AssumptionsSeeTheStaticsOfSeveralFiles(string inputs, string assumption, string verdict)
    {
        Write("a.c", "static struct { char c; long limit[2]; } other = {1, {10, 9}};");
        Write("b.c", Model);
        Assert.That(
            Verify(Folder, "--step", "model_step", "--inputs", inputs, "--assume", assumption).Verdict,
            Is.EqualTo(verdict)
        );
    }

    [TestCase("--assume", "U.sped > 0", "no member named 'sped'")]
    [TestCase("--assume", "nothing > 0", "undeclared identifier 'nothing'")]
    [TestCase("--assume", "U.speed = 0", "must not change a variable")]
    [TestCase("--assume", "U.speed >", "expected expression")]
    [TestCase("--inputs", "U.sped", "it has on, speed")]
    [TestCase("--inputs", "U.raw.pair[2]", "has no element 2")]
    [TestCase("--inputs", "V", "try --inputs U")]
    [TestCase("--init", "start", "no function 'start'")]
    public void AMistakeIsNamed(string option, string value, string message) =>
        Assert.That(
            () => Verify(Write("model.c", Model), "--step", "model_step", option, value),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [Test]
    public void WithoutMainTheOptionsAreSuggested() =>
        Assert.That(
            () => Verify(Write("m.c", "int rtU; void m_terminate(void) {} void m_step(void) {} void m_initialize(void) {}")),
            Throws.TypeOf<InputException>().With.Message.Contains("--init m_initialize --step m_step --inputs rtU")
        );

    [Test]
    public void AnInputMayBeOnlyDeclaredAndPointersAreFresh()
    {
        var file = Write(
            "m.c",
            "extern struct { int x; } in; int last, seen; int step(int *p) { if (seen && in.x != last) return 1 / *p; "
                + "last = in.x; return *p = seen = 1; }"
        );
        Assert.That(Verify(file, "--step", "step", "--inputs", "in").Reason, Is.EqualTo("division"));
    }

    [Test]
    public void ATraceHasEachStepsInputsAndShowsThoseThatMatter()
    {
        var file = Write(
            "wide.c",
            """
            struct { short m[200]; } U;
            int armed;
            int step(void) {
              if (armed) return 1 / (U.m[150] - 4);
              return armed = U.m[7] == -2;
            }
            """
        );
        var report = Verify(file, "--step", "step", "--inputs", "U");
        var trace = Shortener.Shorten(report.Program!, ((Unsafe)report.Outcome).Trace, TimeSpan.FromSeconds(20));
        using var text = new StringWriter();
        TraceTable.Write(text, trace);

        var inputs = trace.Steps().SelectMany(step => step.Inputs.Select(value => (step.Number, Value: value))).ToList();
        Assert.That(inputs, Has.Count.EqualTo(400));
        Assert.That(
            inputs
                .Where(input => !input.Value.Bits.IsZero)
                .Select(input =>
                    $"{input.Number}: {input.Value.Supply.Type.Spelling} {input.Value.Supply.Name} = {input.Value.Text}"
                ),
            Is.EqualTo(["1: int16_t U.m[7] = -2", "2: int16_t U.m[150] = 4"])
        );
        Assert.That(text.ToString(), Does.Match(@"1  U.m\[7\] = -2 +armed = 1\n +2  U.m\[150\] = 4\n.*not listed are 0"));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void ATickHasTheAtomsAndNoChecks(bool isStepped)
    {
        var file = Write(
            "tick.c",
            """
            #include <kinduct.h>
            static int x, zero, table[2], *nowhere;
            void step(void) { x = 3; }
            int main(void) { step(); void (*tick)(void) = kinduct_tick; tick(); }
            """
        );
        var options = new FrontendOptions([file]) { Steps = isStepped ? new StepOptions("step") : null };

        var program = Load(options with { Atoms = ["x == 3", "x < 0", "x / zero + table[x] + *nowhere + (x << 40)"] });

        var atoms = Ticks(program).Single().Atoms;
        Assert.That(
            atoms.Select(atom => (atom.IsTrue, atom.IsFalse)),
            Is.EqualTo([(true, false), (false, true), (false, false)])
        );
        Assert.That(program.Sites, Is.EquivalentTo(Load(options).Sites));
        Assert.That(Ticks(Load(options)), Is.Empty);
        Assert.That(
            () => Load(options with { Atoms = ["x", "y > 0"] }),
            Throws.TypeOf<InputException>().With.Message.Contains("'y'")
        );
        Assert.That(
            () => Load(options with { Atoms = ["main()"] }),
            Throws.TypeOf<InputException>().With.Message.Contains("call")
        );

        static Program Load(FrontendOptions options) => CFrontend.Load(options, new TermFactory());
        static IEnumerable<Tick> Ticks(Program program) => program.Blocks.SelectMany(block => block.Statements).OfType<Tick>();
    }

    [TestCase("--inputs", "U")]
    [TestCase("--volatile", "maybe")]
    [TestCase("--mmio", "0x400")]
    [TestCase("--mmio", "0x400:0")]
    public void WrongUsageIsRefused(string option, string value) =>
        Assert.That(() => Verify(Write("model.c", Model), option, value), Throws.TypeOf<UsageException>());
}
