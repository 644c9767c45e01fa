using Kinduct.Encoder.Horn;
using Kinduct.Encoder.Integers;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using static Kinduct.Tests.Encoder.SampleSystems;

namespace Kinduct.Tests.Encoder;

public sealed class HornGuesserTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(20);

    private readonly TermFactory terms = new();
    private readonly Variable x;
    private readonly Variable y;
    private readonly Variable n;
    private readonly Variable input;

    public HornGuesserTests() =>
        (x, y, n, input) = (
            terms.Variable("x", 16),
            terms.Variable("y", 16),
            terms.Variable("n", 16),
            terms.Variable("input", 16)
        );

    [Test]
    public void FindsABound([Values] bool signed)
    {
        var guard = x.Less(n, signed);
        AssertProved(
            Loop(guard, Fails(!guard & x.Like(0).Less(n, signed) & !x.Equal(n)), [input], (x, x.Like(0), x + 1), (n, input, n))
        );
    }

    [Test]
    public void EquationsSurviveOverflow() =>
        AssertProved(
            Loop(terms.True, Fails(!(x + y).Equal(n)), [input], (x, x.Like(0), x + 1), (y, input, y - 1), (n, input, n))
        );

    [Test]
    public void DeclaredTypesDecideSignedness()
    {
        var system = Loop(!x.Equal(0), Fails(x.Equal(50_000)), [], (x, x.Like(40_000), x - 1));
        var names = new Dictionary<Variable, SourceVariable> { [x] = new("x", ValueKind.Unsigned, null) };
        AssertProved(system with { Program = system.Program with { Names = names } });
    }

    [Test]
    public void LooksPastArraysAndBitOperations()
    {
        var (array, flag) = (terms.Variable("a", new Sort(16, 16)), terms.Variable("flag", 1));
        AssertProved(
            Loop(
                x.SignedLess(x.Like(1000)),
                Fails(flag & !x.Equal(1000)),
                [],
                (x, x.Like(0), x + 1),
                (flag, terms.False, x.Equal(999)),
                (y, y.Like(0), (y ^ x) * array.Select(x)),
                (array, terms.Zero(array.Sort), array.Store(y, x))
            )
        );
    }

    [Test]
    public void KnownInvariantsAreAssumed()
    {
        var system = Loop(
            x.SignedLess(x.Like(100)),
            Fails(x.SignedLess(x.Like(0))),
            [],
            (x, x.Like(0), x + y),
            (y, y.Like(1), y * y)
        );
        Assert.That(HornGuesser.Guess(system, [terms.True, terms.True], Limit, new FreePacer()), Is.Null);
        AssertProved(system, y.Equal(1));
    }

    /// <summary>Location 1 relates n to f(n) = n &lt;= 0 ? 0 : f(n - 1) + 2, and the start calls f.</summary>
    [Test]
    public void FindsTheSummaryOfARecursiveFunction()
    {
        var (inner, outer, result) = (terms.Variable("inner", 1), terms.Variable("outer", 1), terms.Variable("result", 16));
        var isBase = input.SignedAtMost(input.Like(0));
        var system = Of(
            terms,
            new Location(
                0,
                0,
                [],
                Inputs(input, result),
                [Fails(outer & result.SignedLess(input))],
                [new Exit(1, isBase | inner, [input, isBase.Ite(y.Like(0), result + 2)])]
            ),
            new Location(1, 1, [n, y], [], [], [])
        );
        var guesses = HornGuesser.Guess(
            system,
            [terms.True, terms.True],
            Limit,
            new FreePacer(),
            [new(inner, 1, [input - 1, result]), new(outer, 1, [input, result])]
        );
        using var solver = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
        var plausible = guesses![1].Where(guess => solver.Check([n.Equal(3), y.Equal(6), guess]) == Answer.Satisfiable).ToList();
        Assert.That(solver.Check([.. plausible, y.SignedLess(n)]), Is.EqualTo(Answer.Unsatisfiable));
    }

    [Test]
    public void GivesUpAtItsLimit()
    {
        var deep = Loop(terms.True, Fails(x.Equal(30_000)), [], (x, x.Like(0), x + 1));
        Assert.That(HornGuesser.Guess(deep, [terms.True, terms.True], TimeSpan.FromMilliseconds(200), new FreePacer()), Is.Null);
    }

    [Test]
    public void SolutionsAreReadWithoutWrapping()
    {
        var definition = SExpression
            .Parse(
                """
                (define-fun p ((a Int) (b Int)) Bool ; a comment
                  (let ((s (+ (* 3 a) (* (- 2) b))))
                    (and (exists ((c Int)) (= a (* c c)))
                         (or (> s 70000) (= (mod s 3) (ite (< a b) 1 2)) (<= (div a 4) (- (div b 5) 9))))))
                """
            )
            .Items[0];
        var formula = SolutionReader.Candidates(definition, [x, y], new Signedness(Of(terms), []), terms)[0];
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var (a, b) = (random.Next(-32768, 32768), random.Next(-32768, 32768));
            var s = (3 * a) - (2 * b);
            var expected = s > 70000 || ((s % 3) + 3) % 3 == (a < b ? 1 : 2) || a >> 2 <= Math.Floor(b / 5.0) - 9;
            Assert.That(
                new Substitution(variable => x.Like(variable == x ? a : b)).Apply(formula),
                Is.SameAs(terms.Boolean(expected))
            );
        }
    }

    /// <summary>The inductive subset of the guesses for a loop, checked on bits, excludes its failure.</summary>
    private void AssertProved(TransitionSystem system, Term? known = null)
    {
        known ??= terms.True;
        var (loop, guesses) = (system.Locations[1], HornGuesser.Guess(system, [terms.True, known], Limit, new FreePacer()));
        Assert.That(guesses, Is.Not.Null);
        using var solver = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
        var kept = guesses![1].ToList();
        bool Breaks(Exit exit, Term before, Term guess) =>
            solver.Check([before, exit.Guard, !new Substitution(loop.Variables.Zip(exit.Values).ToDictionary()).Apply(guess)])
            == Answer.Satisfiable;
        while (
            kept.Find(guess =>
                Breaks(system.Locations[0].Exits[0], terms.True, guess) || Breaks(loop.Exits[0], known & terms.All(kept), guess)
            )
                is { } wrong
        )
        {
            kept.Remove(wrong);
        }

        Assert.That(
            solver.Check([known, .. kept, loop.Failures[0].Condition]),
            Is.EqualTo(Answer.Unsatisfiable),
            string.Join('\n', guesses[1])
        );
    }
}
