using Kinduct.Certificates;
using Kinduct.Encoder.Shapes;
using Kinduct.Engines.Heaps;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Solvers;

namespace Kinduct.Tests.Engines.Heaps;

internal sealed class ShapeTests : WithFolder
{
    private const int Seeds = 40;
    private const int Enough = 5;

    [TestCase("list-is-freed-whole")]
    [TestCase("tree-is-freed-whole")]
    [TestCase("frames-come-in-pairs")]
    public void ShapesAloneProve(string name)
    {
        var outcome = LoneWorker.Verify(Optimizer.Optimize(Load(name)), new ShapeSearch());
        Assert.That((outcome as Safe)?.Proof.Method, Is.EqualTo(ProofMethod.Shapes));
    }

    [Test]
    public void TooCoarseAnAbstractionIsRefused()
    {
        var program = Load("frames-come-in-pairs");
        var text = Certified.Text((Safe)LoneWorker.Verify(Optimizer.Optimize(program), new ShapeSearch()), program);
        Certified.Accept(text, program);
        Assert.That(text, Does.Contain("\"ends\""));
        Assert.Throws<RefusalException>(() => Certified.Accept(text.Replace("\"ends\"", "\"links\""), program));
    }

    [Test]
    public void AProofIsRefusedForAProgramThatLeaks()
    {
        var program = Load("tree-is-freed-whole");
        var text = Certified.Text((Safe)LoneWorker.Verify(Optimizer.Optimize(program), new ShapeSearch()), program);
        Assert.Throws<RefusalException>(() => Certified.Accept(text, Load("subtree-is-lost")));
    }

    [Test]
    public void NoAbstractionProvesAProgramThatFailsNatively()
    {
        var (failing, proved) = (0, 0);
        foreach (var seed in Enumerable.Range(1, Seeds))
        {
            var file = Write("lists.c", ListProgram.Of(seed));
            Executable.Call("clang-19", ["-w", "-DNATIVE", "-fsanitize=address", file, "-o", PathOf("lists")]).Succeeded();
            var fails = Executable.Call(PathOf("lists"), [], ("ASAN_OPTIONS", "symbolize=0:detect_leaks=0")).ExitCode != 0;
            if (fails)
            {
                Assert.That(Proves(file, 1 + (seed % 2), Enum.GetValues<ShapeDetail>()), Is.False, ListProgram.Of(seed));
                failing++;
            }
            else if (proved < Enough && Proves(file, 1, ShapeDetail.Links))
            {
                proved++;
            }
        }

        Assert.That(Math.Min(failing, proved), Is.EqualTo(Enough));
    }

    private static bool Proves(string file, int length, params ShapeDetail[] details)
    {
        var program = InProcess.Load(file, "--check", "assertion,deref,free,leak", "--malloc-never-fails").Program;
        var analysis = ShapeAnalysis.For(SystemBuilder.Build(Optimizer.Optimize(program), BlockSize.Large))!;
        var limits = new ShapeLimits(new HashSet<(int, int)>(), Constants: 2, Shapes: 1000);
        return details.Any(detail => analysis.Explore(new(length, detail, []), limits, new FreePacer()) is ShapeResult.Closed);
    }

    private static Program Load(string name) =>
        InProcess.Load(new TestProgram($"tests/programs/proof/{name}.c").Arguments).Program;
}
