using Kinduct.Engines.Acceleration;
using Kinduct.Engines.Cells;
using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Horn;
using Kinduct.Engines.Ic3;
using Kinduct.Engines.Induction;
using Kinduct.Engines.Invariants;
using Kinduct.Engines.Invariants.Abstract;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines;

/// <summary>Which workers each engine runs, in the order of their first turns, and their shares of the cores.</summary>
internal static class Portfolio
{
    public static IEnumerable<Assignment> For(TransitionSystem system, EngineOptions options) => options.Engine switch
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
        EngineKind.Simulate => [new("simulation", 1, new Simulation()), new("enumeration", 1, new Enumeration())],
        _ =>
        [
            new("base case", 4, new BaseCase(provesForward: true)),
            new("intervals", 4, new IntervalWorker()),
            new("invariants", 4, new InvariantSearch()),
            new("simulation", 1, new Simulation()),
            new("inductive step", 1.5, new InductiveStep()),
            new("enumeration", 1, new Enumeration()),
            new("acceleration", 1, new LoopAcceleration()),
            new("array cells", 4, new ArrayCells()),
            new("IC3", 2, new Ic3Worker(new Ic3Options())),
        ],
    };
}
