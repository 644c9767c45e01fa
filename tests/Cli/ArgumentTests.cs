using Kinduct.Cli;
using Kinduct.Ir.Programs;

namespace Kinduct.Tests.Cli;

/// <summary>Nothing that the user asks for is dropped in silence.</summary>
internal sealed class ArgumentTests : WithFolder
{
    [Test]
    public void AListMayBeGivenInParts()
    {
        var options = InProcess.Options("--check", "shift", "a.c", "--inputs=a", "--check=leak,nan", "--inputs", "b", "--all");

        Assert.That((options.Check, options.Inputs, options.All), Is.EqualTo(("shift,leak,nan", "a,b", true)));
        Assert.That(options.Files, Is.EqualTo(["a.c"]));
    }

    [TestCase("a.c --ltl {p} --ltl {q}", "--ltl is given twice")]
    [TestCase("a.c --function f --function=g", "--function is given twice")]
    [TestCase("a.c --ltl", "--ltl needs a value")]
    [TestCase("a.c --json", "--json needs a value")]
    [TestCase("a.c -std=c99", "flags for clang go after --")]
    public void WhatCannotBeMeantIsRefused(string line, string message) =>
        Assert.That(() => Arguments.Tidy(line.Split(' ')), Throws.TypeOf<UsageException>().With.Message.Contains(message));

    [Test]
    public void TheCheckOfAFormulaMayBeNamedBesideIt()
    {
        var file = Write("a.c", "int x; void step(void) { x = 1 / x; }");

        var problem = InProcess.Load(file, "--step", "step", "--check", "ltl,division", "--ltl", "G {x}");

        Assert.That(problem.Program.Sites.Select(site => site.Kind), Is.EquivalentTo([CheckKind.Ltl, CheckKind.Division]));
        Assert.That(
            () => InProcess.Load(file, "--step", "step", "--check", "ltl"),
            Throws.TypeOf<UsageException>().With.Message.Contains("--ltl")
        );
    }
}
