using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Frontend;

/// <summary>Each call of a shared function ends a step, so sharing must save more than it costs.</summary>
internal sealed class InliningTests : WithFolder
{
    [TestCase(1, false)]
    [TestCase(30, true)]
    public void AFunctionWithThousandsOfCallsIsSharedUnlessItIsTiny(int statements, bool isShared)
    {
        var source = $$"""
            unsigned total;
            void add(void) { {{string.Concat(Enumerable.Repeat("total++;", statements))}} }
            int main(void) { {{string.Concat(Enumerable.Repeat("add();", 6000))}} }
            """;
        var program = Kinduct.Frontend.CFrontend.Load(new([Write("calls.c", source)]), new());
        Assert.That(program.Procedures, Has.Count.EqualTo(isShared ? 1 : 0));
    }
}
