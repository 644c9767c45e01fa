using System.Text.RegularExpressions;
using Kinduct.Certificates;
using Kinduct.Engines;
using Kinduct.Engines.Coordination;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Certificates;

/// <summary>Each program in kinds/ is for one kind of proof, and fails when it is compiled with -DBROKEN.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class ProofKindTests
{
    private const int Forgeries = 60;

    [TestCase("cells", "array cells", "\"ghosts\"")]
    [TestCase("heap", "heap facts", "\"ghosts\"")]
    [TestCase("summaries", "summaries", "\"summaries\"")]
    [TestCase("enumeration", "enumeration", "\"inputs\"")]
    [TestCase("leaps", "acceleration", "\"leaps\"")]
    [TestCase("endless", "acceleration", "\"leaps\"")]
    [TestCase("cases", "subdivision", "\"cases\"")]
    [TestCase("unrolling", "base case", "\"schedule\"")]
    [TestCase("induction", "base case,inductive step", "\"induction\"")]
    [TestCase("polynomial", "invariants", "multiply")]
    public void ACertificateProvesItsProgramAndNoForgeryProvesTheBrokenOne(string name, string workers, string marker)
    {
        var file = Repository.PathOf($"tests/Certificates/kinds/{name}.c");
        var program = InProcess.Load(file, "--check", "assertion").Program;
        var text = Certified.Text(Prove(program, workers.Split(',')), program);
        Assert.That(text, Does.Contain(marker));
        Certified.Accept(text, InProcess.Load(file, "--check", "assertion").Program);

        var broken = InProcess.Load(file, "--check", "assertion", "-DBROKEN").Program;
        Assert.Throws<RefusalException>(() => Certified.Accept(text, broken));
        var (random, numbers) = (new Random(1), Regex.Matches(text, @"\d+"));
        for (var i = 0; i < Forgeries && name is not ("leaps" or "endless"); i++)
        {
            var (at, other) = (numbers[random.Next(numbers.Count)], numbers[random.Next(numbers.Count)]);
            var forged = text.Remove(at.Index, at.Length).Insert(at.Index, other.Value);
            Assert.That(
                () => Certified.Accept(forged, broken),
                Throws.TypeOf<RefusalException>().Or.TypeOf<InputException>(),
                $"forgery {i}"
            );
        }
    }

    [Test]
    public void AnInvariantCannotRestrictAnInput()
    {
        var program = InProcess.Load(Repository.PathOf("tests/Certificates/kinds/enumeration.c"), "-DBROKEN").Program;
        var system = SystemBuilder.Build(Optimizer.Optimize(program));
        var invariants = system.Locations.Select(location =>
            location.Inputs.Where(_ => location.Index > 0).Select(input => input.Variable.Equal(0)).ToList()
        );
        var proof = new Proof(system, "forged", ProofMethod.Induction, 0, [.. invariants]);
        Assert.That(() => Certified.Accept(proof), Throws.TypeOf<RefusalException>().With.Message.Contains("establishes"));
    }

    private static Safe Prove(Program program, string[] workers)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var system = SystemBuilder.Build(Optimizer.Optimize(program));
        using var coordinator = new Coordinator(program, system, new EngineOptions(), null, deadline.Token);
        var outcome = coordinator.Run([.. Portfolio.For(system, new EngineOptions()).Where(one => workers.Contains(one.Name))]);
        return outcome as Safe ?? throw new AssertionException($"{outcome}");
    }
}
