using Kinduct.Ir;
using Kinduct.Temporal.Formulas;
using static Kinduct.Tests.Temporal.RandomFormulas;

namespace Kinduct.Tests.Temporal;

internal sealed class FormulaTests
{
    [TestCase(Dialect.Spec, "!a U b && c || d -> e -> f <-> g", "(((((!a) U b) && c) || d) -> (e -> f)) <-> g")]
    [TestCase(Dialect.Spec, "G a U b S c", "(G a) U (b S c)")]
    [TestCase(Dialect.Spec, "~ Xu & True | b => c <=> { d } # why", "!{Xu} && true || b -> c <-> d")]
    [TestCase(Dialect.Ltl, "GF{a}", "G(F({a}))")]
    [TestCase(Dialect.Ctl, "AG {a} -> E[{a} && {b} U AX {c} || {d}]", "(AG {a}) -> E[({a} && {b}) U ((AX {c}) || {d})]")]
    [TestCase(Dialect.Mu, "nu Y. mu Z. {a} && []Y || <>Z", "nu Y. (mu Z. (({a} && AX Y) || EX Z))")]
    public void OperatorsBindAsDocumented(Dialect dialect, string text, string meaning) =>
        Assert.That(Shape(Parse(text, dialect)), Is.EqualTo(Shape(Parse(meaning, dialect))));

    [TestCase("""s[0] == '}' && f("\"}") /* } */""")]
    [TestCase("(struct p){1, {2}}.x -> y")]
    public void AnAtomIsAnyBalancedC(string atom) =>
        Assert.That(Parse($"G {{ {atom} }}", Dialect.Ltl).Left!.Name, Is.EqualTo(atom));

    [TestCase(Dialect.Ltl, "G({a} -> )", "1:10: expected a formula")]
    [TestCase(Dialect.Ltl, "G({a}", "1:2: this '(' is never closed")]
    [TestCase(Dialect.Ltl, "{a} &&\n  {b", "2:3: this '{' is never closed")]
    [TestCase(Dialect.Ltl, "G ready", "1:3: 'ready' is not an operator")]
    [TestCase(Dialect.Ltl, "AG {a}", "1:1: 'AG' is an operator of CTL")]
    [TestCase(Dialect.Ctl, "{a} U {b}", "1:5: 'U' must stand directly in")]
    [TestCase(Dialect.Ctl, "A[{a} U {b}", "1:12: expected ']'")]
    [TestCase(Dialect.Mu, "mu Z. Z -> {a}", "1:7: 'Z' must be under an even number")]
    [TestCase(Dialect.Mu, "mu Z. Z <-> {a}", "1:7: 'Z' must be under an even number")]
    [TestCase(Dialect.Mu, "(mu Z. Z) && Z", "1:14: 'Z' is not bound")]
    [TestCase(Dialect.Spec, "a b", "1:3: expected a binary operator")]
    public void ASyntaxErrorHasItsPlace(Dialect dialect, string text, string message)
    {
        var lines = Assert.Throws<InputException>(() => Parse(text, dialect))!.Message.Split('\n');
        Assert.That(lines[0], Does.StartWith($"f:{message}"));
        Assert.That(lines[2].IndexOf('^') - lines[2].IndexOf('|') - 1, Is.EqualTo(int.Parse(message.Split(':')[1])));
    }

