using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Temporal.Fairness;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Resolution;
using Kinduct.Temporal.Specifications;
using Kinduct.Temporal.Tableaux;
using static Kinduct.Tests.Temporal.RandomFormulas;

namespace Kinduct.Tests.Temporal;

internal sealed class SatisfiabilityTests : IDisposable
{
    // A search for a model that does not exist would not end.
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromMinutes(20));

    private FreePacer Pacer => new(deadline.Token);

    public void Dispose() => deadline.Dispose();

    [Test]
    public void ResolutionAgreesWithModelCheckingAndDirectEvaluation()
    {
        var (random, refuted) = (new RandomFormulas(3), 0);
        for (var round = 0; round < 1000; round++)
        {
            var formula = Next(random);
            if (TemporalResolution.Refute(formula, Pacer) is null)
            {
                Assert.That(LassoSearch.Find(formula, Pacer)?.Satisfies(formula), Is.True, $"{formula}");
                Assert.That(KLiveness.Refutes(formula, 2, Pacer), Is.False, $"{formula}");
                continue;
            }
            refuted++;
            Assert.That(KLiveness.Refutes(formula, 64, Pacer), $"{formula}");
            Assert.That(Enumerable.Range(0, 30).Any(_ => random.Lasso().Satisfies(formula)), Is.False, $"{formula}");
        }
        Assert.That(refuted, Is.InRange(250, 750));
    }

    [Test]
    public void AConflictRemainsWhenAtomsAreFreeWheneverTheyDoNotMatter()
    {
        var random = new RandomFormulas(4);
        for (var round = 0; round < 300; round++)
        {
            var formula = Next(random);
            if (TemporalResolution.Refute(formula, Pacer) is { } refutation)
            {
                var weakened = Weakened(formula, new Relevance(refutation, Pacer).In(formula));
                Assert.That(KLiveness.Refutes(weakened, 64, Pacer), $"{formula}");
            }
        }
    }

    [Test]
    public void ATesterIsSettledOnlyWhereEveryContinuationIsAModel()
    {
        var (random, choices, settled) = (new RandomFormulas(5), new Random(5), 0);
        for (var round = 0; round < 3000; round++)
        {
            var (formula, lasso, terms) = (Parse(random.Ltl(round % 5)), random.Lasso(), new TermFactory());
            Dictionary<Term, string> atoms = [];
            var tester = Tester.Of(formula, terms, name => NewAtom(terms, name, atoms));
            var values = tester.Bits.ToDictionary(bit => (Term)bit.Current, _ => false);
            foreach (var point in lasso.Stem)
            {
                atoms.ToList().ForEach(atom => values[atom.Key] = point.Contains(atom.Value));
                tester.Guesses.ToList().ForEach(guess => values[guess] = choices.Next(2) == 0);
                if (!Holds(tester.Constraint))
                {
                    break;
                }
                if (Holds(tester.IsSettled))
                {
                    settled++;
                    Assert.That(lasso.Satisfies(formula), $"{formula}");
                }
                values = tester.Bits.ToDictionary(bit => (Term)bit.Current, bit => Holds(bit.Next));
            }

            bool Holds(Term term) => Value(term) == terms.True;
            Term Value(Term term) =>
                term is Variable ? terms.Boolean(values[term])
                : term is Constant ? term
                : term.With([.. term.Arguments.ToArray().Select(Value)]);
        }
        Assert.That(settled, Is.GreaterThan(300));
    }

    [Test]
    public void TheNormalFormIsLinearInNestedEquivalences()
    {
        var formula = Parse(Enumerable.Range(0, 500).Aggregate("a", (inner, i) => $"(p{i} <-> X({inner}) U q{i})"));
        Assert.That(SeparatedNormalForm.Of(NegationNormalForm.ByOccurrence(formula)).Clauses, Has.Count.LessThan(500 * 12));
    }

    [TestCase("010", 1, "at time 1")]
    [TestCase("101010", 4, "at even times")]
    [TestCase("00011", 2, "from time 3 on")]
    [TestCase("1", 1, "at all times")]
    [TestCase("1111010", 1, "at times 0 to 3, 5")]
    [TestCase("10001", 3, "at time 0 and at times 4, 7, 10, ...")]
    [TestCase("00010", 2, "at odd times from time 3 on")]
    public void TimesAreSaidInWords(string digits, int period, string words) =>
        Assert.That(new TimeSet(digits.Select(digit => digit == '1'), period).ToString(), Is.EqualTo(words));

    private static Variable NewAtom(TermFactory terms, string name, Dictionary<Term, string> atoms)
    {
        var atom = terms.Variable(name, 1);
        atoms[atom] = name;
        return atom;
    }

    private static Formula Next(RandomFormulas random) =>
        Specification.Conjunction(Specification.Parse(new FormulaSource("f", random.Requirements())).Requirements);

    /// <summary>Gives each occurrence a new atom, and ties it to the old one by a clock that is true at its times.</summary>
    private static Formula Weakened(Formula formula, Dictionary<Formula, TimeSet> times)
    {
        List<Formula> ties = [];
        Dictionary<TimeSet, string> clocks = [];
        var copy = Copy(formula);
        foreach (var (set, clock) in clocks)
        {
            ties.AddRange(
                Enumerable
                    .Range(0, set.Threshold + set.Period)
                    .Select(t => Parse(After(t, set.Contains(t) ? clock : $"!{clock}")))
            );
            ties.Add(Parse(After(set.Threshold, $"G({clock} <-> {After(set.Period, clock)})")));
        }
        return Formula.All([copy, .. ties]);

        static string After(int steps, string text) => string.Concat(Enumerable.Repeat("X ", steps)) + text;

        Formula Copy(Formula node)
        {
            var name = $"free{node.Span.Start}_{node.Span.End}";
            if (!times.TryGetValue(node, out var set))
            {
                return Parse(name);
            }
            if (node.Operator != Operator.Atom)
            {
                return new Formula(
                    node.Operator,
                    node.Left is null ? null : Copy(node.Left),
                    node.Right is null ? null : Copy(node.Right)
                );
            }
            clocks.TryAdd(set, $"clock{clocks.Count}");
            ties.Add(Parse($"G({clocks[set]} -> ({name} <-> {node.Name}))"));
            return Parse(name);
        }
    }
}
