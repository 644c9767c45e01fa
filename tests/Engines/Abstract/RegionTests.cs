using Kinduct.Certificates;
using Kinduct.Engines.Invariants.Abstract;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;

namespace Kinduct.Tests.Engines.Abstract;

internal sealed class RegionTests
{
    [Test]
    public void RegionsProveRangesForEachModeAndNotAWrongOne()
    {
        var (right, wrong) = (Load("modes-and-ranges"), Load("mode-leaves-its-range"));
        var safe = (Safe)LoneWorker.Verify(Optimizer.Optimize(right), new RegionSearch());
        Certified.Accept(Certified.Text(safe, right), right);

        Assert.That(LoneWorker.Verify(Optimizer.Optimize(wrong), new RegionSearch()), Is.TypeOf<Unknown>());
        Assert.Throws<RefusalException>(() => Certified.Accept(Certified.Text(safe, right), wrong));
    }

    [Test]
    public void BoundsThatAValueLeavesAreRefused()
    {
        var proof = ((Safe)LoneWorker.Verify(Optimizer.Optimize(Load("modes-and-ranges")), new RegionSearch())).Proof;
        var halved = ((RegionBounds)proof.Argument!).ByVariable.ToDictionary(
            entry => entry.Key,
            entry => (entry.Value.Low / 2, entry.Value.High / 2)
        );
        Assert.Throws<RefusalException>(() => Certified.Accept(proof with { Argument = new RegionBounds(halved) }));
    }

    private static Program Load(string name) =>
        InProcess.Load(new TestProgram($"tests/programs/proof/{name}.c").Arguments).Program;
}
