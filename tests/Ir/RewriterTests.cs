using System.Numerics;
using Kinduct.Encoder.Solving;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Tests.Ir;

public sealed class RewriterTests
{
    private const int Trees = 12_000;

    [TestCase(1, new[] { 1, 2, 3 })]
    [TestCase(2, new[] { 4, 8 })]
    [TestCase(3, new[] { 1, 5, 7, 13, 32, 33, 64, 65, 130 })]
    public void BitVectorTermsKeepTheirValue(int seed, int[] widths) =>
        KeepValues(new TermGenerator(new TermFactory(), seed) { Widths = widths }, Trees);

    [Test]
    public void FloatTermsKeepTheirValue() =>
        KeepValues(
            new TermGenerator(new TermFactory(), 4) { Widths = [7, 16, 32, 64, 80, 128], Formats = TermGenerator.FloatWidths },
            Trees / 2
        );

    [Test]
    public void ArrayTermsKeepTheirValue() =>
        KeepValues(new TermGenerator(new TermFactory(), 5) { Widths = [1, 3, 8], IndexWidths = [1, 3, 66] }, Trees / 2);

    [Test]
    public void Z3ProvesRewritesAtSmallWidths()
    {
        var terms = new TermFactory();
        var generator = new TermGenerator(terms, 6) { Widths = [1, 2, 3, 4, 5] };
        for (var batch = 0; batch < 20; batch++)
        {
            using var solver = TermSolvers.Create(SolverKind.Z3, terms, new FreePacer());
            for (var i = 0; i < 25; i++)
            {
                var tree = generator.Next(2 + (i % 3));
                var same = terms.Intern(Op.Equal, Sort.Boolean, 0, tree.AsWritten(), tree.Rewritten());
                Assert.That(
                    solver.Check([terms.Intern(Op.Not, Sort.Boolean, 0, same)]),
                    Is.EqualTo(Answer.Unsatisfiable),
                    tree.ToString
                );
            }
        }
    }

    [Test]
    public void PolynomialIdentitiesNeedNoSolver()
    {
        var i = new TermFactory().Variable("i", 32);
        Assert.That(((i + 1) * (i + 1)).Equal((i * i) + (i * 2) + 1).IsTrue);
    }

    [Test]
    public void ReadOfAKnownArrayFoldsHoweverOldTheWrite()
    {
        var terms = new TermFactory();
        var (first, value) = (terms.Constant(32, 0), terms.Constant(8, 7));
        var array = Enumerable
            .Range(1, 1000)
            .Aggregate(terms.Zero(new Sort(8, 32)).Store(first, value), (last, cell) =>
                last.Copy(first + cell, first + 1, last, first + (cell - 1))
            );
        Assert.That(new[] { array.Select(first), array.Select(first + 1000) }, Is.All.SameAs(value));
    }

    /// <summary>
    /// Each step builds on the last, as unrolling does, so a rule that follows such a chain overflows a small stack.
    /// </summary>
    [Test]
    public void RulesDoNotRecurseOnDepth()
    {
        var terms = new TermFactory();
        var (x, array) = (terms.Variable("x", 32), terms.Variable("a", new Sort(32, 32)));
        (Term Start, Func<Term, Term, Term> Step)[] chains =
        [
            (x, (t, v) => t + v),
            (x, (t, v) => v - t),
            (x, (t, v) => (t * 3) + v),
            (x, (t, v) => (t + x + v) * -1),
            (x, (t, v) => t * v),
            (x, (t, v) => (t & v) ^ x),
            (x, (t, v) => ~(t | v)),
            (x, (t, v) => v.Bit(0).Ite(t, x)),
            (x, (t, v) => v.Bit(0).Ite(v.Like(v.Id), t)),
            (x, (t, v) => v.Bit(0).Ite(t + 1, t)),
            (x, (t, v) => v.Bit(0).Concat(t)),
            (x, (t, v) => t.Concat(v.Bit(0))),
            (x, (t, v) => (t + v.Extract(0, 8).Resize(32)).Extract(0, 8).Resize(32)),
            (x, (t, v) => t.Concat(v.Bit(0)).Resize(t.Width + 2)),
            (x, (t, v) => t.Extract(1, t.Width - 1).Concat(v.Extract(0, 2)) * 2),
            (x, (t, v) => ~t.Concat(v.Bit(0))),
            (array, (t, v) => t.Store(v, x)),
            (array, (t, v) => t.Store(v, x).Store(v.Like(v.Id), v)),
            (array, (t, v) => v.Bit(0).Ite(t.Store(v, x).Store(x, v), t)),
            (array, (t, v) => array.Copy(x.Like(0), x.Like(100), t, x.Like(0))),
        ];
        var results = new List<Term>();
        var thread = new Thread(
            () =>
                results.AddRange(
                    chains.Select(chain =>
                    {
                        var term = Enumerable
                            .Range(0, 3000)
                            .Aggregate(chain.Start, (last, _) => chain.Step(last, terms.Variable("v", 32)));
                        term = term.Sort.IsArray ? term.Select(x.Like(7)) + term.Select(x) : term;
                        var probe =
                            term.Equal(5)
                            | term.Equal(term + term)
                            | term.Extract(1, term.Width - 2).Equal(0)
                            | term.Bit(0)
                            | term.Bit(term.Width - 1);
                        return new Substitution(variable => variable == x ? x + 1 : variable).Apply(probe);
                    })
                ),
            maxStackSize: 512 * 1024
        );
        thread.Start();
        thread.Join();
        Assert.That(results, Has.Count.EqualTo(chains.Length));
    }

    private static void KeepValues(TermGenerator generator, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var tree = generator.Next(2 + (i % 4));
            var term = tree.Rewritten();
            Assert.That(term.Sort, Is.EqualTo(tree.Sort), tree.ToString);
            for (var trial = 0; trial < 5; trial++)
            {
                var valuation = generator.NextValuation();
                var expected = tree.Evaluate(valuation);
                var actual = new Evaluator(
                    leaf => leaf is Variable variable ? valuation(variable, 0) : null,
                    valuation,
                    _ => null
                ).Value(term);
                if (
                    actual != expected
                    || term.Choices?.Any(choice => choice.Value == expected) == false
                    || !Substitutes(term, valuation, expected)
                )
                {
                    Assert.Fail($"{tree}\nbecame {TermPrinter.Abbreviate(term, 9)}\nwith value {actual}, not {expected}");
                }
            }
        }
    }

    /// <summary>Substitution folds the term to its value, as far as it has no array variables to read.</summary>
    private static bool Substitutes(Term term, Func<Variable, BigInteger, BigInteger> valuation, BigInteger expected)
    {
        var result = new Substitution(variable => variable.Sort.IsArray ? variable : variable.Like(valuation(variable, 0))).Apply(
            term
        );
        return (result is Constant || Traversal.Variables(result).Any())
            && new Evaluator(_ => null, valuation, _ => null).Value(result) == expected;
    }
}
