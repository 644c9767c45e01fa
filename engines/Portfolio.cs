using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Induction;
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
        EngineKind.Simulate => [new("simulation", 1, new Simulation()), new("enumeration", 1, new Enumeration())],
        _ =>
        [
            new("base case", 4, new BaseCase(provesForward: true)),
            new("simulation", 1, new Simulation()),
            new("inductive step", 1.5, new InductiveStep()),
            new("enumeration", 1, new Enumeration()),
        ],
    };
}
