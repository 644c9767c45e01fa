using Kinduct.Engines.Acceleration;
using Kinduct.Engines.Bdds;
using Kinduct.Engines.Cells;
using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Heaps;
using Kinduct.Engines.Horn;
using Kinduct.Engines.Ic3;
using Kinduct.Engines.Induction;
using Kinduct.Engines.Invariants;
using Kinduct.Engines.Invariants.Abstract;
using Kinduct.Engines.Summaries;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines;

/// <summary>Which workers each engine runs, in the order of their first turns, and their shares of the cores.</summary>
internal static class Portfolio
{
    public static IEnumerable<Assignment> For(TransitionSystem system, EngineOptions options) =>
        (options.OnlySeeksFailures, options.Engine) switch
        {
            (true, EngineKind.Portfolio) =>
            [
                new("base case", 5, new BaseCase(provesForward: true)),
                new("simulation", 1, new Simulation()),
            ],
            (true, EngineKind.Kind) => For(system, EngineKind.Bmc),
            _ => For(system, options.Engine),
        };

    public static IEnumerable<Assignment> For(TransitionSystem system, EngineKind engine) =>
        engine switch
        {
            EngineKind.Bmc => [new("base case", 1, new BaseCase(provesForward: true))],
            EngineKind.Kind =>
            [
                new("base case", 2, new BaseCase(provesForward: false)),
                new("inductive step", 2, new InductiveStep()),
                new("forward condition", 1, new ForwardCondition()),
            ],
            EngineKind.Ic3 => [new("IC3", 1, new Ic3Worker(new Ic3Options()))],
            EngineKind.Kic3 => [new("KIC3", 1, new Ic3Worker(new Ic3Options { InductionDepth = Ic3Options.Kic3Depth }))],
            EngineKind.Bdd => [new("BDD reachability", 1, new BddWorker())],
            EngineKind.Simulate =>
            [
                new("simulation", 1, new Simulation()),
                new("enumeration", 1, new Enumeration()),
                new("acceleration", 1, new LoopAcceleration()),
            ],
            EngineKind.Horn =>
            [
                new("Horn solver", 1, new HornWorker()),
                new("invariants", 1, new InvariantSearch()),
                new("summaries", 1, new SummarySearch()),
            ],
            _ => Default(new SystemFeatures(system)).Where(assignment => assignment.Weight > 0),
        };

    private static IEnumerable<Assignment> Default(SystemFeatures features)
    {
        var (loops, words, finite) = (features.HasLoops ? 1 : 0, features.IsBitLevel ? 0 : 1, features.HasArrays ? 0 : 1);
        var linear = features.IsNonlinear ? 0.25 : 1;
        return
        [
            new("base case", 5, new BaseCase(provesForward: true)),
            new("intervals", 4 * words, new IntervalWorker()),
            new("invariants", loops * (features.IsBitLevel ? 1 : 4), new InvariantSearch(), Delay: features.Size / 200.0),
            new("simulation", 1, new Simulation()),
            new("inductive step", loops * 1.5, new InductiveStep()),
            new("enumeration", 2, new Enumeration()),
            new("regions", 4 * loops * words * finite, new RegionSearch(), Delay: 3),
            new("subdivision", features.HasFloats ? 3 : 0, new Subdivision()),
            new("summaries", 4 * loops, new SummarySearch()),
            new("array cells", 8 * loops * (1 - finite), new ArrayCells(), Delay: 2),
            new("shapes", 16 * loops * (1 - finite), new ShapeSearch(), Delay: 1),
            new("heap facts", 8 * loops * (1 - finite), new HeapFacts(), Delay: 10),
            new("acceleration", loops * words, new LoopAcceleration(), Delay: 4 + (features.Size / 200.0)),
            new("IC3", loops * finite * linear * 4, new Ic3Worker(new Ic3Options()), Delay: 4),
            new("Horn solver", loops * words * linear, new HornWorker(), Delay: 60),
        ];
    }
}
