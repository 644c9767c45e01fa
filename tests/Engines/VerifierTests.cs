using Kinduct.Engines;
using Kinduct.Frontend;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Engines;

internal sealed class VerifierTests
{
    [Test]
    public void AStepThatWaitsForTheBaseCaseCountsWithoutAnObserver()
    {
        var file = Repository.PathOf("tests/programs/scalar/rotation-needs-three-steps.c");
        var program = CFrontend.Load(new FrontendOptions([file]), new TermFactory());
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        var outcome = Verifier.Verify(program, new EngineOptions { Engine = EngineKind.Kind }, observer: null, deadline.Token);
        Assert.That((outcome as Safe)?.Proof.K, Is.GreaterThan(0));
    }
}