    [TestCase(Dialect.Spec, "G(req => F ack) & ~(a U {x == '}'}) <=> Y b S (Z c | true) // end")]
    [TestCase(Dialect.Ltl, "G({a[1] > \"}\"} -> X({b} W !{c})) || O H {d} T {e}")]
    [TestCase(Dialect.Ctl, "AG({a} -> E[{b} U A[!{c} U EX {d}]]) <-> EF AF {e}")]
    [TestCase(Dialect.Mu, "nu Y. !(mu Z. ({a} && <>!Y) || [] Z) && (mu Z. E[Z U {b}])")]
    public void AMutatedFormulaIsRefusedOrPrintsBackToItself(Dialect dialect, string text)
    {
        var (random, accepted) = (new Random(1), 0);
        for (var round = 0; round < 3000; round++)
        {
            var mutant = text;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var (at, from) = (random.Next(mutant.Length - 3), random.Next(text.Length - 4));
                var insert = random.Next(4) == 0 ? $"{(char)random.Next(256)}" : text.Substring(from, random.Next(5));
                mutant = mutant.Remove(at, random.Next(4)).Insert(at, insert);
            }
            Formula formula;
            try
            {
                formula = Parse(mutant, dialect);
            }
            catch (InputException error)
            {
                Assert.That(error.Message, Does.Match(@"^f:\d+:\d+: .*\n.*\n.*\^$"), mutant);
                continue;
            }
            accepted++;
            Assert.That(Shape(Parse(FormulaPrinter.Print(formula, dialect), dialect)), Is.EqualTo(Shape(formula)), mutant);
        }
        Assert.That(accepted, Is.InRange(50, 2500));
    }

    [Test]
    public void TheLimitOnSizeIsStated() =>
        Assert.That(
            Assert.Throws<InputException>(() => Parse(new string('(', FormulaParser.MaxTokens + 1)))!.Message,
            Does.StartWith("f:1:1000001: a formula may have at most 1000000")
        );

    [Test]
    public void NestingNeedsNoCallStack()
    {
        var formula = Parse(string.Concat(Enumerable.Repeat("X(", 50_000)) + "a" + new string(')', 50_000));
        Assert.That(new Lasso([], [new HashSet<string> { "a" }]).Satisfies(NegationNormalForm.Of(formula)));
        Assert.That(formula.ToString(), Has.Length.EqualTo(100_003));
    }

    [TestCase("!A[{a} U AX {b}]", "E[!{a} R EX !{b}]")]
    [TestCase("!(mu Z. {a} || !AX !Z)", "nu Z. !{a} && AX Z")]
    public void NegationTurnsBranchingOperatorsIntoTheirDuals(string text, string normal) =>
        Assert.That(NegationNormalForm.Of(Parse(text, Dialect.Mu)).ToString(), Is.EqualTo(normal));

    [Test]
    public void EvaluationAndNormalFormAgreeWithTheDefinitions()
    {
        var random = new RandomFormulas(2);
        for (var round = 0; round < 3000; round++)
        {
            var (formula, lasso) = (Parse(random.Ltl(round % 6)), random.Lasso());
            var expected = HoldsByDefinition(formula, lasso);
            Assert.That(lasso.Satisfies(formula), Is.EqualTo(expected), $"{formula}");
            Assert.That(lasso.Satisfies(NegationNormalForm.Of(formula)), Is.EqualTo(expected), $"{formula}");
        }
    }

    private static List<(Operator, string)> Shape(Formula formula) =>
        formula.PostOrder().ConvertAll(node => (node.Operator, node.Name));

    /// <summary>Quantifies over time points. With five operators and a cycle of three, all repeats within the reach.</summary>
    private static bool HoldsByDefinition(Formula formula, Lasso lasso)
    {
        const int Reach = 24;
        Dictionary<(Formula, int), bool> known = [];
        return At(formula, 0);

        bool At(Formula node, int time) =>
            known.TryGetValue((node, time), out var value) ? value : known[(node, time)] = Compute(node, time);

        bool Compute(Formula node, int now)
        {
            var (future, past) = (Enumerable.Range(now, Reach), Enumerable.Range(0, now + 1).Reverse());
            var point = now < lasso.Stem.Count ? lasso.Stem[now] : lasso.Cycle[(now - lasso.Stem.Count) % lasso.Cycle.Count];
            return node.Operator switch
            {
                Operator.Atom => point.Contains(node.Name),
                Operator.Not => !A(now),
                Operator.And => A(now) && B(now),
                Operator.Or => A(now) || B(now),
                Operator.Implies => !A(now) || B(now),
                Operator.Iff => A(now) == B(now),
                Operator.Next => A(now + 1),
                Operator.Previous => now > 0 && A(now - 1),
                Operator.WeakPrevious => now == 0 || A(now - 1),
                Operator.Eventually => future.Any(A),
                Operator.Always => future.All(A),
                Operator.Once => past.Any(A),
                Operator.Historically => past.All(A),
                Operator.Until => Until(future, A, B),
                Operator.WeakUntil => Until(future, A, B) || future.All(A),
                Operator.Since => Until(past, A, B),
                Operator.Release => !Until(future, time => !A(time), time => !B(time)),
                Operator.Trigger => !Until(past, time => !A(time), time => !B(time)),
                _ => node.Operator == Operator.True,
            };

            bool A(int time) => At(node.Left!, time);
            bool B(int time) => At(node.Right!, time);
        }

        static bool Until(IEnumerable<int> times, Func<int, bool> hold, Func<int, bool> goal) =>
            times.Any(end => goal(end) && times.TakeWhile(time => time != end).All(hold));
    }
}
