using Kinduct.Encoder.Circuits;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using static Kinduct.Tests.Encoder.SampleSystems;

namespace Kinduct.Tests.Encoder;

public sealed class SystemCircuitTests
{
    private readonly TermFactory terms = new();
    private readonly Variable x;
    private readonly Variable y;
    private readonly TransitionSystem system;

    /// <summary>y is an input and x counts to 2; then y is dropped, and the last step fails if y was 5.</summary>
    public SystemCircuitTests()
    {
        (x, y, var input) = (terms.Variable("x", 4), terms.Variable("y", 4), terms.Variable("input", 4));
        system = Of(
            terms,
            new Location(0, 0, [], Inputs(input), [], [new Exit(1, terms.True, [x.Like(0), input])]),
            new Location(
                1,
                1,
                [x, y],
                [],
                [Fails(y.Equal(9), CheckKind.Unsupported)],
                [new Exit(1, !x.Equal(2), [x + 1, y]), new Exit(2, x.Equal(2), [x + y])]
            ),
            new Location(2, 2, [x], [], [Fails(x.Equal(7))], [])
        );
    }

    [TestCase(5, true, new[] { 4 })]
    [TestCase(6, true, new int[0])]
    [TestCase(9, true, new[] { 1, 2, 3 })]
    [TestCase(9, false, new int[0])]
    public void RunsLikeTheSystem(int input, bool includeUnsupported, int[] badSteps)
    {
        var made = Create(system, includeUnsupported);
        var (circuit, yIsZero) = (made.Circuit, made.LiteralOf(y.Equal(0)));
        bool[] assignment = [.. circuit.Inputs.Select((_, bit) => ((input >> bit) & 1) != 0)];
        Assert.That(made.ValueOf(system.Locations[0].Inputs[0], assignment), Is.SameAs(x.Like(input)));

        var state = circuit.Latches.ConvertAll(latch => latch.Initial!.Value);
        foreach (var (step, location) in ((int[])[0, 1, 1, 1, 2]).Index())
        {
            var values = new ulong[circuit.Aig.NodeCount];
            foreach (
                var (literal, value) in circuit
                    .Inputs.Zip(assignment)
                    .Concat(circuit.Latches.Select(latch => latch.Current).Zip(state))
            )
            {
                values[literal.Node] = value ? 1ul : 0;
            }

            Simulation.Propagate(circuit.Aig, values);
            bool Holds(Literal literal) => (Simulation.Lanes(values, literal) & 1) != 0;
            Assert.That(Enumerable.Range(0, 3).Single(index => Holds(made.At(index))), Is.EqualTo(location));
            Assert.That(Holds(circuit.Bad), Is.EqualTo(badSteps.Contains(step)));
            Assert.That(Holds(yIsZero), Is.EqualTo(location != 1));
            state = circuit.Latches.ConvertAll(latch => Holds(latch.Next));
        }

        Assert.That(state, Is.All.False);
    }

    [Test]
    public void ClausesBecomeATermPerLocation()
    {
        var made = Create(system);
        var invariants = made.TermsOf([
            [!made.At(1), !made.LiteralOf(x.Bit(3))],
            [made.At(0), made.LiteralOf(y.Bit(0) | x.Bit(1))],
        ]);
        Assert.That(invariants, Is.EqualTo(new[] { terms.True, !x.Bit(3) & !(!y.Bit(0) & !x.Bit(1)), x.Bit(1) }));
        Assert.Throws<ArgumentException>(() =>
            made.TermsOf([
                [made.Circuit.Inputs[0]],
            ])
        );
        Assert.Throws<ArgumentException>(() => made.LiteralOf(terms.Variable("stranger", 1)));
    }

    [Test]
    public void ArraysAreNamed()
    {
        var array = terms.Variable("buffer", new Sort(8, 4));
        var infinite = Loop(terms.True, Fails(array.Select(x).Equal(1)), [x], (array, terms.Zero(array.Sort), array));
        Assert.That(SystemCircuit.TryCreate(infinite, true, new FreePacer(), out _, out var name), Is.False);
        Assert.That(name, Is.EqualTo("buffer"));
    }

    [TestCase(3, Answer.Unsatisfiable)]
    [TestCase(7, Answer.Satisfiable)]
    public void ConstantTablesAndScalarLinksAreFinite(int holder, Answer leaks)
    {
        var table = terms.Zero(new Sort(4, 4)).Store(x.Like(1), x.Like(3));
        var reachable = Build.Make(Op.Reachable, Sort.Boolean, x.Like(5), x.Like(0).Concat(table.Select(x)), y.Concat(x.Like(5)));
        var made = Create(Loop(terms.True, Fails(!reachable), [], (x, x.Like(0), x), (y, y.Like(0), y)));
        using var solver = new AigSolver(made.Circuit.Aig, new FreePacer());
        Assert.That(solver.Solve([made.Circuit.Bad, made.LiteralOf(x.Equal(1) & y.Equal(holder))]), Is.EqualTo(leaks));
    }

    private static SystemCircuit Create(TransitionSystem system, bool includeUnsupported = true) =>
        SystemCircuit.TryCreate(system, includeUnsupported, new FreePacer(), out var circuit, out var array)
            ? circuit
            : throw new AssertionException(array);
}
