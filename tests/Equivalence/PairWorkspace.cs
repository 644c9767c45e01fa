using CommandLine;
using Kinduct.Cli;
using Kinduct.Engines;
using Kinduct.Engines.Equivalence;
using Kinduct.Frontend.Comparing;
using Kinduct.Ir.Evidence;

namespace Kinduct.Tests.Equivalence;

/// <summary>Compares two texts in this process.</summary>
internal abstract class PairWorkspace : Workspace
{
    protected Comparison Load(string left, string right, params string[] arguments)
    {
        using var parser = CommandLineApp.NewParser();
        var words = CommandLineApp.GatherLists([Write("left.c", left), Write("right.c", right), .. arguments]);
        return EquivVerb.Load(parser.ParseArguments<EquivOptions>(words).Value, []).Comparison;
    }

    protected Outcome Compare(string left, string right, params string[] arguments)
    {
        var time = TimeSpan.FromSeconds(60);
        var pair = Load(left, right, arguments).Pair;
        using var deadline = new CancellationTokenSource(time);
        return new PairVerifier(pair, new EngineOptions { Jobs = 2 }, null, time).Verify(deadline.Token);
    }
}
