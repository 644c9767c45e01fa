using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Frontend;

/// <summary>Failures that no native run shows: sanitizers miss them, or they rest on what the outside world writes.</summary>
internal sealed class HiddenFailureTests : WithFolder
{
    [TestCase("{ p = (int[]){1, 2}; } return *p;")]
    [TestCase("{ again:; int x = 1; p = &x; if (nondet_int()) goto again; } return *p;")]
    [TestCase("switch (nondet_int()) { case 0:; int x = 1; p = &x; break; default: return 0; } return *p;")]
    public void ALocalWithoutLifetimeMarkersEndsWithItsBlock(string code) =>
        Assert.That(Verdict($"int *p; {code}"), Is.EqualTo("UNSAFE (deref)"));

    [TestCase(0, "UNSAFE (assertion)")]
    [TestCase(1, "SAFE")]
    public void AnInputFillsJustTheBytesThatItIsGiven(int index, string verdict) =>
        Assert.That(Verdict($"__VERIFIER_nondet_memory(cells, sizeof *cells); assert(!cells[{index}]);"), Is.EqualTo(verdict));

    [Test]
    public void AFunctionWithoutABodyWritesThroughAStructThatIsPassedByValue() =>
        Assert.That(Verdict("submit((struct Request){cells, 1, 0}); assert(!cells[0]);"), Is.EqualTo("UNSAFE (assertion)"));

    [Test]
    public void AVolatileLocalThatIsAssignedOnceIsNoConstant() =>
        Assert.That(
            Verdict("volatile int i = 0; cells[i] = 1; assert(!cells[1]);", "--volatile", "any", "--check", "assertion"),
            Is.EqualTo("UNSAFE (assertion)")
        );

    private string Verdict(string code, params string[] options)
    {
        var source = $$"""
            #include <assert.h>
            struct Request { int *answer; long size, flags; };
            void submit(struct Request request);
            void __VERIFIER_nondet_memory(void *start, __SIZE_TYPE__ size);
            int nondet_int(void);
            int cells[2];
            int main(void) { {{code}} }
            """;
        return Executable.Run([Write("main.c", source), .. options]).Verdict;
    }
}
