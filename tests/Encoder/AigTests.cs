using Kinduct.Encoder.Circuits;
using Kinduct.Solvers;

namespace Kinduct.Tests.Encoder;

public sealed class AigTests
{
    private static readonly ushort[] InputTables = [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00];

    [Test]
    public void RewritingKeepsTruthTables()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var functions = new Functions(seed);
            functions.Grow(60);
            var simulator = new CircuitSimulator(functions.Circuit);
            for (var row = 0; row < 16; row++)
            {
                simulator.Step([], Array.ConvertAll(InputTables, table => Bit(table, row)));
                Assert.That(functions.All.All(entry => simulator.Value(entry.Literal) == Bit(entry.Table, row)), $"seed {seed}");
            }
        }
    }

    [Test]
    public void TwoLevelRulesFire()
    {
        var aig = new Aig();
        var (a, b, c) = (aig.NewInput(), aig.NewInput(), aig.NewInput());
        var both = aig.And(a, b);
        Assert.Multiple(() =>
        {
            Assert.That(aig.And(b, a), Is.EqualTo(both));
            Assert.That(aig.And(both, a), Is.EqualTo(both));
            Assert.That(aig.And(both, !b), Is.EqualTo(Literal.False));
            Assert.That(aig.And(!both, !a), Is.EqualTo(!a));
            Assert.That(aig.And(!both, a), Is.EqualTo(aig.And(a, !b)));
            Assert.That(aig.And(both, aig.And(!a, c)), Is.EqualTo(Literal.False));
            Assert.That(aig.And(both, !aig.And(!a, c)), Is.EqualTo(both));
            Assert.That(aig.And(both, aig.And(a, c)), Is.EqualTo(aig.And(both, c)));
            Assert.That(aig.And(both, !aig.And(a, c)), Is.EqualTo(aig.And(both, !c)));
            Assert.That(aig.Or(both, aig.And(a, !b)), Is.EqualTo(a));
            Assert.That(aig.Xor(!a, b), Is.EqualTo(!aig.Xor(b, a)));
        });
    }

    [Test]
    public void SolverAgreesWithTruthTablesWhileTheGraphGrows()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var functions = new Functions(seed);
            using var solver = new AigSolver(functions.Circuit.Aig, new FreePacer());
            for (var round = 0; round < 15; round++)
            {
                functions.Grow(4);
                var (assumed, left, right) = (functions.Pick(), functions.Pick(), functions.Pick());
                var rows = assumed.Table & (left.Table | right.Table);
                solver.Constrain([left.Literal, right.Literal]);
                Assert.That(solver.Solve([assumed.Literal]), Is.EqualTo(rows != 0 ? Answer.Satisfiable : Answer.Unsatisfiable));
                if (rows != 0)
                {
                    functions.Grow(2);
                    var row = functions.Circuit.Inputs.Select((input, index) => solver.Value(input) ? 1 << index : 0).Sum();
                    Assert.That(Bit(rows, row), $"seed {seed}");
                    Assert.That(functions.All.All(entry => solver.Value(entry.Literal) == Bit(entry.Table, row)), $"seed {seed}");
                }
            }
        }
    }

    [Test]
    public void CompoundGatesTakeOneVariableEach()
    {
        var aig = new Aig();
        var inputs = Enumerable.Range(0, 8).Select(_ => aig.NewInput()).ToArray();
        var root = aig.Ite(aig.Xor(inputs[0], inputs[1]), aig.And(inputs.AsSpan(2, 4)), inputs[6]);
        using var solver = new AigSolver(aig, new FreePacer());
        solver.Assert(root);
        Assert.That(solver.Sat.VariableCount, Is.EqualTo(7 + 3));
    }

    [Test]
    public void DeepGraphsNeedNoDeepStack()
    {
        var aig = new Aig();
        var chain = aig.NewInput();
        for (var depth = 0; depth < 100_001; depth++)
        {
            chain = aig.Iff(chain, aig.NewInput());
        }
        using var solver = new AigSolver(aig, new FreePacer());
        solver.Solve();
        Assert.That(solver.Value(chain), Is.True);
        Assert.That(solver.Solve([!chain]), Is.EqualTo(Answer.Satisfiable));
    }

    private static bool Bit(int table, int row) => ((table >> row) & 1) != 0;

    /// <summary>Random functions of four inputs, each with a truth table that was computed without the graph.</summary>
    private sealed class Functions
    {
        private readonly Random random;

        public Functions(int seed)
        {
            random = new Random(seed);
            All = [(Literal.False, 0), .. InputTables.Select(table => (Circuit.AddInput(), (int)table))];
        }

        public Circuit Circuit { get; } = new();

        public List<(Literal Literal, int Table)> All { get; }

        public (Literal Literal, int Table) Pick()
        {
            var (literal, table) = All[random.Next(All.Count)];
            return random.Next(2) == 0 ? (literal, table) : (!literal, table ^ 0xFFFF);
        }

        public void Grow(int count)
        {
            var aig = Circuit.Aig;
            for (var index = 0; index < count; index++)
            {
                var ((a, x), (b, y), (c, z)) = (Pick(), Pick(), Pick());
                All.Add(
                    random.Next(7) switch
                    {
                        0 => (aig.Xor(a, b), x ^ y),
                        1 => (aig.Ite(a, b, c), (x & y) | (~x & z)),
                        2 => (aig.Majority(a, b, c), (x & y) | (x & z) | (y & z)),
                        3 => (aig.Or(a, b), x | y),
                        _ => (aig.And(a, b), x & y),
                    }
                );
            }
        }
    }
}
