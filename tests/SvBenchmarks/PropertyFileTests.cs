using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class PropertyFileTests : SandboxTest
{
    [TestCase("G ! call(reach_error())", "unreach-call", "reach_error")]
    [TestCase("G !call( __VERIFIER_error ( ) )", "unreach-call", "__VERIFIER_error")]
    [TestCase("G ! overflow", "no-overflow", null)]
    [TestCase("G valid-memtrack", "valid-memtrack", null)]
    [TestCase("G valid-memcleanup", "valid-memcleanup", null)]
    [TestCase("F end", "termination", null)]
    public void NamesThePropertyAsSvCompDoes(string formula, string name, string? errorFunction)
    {
        var file = PropertyFile.Load(Write("p.prp", $"\uFEFFCHECK( init(start()), LTL({formula}) )\r\n\r\n"));

        Assert.That(file.Properties, Is.EqualTo([name]));
        Assert.That((file.EntryFunction, file.ErrorFunction), Is.EqualTo(("start", errorFunction)));
    }

    [Test]
    public void SelectsThePropertyOfEveryLine() =>
        Assert.That(PropertyFile.Load(PathOf("valid-memsafety.prp")).Properties, Is.EqualTo(["valid-free", "valid-deref"]));

    [TestCase("\n", "p.prp: the file holds no property")]
    [TestCase("unreach-call", "p.prp:1: expected a property like")]
    [TestCase("CHECK( init(main()), LTL(G ! data-race) )", "p.prp:1: unknown property LTL(G ! data-race)")]
    [TestCase("COVER( init(main()), FQL(COVER EDGES(@DECISIONEDGE)) )", "p.prp:1: unknown property FQL(")]
    [TestCase("CHECK(init(f()), LTL(F end))\nCHECK(init(g()), LTL(F end))", "p.prp:2: two entry functions, f and g")]
    [TestCase("CHECK(init(f()), LTL(G!call(a())))\nCHECK(init(f()), LTL(G!call(b())))", "p.prp:2: two error functions")]
    public void NamesTheFileAndTheCause(string text, string message) =>
        AssertRejected(() => PropertyFile.Load(Write("p.prp", text)), message);
}
